#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The manual's lines for a cross build work, with Debian's arm64 headers and libraries.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/sources.sh"
ARCH=arm64
. "$top/tools/testing/vm/vm.sh"

machine=$(dpkg --print-architecture)
# shellcheck disable=SC2086 # a list of words
need $compiler_packages "linux-headers-$machine" device-tree-compiler pkg-config
get_userland
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The arm64 headers of this machine's version share its source and its kbuild programs.
headers=$(dpkg-query -W -f '${Depends}' "linux-headers-$machine" | sed "s/$machine.*/arm64/")
download "$work" '' arm64 "$headers"
dpkg-deb -x "$work"/*.deb "$work"
for folder in scripts tools; do
	ln -sfn "$(realpath "/usr/src/${headers%arm64}$machine/$folder")" "$work/usr/src/$headers/$folder"
done

copy_work_tree "$work/copy"
cd "$work/copy"
make -s clean
sed -n '/^To build for arm64/,/^Yocto/s/^  //p' Documentation/other-boards.rst >lines
[ -s lines ] || die "other-boards.rst has no lines for a cross build"
env -u ARCH -u CROSS_COMPILE MAKEFLAGS="-s -j$jobs" KDIR="$work/usr/src/$headers" \
	SYSROOT="${sysroot:-/}" sh -e lines >log 2>&1 || die "$(cat log)"
for file in nju-core.ko nju6580.ko build/arm64/nju-lcd build/arm64/nju-lcd-image.so; do
	readelf -h $file | grep -q AArch64 || die "$file is not for arm64"
done
[ -s build/overlays/nju6636-spi.dtbo ] || die "the overlays were not built"
