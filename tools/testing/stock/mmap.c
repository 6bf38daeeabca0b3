// SPDX-License-Identifier: GPL-2.0
/* nju-mmap NODE: copy each frame on standard input into one mapping of an NJU6580's fbdev node. */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

int main(int argc, char **argv)
{
	char frame[96 * 16 * 4];
	void *mapping;

	if (argc != 2)
		errx(2, "usage: nju-mmap NODE");

	mapping = mmap(NULL, sizeof(frame), PROT_READ | PROT_WRITE, MAP_SHARED,
		       open(argv[1], O_RDWR), 0);
	if (mapping == MAP_FAILED)
		err(1, "cannot map %s", argv[1]);

	while (fread(frame, sizeof(frame), 1, stdin))
		memcpy(mapping, frame, sizeof(frame));
	return 0;
}
