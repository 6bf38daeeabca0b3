#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# overlays.sh add|remove: copy the installed overlays to the firmware's folder, or take
# them away. That folder is on a FAT partition, where dpkg cannot manage files.
set -eu

for folder in /boot/firmware/overlays /boot/overlays ''; do
	[ ! -d "$folder" ] || break
done
if [ -z "$folder" ]; then
	[ "$1" = remove ] ||
		echo "No Raspberry Pi firmware here; the overlays are in /usr/share/nju-lcd/overlays."
	exit 0
fi

for overlay in /usr/share/nju-lcd/overlays/*.dtbo; do
	if [ "$1" = add ]; then
		cp "$overlay" "$folder/"
	else
		rm -f "$folder/${overlay##*/}"
	fi
done
