# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Sets $work, and $tree: links to the kernel's source, with this project as drivers/nju-lcd.

: "${top:?}" "${cache:?}"
. "$top/tools/testing/vm/vm.sh"

source=$(kernel_source)
work=$cache/cross-$(echo "$source" | digest)
tree=$work/tree
if [ ! -e "$work/linked" ]; then
	rm -rf "$work"
	mkdir -p "$work"
	cp -Rs "$source" "$tree"
	sed -i '$a source "drivers/nju-lcd/Kconfig"' "$tree/drivers/Kconfig"
	sed -i '$a obj-y += nju-lcd/' "$tree/drivers/Makefile"
	: >"$work/linked"
fi
mirror "$tree/drivers/nju-lcd"
cp -p "$top/Kconfig" "$tree/drivers/nju-lcd/"
cp -p "$top/kunit/.kunitconfig" "$tree/drivers/nju-lcd/kunit/"
