#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# stage.sh ROOT: put the files of an installation under ROOT.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

root=$(realpath -m "$1")
usr=$root$prefix
# DKMS looks nowhere else, whatever the prefix.
sources=$root/usr/src/nju-lcd-$(version)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
umask 022

cd "$top"
make -s -C dts O="$work"
make -s -j"$jobs" -C tools/nju-lcd O="$work/command" PREFIX="$prefix" DESTDIR="$root" install
tools/install/fonts/build.sh "$work"

cd tools/install
for file in nju-console zz-nju-lcd *.service; do
	sed -E "s#/usr/(bin/nju-|share/consolefonts|share/nju-lcd)#$prefix/\1#" "$file" >"$work/$file"
done
install -D -m 644 -t "$usr/share/nju-lcd/overlays" "$work"/*.dtbo "$top/dts/README"
install -D -t "$usr/share/nju-lcd" headers.sh initramfs.sh kernels.sh next-kernel.sh \
	overlays.sh packages.sh units.sh
install -D -t "$usr/bin" "$work/nju-console"
install -D -m 644 -t "$usr/share/consolefonts" "$work"/*.psf
install -D -m 644 -t "$usr/share/nju-lcd/fonts" "$work"/*.hex
install -D -m 644 -t "$usr/lib/udev/rules.d" ./*.rules
install -D -m 644 -t "$usr/lib/systemd/system" "$work"/*.service
install -D -m 644 getty.conf "$usr/lib/systemd/system/getty@.service.d/nju-lcd.conf"
install -D -t "$sources/tools/install" headers.sh missing.sh modules.sh
install -D -t "$root/etc/kernel/postinst.d" "$work/zz-nju-lcd"
install -D -m 644 -t "$root/etc/apt/apt.conf.d" 99nju-lcd

cd "$top"
install -D -m 644 -t "$sources" Makefile Kbuild options.mk dkms.conf
find drivers -regex '.*\.\([ch]\|mk\|txt\|awk\)' -exec install -D -m 644 {} "$sources/{}" \;
