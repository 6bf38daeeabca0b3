#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# An upgrade from the last release while the boot partition is read-only, in either way
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/check/installing.sh"

# A clone without its history upgrades this version to itself.
old=/src
[ ! -e /released/ed8d002.tar ] || old=$(unpack_release ed8d002)
say "  from $old"

logged make -s -C "$old" install
mount -o remount,ro /boot/firmware
before=$(fingerprint)
for target in install uninstall; do
	fails make -s -C /src $target
	said_last 'sudo mount -o remount,rw /boot/firmware'
	[ "$(fingerprint)" = "$before" ] || die "make $target has changed the installation"
done
mount -o remount,rw /boot/firmware
logged make -C /src uninstall

logged make -s -C "$old" deb
logged dpkg -i "$old"/build/*.deb
mount -o remount,ro /boot/firmware
logged make -s -C /src deb
logged dpkg -i /src/build/*.deb
said 'sudo mount -o remount,rw /boot/firmware'
said 'sudo dpkg-reconfigure nju-lcd-dkms'
logged apt-get check
[ -z "$(dpkg --audit nju-lcd-dkms)" ] || die "the package is half configured"
[ -s $overlays/nju6636-spi.dtbo ] || die "the overlays have gone"

mount -o remount,rw /boot/firmware
echo damaged >$overlays/nju6636-spi.dtbo
logged dpkg-reconfigure nju-lcd-dkms
expect_installed
