#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# overlays.sh check|add|remove|carry: manage the overlays where the firmware looks for them. That is
# on a FAT partition, where dpkg cannot manage files.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
# Ubuntu stages the next kernel here, and renames the folder after a trial boot.
staged=/boot/firmware/new/overlays/

# What goes before an overlay's name: a folder, or the start of a file's name
place=$("$here/../../bin/nju-lcd" doctor --overlay-prefix 2>/dev/null) || place=
for usual in /boot/firmware/overlays/ /boot/overlays/ ''; do
	[ ! -d "$usual" ] || break
done
place=${place:-$usual}

check() {
	for boot in /boot/firmware /boot ''; do
		[ ! -e "$boot/config.txt" ] || break
		[ ! -d "$boot/overlays" ] || break
	done
	[ -n "$boot" ] || return 0
	[ ! -w "$boot" ] || return 0
	echo "error: $boot is read-only. Run \"sudo mount -o remount,rw $boot\", and try again." >&2
	exit 1
}

# copy PLACE FILE...: replace no overlay until all are written, and then each in one step.
copy() {
	to=$1
	shift
	mkdir -p "${to%/*}"
	for overlay; do
		cp "$overlay" "$to${overlay##*/}.nju-new" || { rm -f "$to"*.nju-new && exit 1; }
	done
	sync "$to"*.nju-new
	for overlay in "$to"*.nju-new; do
		mv -f "$overlay" "${overlay%.nju-new}"
	done
}

# An overlay of "nju-lcd map" has any name, but names the panel's node or one of our properties.
carry() {
	[ -d $staged ] || return 0
	copy $staged "$here"/overlays/*.dtbo
	for overlay in /boot/firmware/current/overlays/*.dtbo; do
		[ -e "$staged${overlay##*/}" ] || ! grep -qsE 'njr,|front-panel|panel::' "$overlay" ||
			copy $staged "$overlay"
	done
}

case $1 in
check | carry) $1 ;;
add)
	check
	if [ -z "$place" ]; then
		echo "No Raspberry Pi firmware here; the overlays are in $here/overlays."
	else
		carry
		copy "$place" "$here"/overlays/*.dtbo
	fi
	;;
remove)
	check
	for overlay in "$here"/overlays/*.dtbo; do
		for folder in "$place" "$usual" $staged; do
			rm -f ${folder:+"$folder${overlay##*/}"}
		done
	done
	;;
esac
