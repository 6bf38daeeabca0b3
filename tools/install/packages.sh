#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# packages.sh keep PREFIX: keep "apt autoremove" from the packages that the command and DKMS need.
# packages.sh forget: say how to remove the packages that were kept.
set -eu
list=/var/lib/nju-lcd/kept-packages

command -v apt-mark >/dev/null || exit 0
if [ "$1" = forget ]; then
	[ ! -s $list ] || echo "To remove the packages that were installed for nju-lcd, run:
  sudo apt-mark auto $(sort -u $list | xargs) && sudo apt autoremove"
	rm -rf "${list%/*}"
	exit
fi

# dpkg knows a library by its path under /lib or under /usr/lib.
libraries=$(ldd "$2/bin/nju-lcd" "$2"/lib/nju-lcd/*.so |
	sed -n 's|.* => \(/usr\)\{0,1\}\(/.*\) (.*|\2 /usr\2|p')
# shellcheck disable=SC2086 # a list of paths
owners=$(dpkg-query -S $libraries 2>/dev/null | sed -n 's/^\([^ :]*\):.*/\1/p')
# shellcheck disable=SC2086 # a list of words
automatic=$(apt-mark showauto $owners device-tree-compiler dkms unifont)
[ -n "$automatic" ] || exit 0
mkdir -p "${list%/*}"
echo "$automatic" >>$list
echo "$automatic" | xargs apt-mark -qq manual >/dev/null
