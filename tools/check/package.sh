#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Install and remove, as a package and with make install, on this machine. Needs root.
# With the argument "upgrade", each goes over version 1.0.0, installed in either way.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

# The modules here are for this machine, whatever the bench runs on.
unset ARCH
need dkms git linux-headers-6.12-amd64 systemd
for kdir in /lib/modules/6.12*-amd64/build; do :; done
work=$(mktemp -d)
released=1dfa600
# An installed kernel that has no headers, and one that borrows those of the first
bare=6.12.0-bare
second=6.12.0-second

traces() {
	find /boot /etc /usr/lib /usr/share /usr/src /var/lib/dkms -name 'nju*' -o -name '*nju-lcd*'
	grep -ls nju /lib/modules/*/modules.* || :
}

clean_up() {
	if [ -n "$started" ] && [ -n "$(traces)" ]; then
		as_root dpkg -P nju-lcd-dkms || :
		as_root "$top/tools/install/uninstall.sh" || :
	fi >/dev/null 2>&1
	rm -rf "$work"
	as_root rm -rf "/lib/modules/$bare" "/lib/modules/$second"
	[ -z "$made_firmware" ] || as_root rmdir /boot/firmware/overlays /boot/firmware 2>/dev/null || :
}

# expect_modules KDIR
expect_modules() {
	modules=$(dirname "$1")
	for chip in 6635 6636 6467 6580 6436; do
		grep -q "^alias of:N.*Cnjr,nju$chip nju$chip" "$modules/modules.alias" ||
			die "nju$chip is not installed in $modules"
	done
	[ "$(find "$modules/" -name 'nju-core.ko*' | wc -l)" = 1 ] || die "not one copy: $(traces)"
}

# expect_completion LINE WORDS: what the tab key offers at the end of LINE
expect_completion() {
	offered=$(bash -c '. /usr/share/bash-completion/completions/nju-lcd
		read -ra COMP_WORDS <<<"$0"
		COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
		_nju_lcd
		echo "${COMPREPLY[*]}"' "$1")
	[ "$offered" = "$2" ] || die "\"$1\" is completed with \"$offered\", not \"$2\""
}

# systemd-analyze only warns of a line that it does not know.
expect_units() {
	said=$(systemd-analyze verify --man=no --recursive-errors=no nju-lcd-clock.service \
		nju-console@24x3.service 2>&1) || die "systemd refuses a unit: $said"
	[ -z "$said" ] || die "systemd warns: $said"
	[ -z "$(find /etc/systemd -name 'nju*')" ] || die "a unit is enabled"
}

expect_installed() {
	expect_modules "$kdir"
	expect_units
	expect_completion 'nju-lcd do' doctor
	expect_completion 'nju-lcd -d 6580 image --d' '--dither --display'
	expect_completion 'nju-lcd text -F 24' '24x2 24x3'
	[ "$(echo /usr/src/nju-lcd-*)" = "/usr/src/nju-lcd-$(version)" ] ||
		die "not one source: $(traces)"
	[ "$(nju-lcd --version)" = "nju-lcd $(version)" ] || die "the command does not run"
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
	as_root install -D -m 644 /dev/null "/lib/modules/$second/modules.builtin"
	as_root ln -s "$(realpath "$kdir")" "/lib/modules/$second/build"
	logged make -C "$work/new" install
	expect_installed
	expect_modules "/lib/modules/$second/build"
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
