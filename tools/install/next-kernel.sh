#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Print the kernel of the next boot: the newest installed one of the running one's flavour, such
# as -v8. It prints nothing where there is none, as in a chroot.
flavour() {
	case $1 in *-*) echo "${1##*-}" ;; esac
}

running=$(uname -r)
[ -e "/lib/modules/$running/modules.builtin" ] || [ -n "$(flavour "$running")" ] || exit 0
for file in /lib/modules/*/modules.builtin; do
	release=$(basename "${file%/*}")
	[ ! -e "$file" ] || [ "$(flavour "$release")" != "$(flavour "$running")" ] || echo "$release"
done | sort -V | tail -n 1
