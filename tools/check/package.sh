#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Install and remove, as a package and with make install, on this machine. Needs root.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

# The modules here are for this machine, whatever the bench runs on.
unset ARCH
need dkms git linux-headers-6.12-amd64
for kdir in /lib/modules/6.12*-amd64/build; do :; done
modules=$(dirname "$kdir")
work=$(mktemp -d)

traces() {
	find /boot /etc /usr/lib /usr/share /usr/src /var/lib/dkms -name 'nju*' -o -name '*nju-lcd*'
	grep -ls nju "$modules"/modules.* || :
}

clean_up() {
	if [ -n "$started" ] && [ -n "$(traces)" ]; then
		as_root dpkg -P nju-lcd-dkms || :
		as_root "$top/tools/install/uninstall.sh" || :
	fi >/dev/null 2>&1
	rm -rf "$work"
	[ -z "$made_firmware" ] || as_root rmdir /boot/firmware/overlays /boot/firmware 2>/dev/null || :
}

expect_installed() {
	grep -q 'Skipping NJU6635: this kernel lacks CONFIG_CHARLCD' "$work/log" ||
		die "no word of the skipped drivers in: $(cat "$work/log")"
	for alias in 'spi:nju6580 nju6580' 'of:N.*Cnjr,nju6436 nju6436'; do
		grep -q "^alias $alias" "$modules/modules.alias" || die "$alias is not installed"
	done
	for overlay in "$top"/dts/*.dts; do
		[ -s "/boot/firmware/overlays/$(basename "$overlay" .dts).dtbo" ] ||
			die "$overlay is not installed"
	done
	[ -s /usr/lib/udev/rules.d/60-nju-lcd.rules ] || die "the udev rule is not installed"
}

logged() {
	as_root "$@" >"$work/log" 2>&1 || die "$* failed: $(cat "$work/log")"
}

expect_removed() {
	[ -z "$(traces)" ] || die "left behind: $(traces)"
}

try_package() {
	logged dpkg -i "$(make -s -C "$1" deb)"
	expect_installed
	logged dpkg -P nju-lcd-dkms
	expect_removed
}

made_firmware='' started=''
trap clean_up EXIT
[ -z "$(traces)" ] || die "this check would remove the installed drivers: $(traces)"
started=1
[ -d /boot/firmware/overlays ] || { as_root mkdir -p /boot/firmware/overlays && made_firmware=1; }

make -s -C "$top" KDIR=/lib/modules/6.12.0+rpt-rpi-2712/build 2>&1 |
	grep -q 'apt install linux-headers-rpi-2712' || die "missing headers are not named"

try_package "$top"
git clone -q "file://$top" "$work/clone"
try_package "$work/clone"
for round in install upgrade; do
	say "  make $round"
	logged make -C "$work/clone" install KDIR="$kdir"
	expect_installed
done
logged make -C "$work/clone" uninstall
expect_removed
