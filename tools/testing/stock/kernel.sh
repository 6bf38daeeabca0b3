#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# kernel.sh zero|16k: unpack Debian 12's kernel for the Pi Zero, or its arm64 kernel with 16 KiB
# pages, once, with headers that work on this machine. Print the folder.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/apt.sh"

case $1 in
zero) suite=bookworm architecture=armel flavour=rpi package=linux-image-rpi ;;
16k) suite='' architecture=arm64 flavour=arm64-16k package=linux-image-6.12-arm64-16k ;;
esac

# unpack ARCHITECTURE PACKAGE...
unpack() {
	rm -rf "$tree/debs"
	download "$tree/debs" "$suite" "$@"
	for file in "$tree"/debs/*.deb; do
		dpkg-deb -x "$file" "$tree"
	done
}

# dependency PATTERN: print the first matching dependency of the packages that were last unpacked.
dependency() {
	for file in "$tree"/debs/*.deb; do
		dpkg-deb -f "$file" Depends
	done | grep -o "$1[^ ,]*" | head -n 1
}

# modpost knows the sizes of its own architecture's tables, so a 32-bit kernel needs Debian's
# 32-bit modpost. That runs under QEMU.
add_32_bit_modpost() {
	unpack armel "$kbuild" libc6
	mv "$tree/usr/lib/$kbuild/scripts/mod/modpost.real-lsb-32" "$tree/modpost"
	unpack "$(dpkg --print-architecture)" "$kbuild"
	printf '#!/bin/sh\nexec qemu-arm -L "%s" "%s" "$@"\n' "$tree" "$tree/modpost" \
		>"$tree/usr/lib/$kbuild/scripts/mod/modpost"
}

tree=$cache/stock-$1-$(sed '/^[[:space:]]*#/d' "$0" | digest)
if [ ! -e "$tree/complete" ]; then
	say "Unpacking Debian's $package into $tree"
	rm -rf "$tree"
	unpack "$architecture" "$package"
	release=$(dependency linux-image- | sed s/linux-image-//)
	unpack "$architecture" "linux-image-$release" "linux-headers-$release" \
		"linux-headers-${release%"$flavour"}common"
	kbuild=$(dependency linux-kbuild-)
	if [ "$architecture" = armel ]; then
		add_32_bit_modpost
	else
		unpack "$(dpkg --print-architecture)" "$kbuild"
	fi
	sed -i "s|/usr/src|$tree&|" "$tree/usr/src/linux-headers-$release/Makefile"
	# With this file, kbuild would need pahole to add BTF to each module.
	rm -rf "$tree/debs" "$tree/usr/src/linux-headers-$release/vmlinux"
	echo "$release" >"$tree/complete"
fi
echo "$tree"
