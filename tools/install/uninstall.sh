#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Undo "make install", of this version or an earlier one.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

[ "$(id -u)" = 0 ] || die "run: sudo make uninstall"
! dpkg-query -S /usr/share/nju-lcd >/dev/null 2>&1 ||
	die "the Debian package is installed; remove it with: sudo apt remove nju-lcd-dkms"

for sources in /usr/src/nju-lcd-*; do
	[ -f "$sources/dkms.conf" ] || continue
	[ -d "/var/lib/dkms/nju-lcd/${sources##*/nju-lcd-}" ] || continue
	dkms remove "nju-lcd/${sources##*/nju-lcd-}" --all
	rm -rf "$sources"
done
[ ! -x /usr/share/nju-lcd/overlays.sh ] || /usr/share/nju-lcd/overlays.sh remove
rm -rf /usr/share/nju-lcd
rm -f /usr/bin/nju-lcd /usr/bin/nju-console /usr/share/consolefonts/nju-*.psf \
	/usr/share/man/man1/nju-lcd.1 /usr/share/bash-completion/completions/nju-lcd \
	/usr/lib/udev/rules.d/60-nju-lcd.rules /usr/lib/udev/rules.d/72-nju-lcd-seat.rules \
	/usr/lib/systemd/system/nju-lcd-clock.service /usr/lib/systemd/system/nju-console@.service
