#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# build.sh FOLDER: make the NJU6580's console fonts, which are named for the characters that
# fit on it. They come from the public-domain "misc-fixed" faces of the X Window System, as
# extended by Markus Kuhn and others, in Debian's xfonts-base.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

faces=/usr/share/fonts/X11/misc
[ -d "$faces" ] || faces=/usr/share/fonts/misc
folder=$1
here=$top/tools/install/fonts
sets=/usr/share/bdf2psf
mkdir -p "$folder"

# make_font NAME FACE WIDTH HEIGHT ROWS-ABOVE [GLYPHS]
make_font() {
	font=$folder/nju-$1.psf
	[ ! -e "$font" ] || [ -n "$(find "$here" -newer "$font")" ] || return 0
	zcat "$faces/$2.pcf.gz" | pcf2bdf |
		awk -v width="$3" -v height="$4" -v above="$5" -f "$here/fit.awk" "${6:-/dev/null}" - \
			>"$font.bdf"
	bdf2psf --fb --log /dev/null "$font.bdf" "$sets/standard.equivalents" \
		"$sets/ascii.set+$sets/fontsets/Uni2.512+:$sets/useful.set" 512 "$font" 2>&1 |
		sed '/no glyph defined/d' >&2
	[ -s "$font" ] || die "bdf2psf did not make $font"
	rm "$font.bdf"
}

make_font 16x2 5x8 6 8 0
make_font 19x2 5x8 5 8 0
make_font 24x2 4x6 4 8 1
make_font 24x3 4x6 4 5 0 "$here/4x5.txt"

# What nju-lcd falls back on, in Unifont's format
for face in 5x8 4x6; do
	zcat "$faces/$face.pcf.gz" | pcf2bdf | awk '
		$1 == "ENDCHAR" { printf "%04X:%s\n", code, rows; in_bitmap = 0 }
		in_bitmap { rows = rows $1 }
		$1 == "BITMAP" { in_bitmap = 1; rows = "" }
		$1 == "ENCODING" { code = $2 }' | LC_ALL=C sort >"$folder/$face.hex"
done
awk -f "$top/drivers/charset/font.awk" "$top/drivers/charset/font.txt" | tr -d '{},' | awk '
	$1 !~ /^0x(E|03[0-6])/ {
		printf "%s:", substr($1, 3)
		for (row = 2; row <= NF; row++)
			printf "%02X", 8 * $row
		print ""
	}' >"$folder/signs.hex"
