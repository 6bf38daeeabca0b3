// SPDX-License-Identifier: GPL-2.0
/* load FILE: run the command's picture readers on the host, and print each frame as a PGM. */
#include "image/picture.h"

int main(int argc, char **argv)
{
	struct picture picture;

	if (argc != 2)
		errx(EXIT_USAGE, "usage: load FILE");
	picture = picture_load(argv[1], 16);
	for (int i = 0; i < picture.count; i++) {
		printf("P5 %d %d %d\n", picture.width, picture.height, WHITE);
		for (int y = 0; y < picture.height; y++)
			fwrite(picture.frames[i].grey[y], 1, picture.width, stdout);
	}
	free(picture.frames);
	return 0;
}
