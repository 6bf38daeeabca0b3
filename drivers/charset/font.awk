# SPDX-License-Identifier: GPL-2.0
# Turns font.txt into the rows of a C table.

function fail(why) {
	printf "%s:%d: %s\n", FILENAME, FNR, why >"/dev/stderr"
	failed = 1
	exit 1
}

/^#/ || !NF { next }

!rows_left {
	count = NF
	rows_left = 8
	for (i = 1; i <= NF; i++) {
		if ($i !~ /^[0-9A-F][0-9A-F][0-9A-F][0-9A-F]$/ || "x" $i <= last)
			fail("code points have four hex digits, and rise")
		last = "x" $i
		entry[i] = "{ 0x" $i ", {"
	}
	next
}

{
	if (NF != count)
		fail("a row is missing for a code point, or has none")
	for (i = 1; i <= NF; i++) {
		if ($i !~ /^[.@][.@][.@][.@][.@]$/)
			fail("a row is five of . and @")
		pixels = 0
		for (x = 1; x <= 5; x++)
			pixels = 2 * pixels + (substr($i, x, 1) == "@")
		entry[i] = entry[i] " " pixels ","
	}
	if (!--rows_left)
		for (i = 1; i <= NF; i++)
			print entry[i] " } },"
}

END {
	if (rows_left && !failed)
		fail("the last block is short")
}
