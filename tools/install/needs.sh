#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# needs.sh [PROGRAM...]: see that an installation can be built, and that these programs are there.
# On Debian, root gets the packages that are missing. Anyone else gets their names.
# The packages are marked as automatic, and packages.sh then keeps those needed at run time.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

if command -v dpkg-query >/dev/null && [ "$(id -u)" = 0 ]; then
	# shellcheck disable=SC2086 # a list of words
	apt_options=--mark-auto need $install_packages "$@"
fi

missing=
for program in "${CC:-cc}" cpp dtc "${PKG_CONFIG:-pkg-config}" pcf2bdf bdf2psf "$@"; do
	command -v "${program%% *}" >/dev/null || missing="$missing $program"
done
[ -e /usr/share/fonts/X11/misc/5x8.pcf.gz ] || [ -e /usr/share/fonts/misc/5x8.pcf.gz ] ||
	missing="$missing misc-fixed-fonts"
missing=$missing$(make -s -C "$top/tools/nju-lcd" missing)
[ -z "$missing" ] || die "install these, with their development files, and try again:$missing"
