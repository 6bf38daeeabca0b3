# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# What the checks of the installation share. Sourcing this restarts the check in a sandbox.

: "${top:?}"
[ -n "${NJU_SANDBOX:-}" ] || exec "$top/tools/testing/check/sandbox.sh" "${0##*/}" "$@"

machine=$(dpkg --print-architecture)
overlays=/boot/firmware/overlays
log=/run/log
# Installed kernels: one that can have no headers, as on a 32-bit Pi, and one that is too old
bare=6.12.0+rpt-rpi-v8
ancient=5.15.84-v7+

logged() {
	"$@" >$log 2>&1 || die "$* failed: $(cat $log)"
}

# fails COMMAND...: and the log then lacks make's own last line.
fails() {
	! "$@" >$log 2>&1 || die "$* succeeds: $(cat $log)"
	sed -i '/^make.*\*\*\*/d' $log
}

said() {
	grep -qF -e "$1" $log || die "no word of \"$1\" in: $(cat $log)"
}

said_last() {
	tail -n 1 $log | grep -qF -e "$1" || die "the last line lacks \"$1\": $(cat $log)"
}

traces() {
	find /boot /etc /usr/lib /usr/share /usr/src /var/lib -name 'nju*' -o -name '*nju-lcd*'
	grep -ls nju /lib/modules/*/modules.* || :
}

# fingerprint: the content of every file that an installation has written, but for apt's marks
fingerprint() {
	# shellcheck disable=SC2046 # a list of paths
	find $(traces) /usr/bin/nju-* -type f ! -name kept-packages | sort -u | xargs sha256sum
}

expect_removed() {
	[ -z "$(traces)" ] || die "left behind: $(traces)"
}

expect_installed() {
	for folder in /lib/modules/*/build; do
		for chip in 6635 6636 6467 6580 6436; do
			grep -q "^alias of:N.*Cnjr,nju$chip nju$chip" "${folder%/*}/modules.alias" ||
				die "nju$chip is not installed in ${folder%/*}"
		done
		[ "$(find "${folder%/*}/" -name 'nju-core.ko*' | wc -l)" = 1 ] ||
			die "not one copy: $(traces)"
	done
	[ "$(echo /usr/src/nju-lcd-*)" = "/usr/src/nju-lcd-$(version)" ] ||
		die "not one source: $(traces)"
	[ "$(nju-lcd --version)" = "nju-lcd $(version)" ] || die "the command does not run"
	for overlay in /usr/share/nju-lcd/overlays/*.dtbo; do
		cmp "$overlay" "$overlays/${overlay##*/}" || die "$overlay is not installed"
	done
	for file in lib/udev/rules.d/60-nju-lcd.rules lib/udev/rules.d/72-nju-lcd-seat.rules \
		lib/systemd/system/nju-lcd-clock.service share/consolefonts/nju-24x3.psf; do
		[ -s "/usr/$file" ] || die "/usr/$file is not installed"
	done
}

enable_units() {
	systemctl -q enable nju-lcd-clock.service nju-console@24x3.service
}

# unpack_release COMMIT: print its folder. The first two releases do not compile for 6.1.
unpack_release() {
	[ -e "/released/$1.tar" ] || die "this check needs the commit $1; run: git fetch --unshallow"
	mkdir -p "/released/$1"
	tar -xf "/released/$1.tar" -C "/released/$1"
	echo 'BUILD_EXCLUSIVE_KERNEL=^6.12' >>"/released/$1/dkms.conf"
	echo "/released/$1"
}

# fake PROGRAM TEXT: put a script ahead of it in $fake_path, which runs TEXT and then the program.
fake() {
	mkdir -p /run/fakes
	# shellcheck disable=SC2016 # for the script
	printf '#!/bin/sh\n%s\nexec %s "$@"\n' "$2" "$(command -v "$1")" >"/run/fakes/$1"
	chmod +x "/run/fakes/$1"
}

# Start from a system that has one kernel, 6.12 as a Pi has, and no nju-lcd.
dpkg -P nju-lcd-dkms >/dev/null 2>&1
logged make -C /src uninstall
headers=linux-headers-$machine
! has_package "linux-headers-6.12-$machine" || headers=linux-headers-6.12-$machine
export INITRD=No
logged need ccache dkms "$headers" systemd
kdir=$(printf '%s\n' /lib/modules/6.12*-"$machine"/build | sort -V | tail -n 1)
release=$(basename "${kdir%/*}")
find /lib/modules/ -mindepth 1 -maxdepth 1 ! -name "$release" -exec rm -rf {} +
for each in "$release" $bare $ancient; do
	mkdir -p "/lib/modules/$each"
	touch "/lib/modules/$each/modules.builtin"
done
mkdir $overlays
fake uname "[ \"\$1\" != -r ] || exec echo $release"
mv /run/fakes /run/running
# Each check compiles the same source many times.
export CCACHE_DIR=/run/ccache CCACHE_NOHASHDIR=1
PATH=/run/running:/usr/lib/ccache:$PATH
# shellcheck disable=SC2034 # for the checks
fake_path=/run/fakes:$PATH
expect_removed
