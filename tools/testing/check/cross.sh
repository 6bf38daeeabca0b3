#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Build inside a kernel tree, through Kconfig, for 32-bit arm. Any warning fails.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

need gcc gcc-arm-linux-gnueabihf make flex bison bc libelf-dev libssl-dev perl
. "$top/tools/testing/graft.sh"

# build ARCH PREFIX y|m OPTION...
build() {
	export ARCH="$1" CROSS_COMPILE="$2"
	objects=$work/$1-$3
	say "  $1, =$3"
	for chip in 6635 6636 6467 6580 6436; do
		echo "CONFIG_NJU$chip=$3"
	done >"$work/drivers.config"
	shift 3
	printf 'CONFIG_%s=y\n' "$@" >>"$work/drivers.config"
	configure "$tree" "$objects" "$top/tools/testing/check/cross.config" "$work/drivers.config"

	make -s -j"$jobs" -C "$tree" O="$objects" prepare >"$work/log" 2>&1 || die "$(cat "$work/log")"
	rm -rf "$objects/drivers/nju-lcd"
	make -s -j"$jobs" -C "$tree" O="$objects" W=1 drivers/nju-lcd/ 2>&1 |
		grep -v '^make.*Nothing to be done' >"$work/log" || :
	! grep -A 6 -E 'nju|[Ee]rror' "$work/log" || die "the build was not clean"
	[ -e "$objects/drivers/nju-lcd/drivers/input/nju6436-ir.o" ] || die "nothing was built"
}

build arm arm-linux-gnueabihf- m ARCH_MULTIPLATFORM ARCH_MULTI_V7 AEABI BACKLIGHT_CLASS_DEVICE \
	REGULATOR
# Only a link finds a 64-bit division, or a symbol that Kconfig has not asked for.
build arm arm-linux-gnueabihf- y ARCH_MULTIPLATFORM ARCH_MULTI_V7 AEABI SUSPEND
make -s -j"$jobs" -C "$tree" O="$objects" vmlinux >"$work/log" 2>&1 || die "$(cat "$work/log")"
! grep nju "$work/log" || die "the link was not clean"
grep -q nju6580_probe "$objects/System.map" || die "the drivers are not in the kernel"
