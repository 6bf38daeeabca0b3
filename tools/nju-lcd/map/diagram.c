// SPDX-License-Identifier: GPL-2.0
/* A digit on the terminal. Its parts are in the order of the kernel's segment maps. */
#include "map.h"

/* Each stroke's letter in its position, and then the character that draws each stroke */
static const char *const shapes[][2] = {
	{ "   aaaa\n  f    b\n  f    b\n   gggg\n  e    c\n  e    c\n   dddd  .\n", "-||-||-." },
	{ "   aaaaaaa\n  f i j k b\n  f  ijk  b\n   ggg hhh\n"
	  "  e  lmn  c\n  e l m n c\n   ddddddd  .\n", "-||-||--\\|//|\\." },
};

const char *stroke_letters(int strokes)
{
	return strokes == 7 ? "abcdefg." : "abcdefghijklmn.";
}

void print_legend(int strokes)
{
	printf("\n%s\n", shapes[strokes == 14][0]);
}

void print_diagram(int strokes, unsigned int parts)
{
	const char *letters = stroke_letters(strokes), *signs = shapes[strokes == 14][1];

	putchar('\n');
	for (const char *c = shapes[strokes == 14][0]; *c; c++) {
		const char *letter = strchr(letters, *c);

		if (!letter)
			putchar(*c);
		else
			putchar(parts & BIT(letter - letters) ? signs[letter - letters] : ' ');
	}
}
