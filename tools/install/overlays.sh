#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# overlays.sh add|remove: copy the installed overlays to where the firmware looks for them, or take
# them away. That is on a FAT partition, where dpkg cannot manage files.
set -eu
here=$(cd "$(dirname "$0")" && pwd)

# What goes before an overlay's name: a folder, or the start of a file's name
place=$("$here/../../bin/nju-lcd" doctor --overlay-prefix 2>/dev/null) || place=
for usual in /boot/firmware/overlays/ /boot/overlays/ ''; do
	[ ! -d "$usual" ] || break
done

if [ "$1" = remove ]; then
	for overlay in "$here"/overlays/*.dtbo; do
		rm -f ${place:+"$place${overlay##*/}"} ${usual:+"$usual${overlay##*/}"}
	done
elif [ -z "$place$usual" ]; then
	echo "No Raspberry Pi firmware here; the overlays are in $here/overlays."
else
	for overlay in "$here"/overlays/*.dtbo; do
		copy=${place:-$usual}${overlay##*/}
		mkdir -p "${copy%/*}"
		cp "$overlay" "$copy"
	done
fi
