#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# With our configuration fragment, the kernels of other boards take every driver.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/kernel-source.sh"

need gcc libc6-dev flex bison
source=$(kernel_source)
work=$out/defconfigs
fragment=$top/tools/install/kernel.config

for board in sunxi omap2plus; do
	make -s -C "$source" O="$work" ARCH=arm "${board}_defconfig" >/dev/null
	(cd "$work" && "$source/scripts/kconfig/merge_config.sh" -m .config "$fragment" >/dev/null)
	make -s -C "$source" O="$work" ARCH=arm olddefconfig >/dev/null
	# shellcheck disable=SC2016 # for make
	lacking=$(make -s -f "$work/.config" -f "$top/options.mk" --eval \
		'show: ; @echo $(foreach driver,$(nju_drivers),$(call nju_missing,$(driver)))' show)
	[ -z "$lacking" ] || die "$board still lacks $lacking"
	grep -q '^CONFIG_CHARLCD=' "$work/.config" || die "$board has no /dev/lcd"
done
