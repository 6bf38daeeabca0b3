#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Install and remove, as a package and with make install, on this machine. Needs root.
# With the argument "upgrade", each goes over version 1.0.0, installed in either way.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

# The modules here are for this machine, whatever the bench runs on.
unset ARCH
need dkms git linux-headers-6.12-amd64
for kdir in /lib/modules/6.12*-amd64/build; do :; done
modules=$(dirname "$kdir")
work=$(mktemp -d)
released=1dfa600
# An installed kernel that has no headers
bare=6.12.0-bare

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
	as_root rm -rf "/lib/modules/$bare"
	[ -z "$made_firmware" ] || as_root rmdir /boot/firmware/overlays /boot/firmware 2>/dev/null || :
}

expect_installed() {
	for chip in 6635 6636 6467 6580 6436; do
		grep -q "^alias of:N.*Cnjr,nju$chip nju$chip" "$modules/modules.alias" ||
			die "nju$chip is not installed"
	done
	[ "$(find "$modules/" -name 'nju-core.ko*' | wc -l) $(echo /usr/src/nju-lcd-*)" = \
		"1 /usr/src/nju-lcd-$(version)" ] || die "not one copy: $(traces)"
	[ "$(nju-lcd --version)" = "nju-lcd $(version)" ] || die "the command does not run"
	[ -z "$(find /etc/systemd -name 'nju*')" ] || die "a unit is enabled"
	grep -q "Left out: $bare, which has no headers" "$work/log" ||
		die "no word of $bare in: $(cat "$work/log")"
	for overlay in "$top"/dts/*.dts; do
		[ -s "/boot/firmware/overlays/$(basename "$overlay" .dts).dtbo" ] ||
			die "$overlay is not installed"
	done
	for file in lib/udev/rules.d/60-nju-lcd.rules lib/udev/rules.d/72-nju-lcd-seat.rules \
		lib/systemd/system/nju-lcd-clock.service share/consolefonts/nju-24x3.psf; do
		[ -s "/usr/$file" ] || die "/usr/$file is not installed"
	done
}

logged() {
	as_root "$@" >"$work/log" 2>&1 || die "$* failed: $(cat "$work/log")"
}

expect_removed() {
	[ -z "$(traces)" ] || die "left behind: $(traces)"
}

made_firmware='' started=''
trap clean_up EXIT
[ -z "$(traces)" ] || die "this check would remove the installed drivers: $(traces)"
started=1
[ -d /boot/firmware/overlays ] || { as_root mkdir -p /boot/firmware/overlays && made_firmware=1; }

as_root install -D -m 644 /dev/null "/lib/modules/$bare/modules.builtin"

git clone -q "file://$top" "$work/new"
package=$(make -s -C "$work/new" deb)

try_package() {
	logged dpkg -i "$package"
	expect_installed
	logged dpkg -P nju-lcd-dkms
	expect_removed
}

try_make_install() {
	logged make -C "$work/new" install
	expect_installed
	logged make -C "$work/new" uninstall
	expect_removed
}

if [ "${1:-}" != upgrade ]; then
	try_package
	try_make_install
	exit
fi

mkdir "$work/old"
git -C "$top" archive "$released" | tar -x -C "$work/old"
logged dpkg -i "$(make -s -C "$work/old" deb)"
try_package
logged make -C "$work/old" install KDIR="$kdir"
try_package
logged make -C "$work/old" install KDIR="$kdir"
try_make_install
