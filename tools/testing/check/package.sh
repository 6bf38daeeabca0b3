#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Install and remove, as a package and with make install, on this machine. Needs root.
# With the argument "upgrade", each goes over each released version, installed in either way.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

# The modules here are for this machine, whatever the bench runs on.
unset ARCH
machine=$(dpkg --print-architecture)
need dkms git "linux-headers-$machine" "linux-headers-6.12-$machine" systemd
for kdir in /lib/modules/6.12*-"$machine"/build; do :; done
for older in /lib/modules/6.1.*-"$machine"/build; do :; done
work=$(mktemp -d)
# Installed kernels: one that can have no headers, as on a 32-bit Pi, and one that is too old
bare=6.12.0+rpt-rpi-v8
ancient=5.15.84-v7+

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
	as_root rm -rf "/lib/modules/$bare" "/lib/modules/$ancient"
	[ -z "$made_firmware" ] || as_root rm -rf /boot/firmware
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
	[ "$(find /etc/systemd -name 'nju*' | wc -l)" = "${enabled:-0}" ] ||
		die "not ${enabled:-0} units are enabled"
}

expect_installed() {
	expect_modules "$kdir"
	expect_modules "$older"
	expect_units
	expect_completion 'nju-lcd do' doctor
	expect_completion 'nju-lcd -d 6580 image --d' '--dither --display'
	expect_completion 'nju-lcd set backlight o' 'on off'
	expect_completion 'nju-lcd text -F 24' '24x2 24x3'
	[ "$(echo /usr/src/nju-lcd-*)" = "/usr/src/nju-lcd-$(version)" ] ||
		die "not one source: $(traces)"
	[ "$(nju-lcd --version)" = "nju-lcd $(version)" ] || die "the command does not run"
	grep -q "Left out: $bare, which has no headers" "$work/log" ||
		die "no word of $bare in: $(cat "$work/log")"
	grep -q "Left out: $ancient, which is older than 6.1" "$work/log" ||
		die "no word of $ancient in: $(cat "$work/log")"
	for overlay in "$top"/dts/*.dts; do
		[ -s "$overlays/$(basename "$overlay" .dts).dtbo" ] ||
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

enable_units() {
	as_root systemctl -q enable nju-lcd-clock.service nju-console@24x3.service
}

expect_removed() {
	[ -z "$(traces)" ] || die "left behind: $(traces)"
}

made_firmware='' started=''
trap clean_up EXIT
[ -z "$(traces)" ] || die "this check would remove the installed drivers: $(traces)"
started=1
[ ! -e /boot/firmware ] || die "this check needs a machine that has no /boot/firmware"
made_firmware=1
overlays=/boot/firmware/overlays
as_root mkdir -p $overlays

as_root install -D -m 644 /dev/null "/lib/modules/$bare/modules.builtin"
as_root install -D -m 644 /dev/null "/lib/modules/$ancient/modules.builtin"

git clone -q "file://$top" "$work/new"
package=$(make -s -C "$work/new" deb)

try_package() {
	logged dpkg -i "$package"
	expect_installed
	enable_units
	logged dpkg -P nju-lcd-dkms
	expect_removed
}

# install_as RELEASE: "make install" fails on a 32-bit system that runs this kernel.
install_as() {
	mkdir -p "$work/bin"
	# shellcheck disable=SC2016 # for the script
	printf '#!/bin/sh\n[ "$1" != -r ] || exec echo %s\nexec /bin/uname "$@"\n' "$1" >"$work/bin/uname"
	printf '#!/bin/sh\necho 32\n' >"$work/bin/getconf"
	chmod +x "$work"/bin/*
	! as_root env PATH="$work/bin:$PATH" make -s -C "$work/new" install >"$work/log" 2>&1 ||
		die "it succeeds on $1: $(cat "$work/log")"
	sed -i '/^make.*Error/d' "$work/log"
}

try_on_a_32_bit_pi() {
	install_as $ancient
	[ "$(wc -l <"$work/log")" = 1 ] || die "not one line: $(cat "$work/log")"
	expect_removed

	overlays=/boot/firmware/next/overlays
	as_root install -D /dev/null $overlays/README
	echo os_prefix=next/ | as_root tee /boot/firmware/config.txt >/dev/null
	install_as $bare
	tail -n 1 "$work/log" | grep -q 'Install the 64-bit' || die "it ends so: $(cat "$work/log")"
	expect_installed
	enable_units
	logged make -C "$work/new" uninstall
	expect_removed
}

if [ "${1:-}" != upgrade ]; then
	try_package
	try_on_a_32_bit_pi
	exit
fi

# The first two releases do not compile for 6.1, so they must not meet its headers.
for released in ${RELEASED:-1dfa600 22d16c4 8ce45ac}; do
	old=$work/$released
	mkdir "$old"
	git -C "$top" archive "$released" | tar -x -C "$old"
	echo 'BUILD_EXCLUSIVE_KERNEL=^6.12' >>"$old/dkms.conf"
	logged dpkg -i "$(make -s -C "$old" deb)"
	try_package
	logged make -C "$old" install KDIR="$kdir"
	try_package

	logged make -C "$old" install KDIR="$kdir"
	enabled=0
	[ "$released" = 1dfa600 ] || { enable_units && enabled=2; }
	logged make -C "$work/new" install
	expect_installed
	enabled=0
	logged make -C "$work/new" uninstall
	expect_removed
done
