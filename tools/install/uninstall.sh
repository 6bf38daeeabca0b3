#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Undo "make install", of this version or an earlier one. With "upgrade", the units stay enabled.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

# remove PREFIX
remove() {
	rm -rf "$1/share/nju-lcd" "$1/lib/nju-lcd"
	rm -f "$1/bin/nju-lcd" "$1/bin/nju-console" "$1"/share/consolefonts/nju-*.psf \
		"$1/share/man/man1/nju-lcd.1" "$1/share/bash-completion/completions/nju-lcd" \
		"$1"/lib/udev/rules.d/*-nju-lcd*.rules "$1/lib/systemd/system/nju-lcd-clock.service" \
		"$1/lib/systemd/system/nju-console@.service" \
		"$1/lib/systemd/system/getty@.service.d/nju-lcd.conf"
	rmdir "$1/lib/systemd/system/getty@.service.d" 2>/dev/null || :
}

if [ -n "${DESTDIR:-}" ]; then
	remove "$DESTDIR$prefix"
	rm -rf "$DESTDIR/usr/src/nju-lcd-$(version)"
	exit
fi

[ "$(id -u)" = 0 ] || die "run: sudo make uninstall"
! dpkg-query -S /usr/share/nju-lcd >/dev/null 2>&1 ||
	die "the Debian package is installed; remove it with: sudo apt remove nju-lcd-dkms"

[ "${1:-}" = upgrade ] || "$top/tools/install/units.sh" end
for sources in /usr/src/nju-lcd-*; do
	[ -f "$sources/dkms.conf" ] || continue
	[ -d "/var/lib/dkms/nju-lcd/${sources##*/nju-lcd-}" ] || continue
	dkms remove "nju-lcd/${sources##*/nju-lcd-}" --all
	rm -rf "$sources"
done
for place in "$prefix" /usr /usr/local; do
	[ -x "$place/share/nju-lcd/overlays.sh" ] || continue
	"$place/share/nju-lcd/overlays.sh" remove
	remove "$place"
done
[ ! -d /run/systemd/system ] || systemctl daemon-reload
[ "${1:-}" = upgrade ] || "$top/tools/install/packages.sh" forget
