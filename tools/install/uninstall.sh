#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Undo "make install", of this version or an earlier one.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/install/files.sh"
here=$top/tools/install

if [ -n "${DESTDIR:-}" ]; then
	staged_files "$DESTDIR" "$prefix" | xargs -d '\n' rm -rf
	exit
fi

[ "$(id -u)" = 0 ] || die "run: sudo make uninstall"
refuse_to_delete
"$here/overlays.sh" check
"$here/units.sh" end
for place in "$prefix" /usr /usr/local; do
	[ ! -x "$place/share/nju-lcd/overlays.sh" ] || "$place/share/nju-lcd/overlays.sh" remove
done
remove_installation
rm -rf /var/lib/nju-lcd-install
rmdir "$prefix/lib/systemd/system/getty@.service.d" 2>/dev/null || :
[ ! -d /run/systemd/system ] || systemctl daemon-reload
"$here/packages.sh" forget
"$here/initramfs.sh"

# What the user has added, or has had "nju-lcd map" and "bring-up" install
left=$({
	set +e
	grep -lsE '^[[:space:]]*dtoverlay=nju6' /boot/firmware/*.txt /boot/*.txt
	grep -lsE 'njr,|front-panel|panel::' /boot/firmware/overlays/*.dtbo /boot/overlays/*.dtbo \
		/boot/firmware/*/overlays/*.dtbo
	grep -ls 'nju-lcd map' /etc/rc_keymaps/*.toml
	grep -ls nju6 /etc/rc_maps.cfg /etc/modprobe.d/*.conf
} | xargs -r -d '\n' realpath | sort -u | sed 's/^/  /')
[ -z "$left" ] || say "These files are yours, and still have settings for the displays:
$left"
