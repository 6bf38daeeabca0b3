# SPDX-License-Identifier: GPL-2.0
# fit.awk GLYPHS FONT.bdf: put each glyph of a fixed font in a cell of width by height pixels,
# below "above" blank rows. What does not fit is cut, unless GLYPHS has it drawn anew.

FILENAME == ARGV[1] {
	if (/^#/ || !NF)
		next
	if ($1 ~ /^[0-9]+$/) {
		split($0, codes)
		row = 0
		next
	}
	for (i = 1; i <= NF; i++) {
		pixels = 0
		for (x = 1; x <= 8; x++)
			pixels = 2 * pixels + (substr($i, x, 1) == "@")
		drawn[codes[i], row] = sprintf("%02X", pixels)
	}
	row++
	next
}

$1 == "ENDCHAR" {
	for (y = 0; y < height; y++) {
		if ((code, y) in drawn)
			print drawn[code, y]
		else if (y >= above && y - above < rows)
			print bitmap[y - above]
		else
			print "00"
	}
	in_bitmap = 0
}

in_bitmap { bitmap[rows++] = $1; next }
$1 == "BITMAP" { in_bitmap = 1; rows = 0 }
$1 == "ENCODING" { code = $2 }
$1 == "BBX" || $1 == "FONTBOUNDINGBOX" { $0 = $1 " " width " " height " 0 -1" }
$1 == "DWIDTH" { $2 = width }
$1 == "AVERAGE_WIDTH" { $2 = 10 * width }
$1 == "FONT_ASCENT" { $2 = height - 1 }
$1 == "FONT_DESCENT" { $2 = 1 }
{ print }
