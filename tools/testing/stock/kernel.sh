#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Unpack Debian 12's kernel for the Pi Zero, once, with headers that work on this machine, and
# print the folder.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/apt.sh"

tree=$cache/stock-armel-$(sed '/^[[:space:]]*#/d' "$0" | digest)
if [ ! -e "$tree/complete" ]; then
	say "Unpacking Debian's kernel for the Pi Zero into $tree"
	rm -rf "$tree"
	download "$tree/debs" bookworm armel linux-image-rpi
	release=$(dpkg-deb -f "$tree"/debs/*.deb Depends | sed 's/^linux-image-\([^ ]*\).*/\1/')
	download "$tree/debs" bookworm armel "linux-image-$release" "linux-headers-$release" \
		"linux-headers-${release%rpi}common" linux-kbuild-6.1 libc6
	for package in "$tree"/debs/*.deb; do
		dpkg-deb -x "$package" "$tree"
	done

	# kbuild's programs come from this machine's architecture, except modpost, which knows the
	# sizes of its own architecture's tables.
	scripts=$tree/usr/lib/linux-kbuild-6.1/scripts
	mv "$scripts/mod/modpost.real-lsb-32" "$tree/modpost"
	download "$tree/native" bookworm "$(dpkg --print-architecture)" linux-kbuild-6.1
	dpkg-deb -x "$tree"/native/*.deb "$tree"
	printf '#!/bin/sh\nexec qemu-arm -L "%s" "%s" "$@"\n' "$tree" "$tree/modpost" \
		>"$scripts/mod/modpost"
	sed -i "s|/usr/src|$tree&|" "$tree/usr/src/linux-headers-$release/Makefile"
	rm -rf "$tree/debs" "$tree/native"
	echo "$release" >"$tree/complete"
fi
echo "$tree"
