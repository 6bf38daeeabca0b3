// SPDX-License-Identifier: GPL-2.0
/*
 * fuzz SEED ROUNDS CASE FILE...: damage the files at random, and give each result to the picture
 * readers. They may refuse it. If one crashes or hangs, the file CASE has what caused that.
 */
#include <sys/wait.h>

#include "image/picture.h"

#define SECONDS		60
#define HEADER_SIZE	64

static void damage(uint8_t *bytes, size_t *size)
{
	static const uint8_t edges[] = { 0, 1, 2, 3, 4, 8, 12, 16, 24, 32, 0x7f, 0x80, 0xff, '-' };
	size_t at = random() % *size, from = random() % *size;

	if (random() % 2)
		at %= HEADER_SIZE;
	switch (random() % 8) {
	case 0:
		*size = from + 1;
		break;
	case 1:
		memmove(bytes + at, bytes + from, *size - (at > from ? at : from));
		break;
	case 2 ... 4:
		bytes[at] = edges[random() % ARRAY_SIZE(edges)];
		break;
	default:
		bytes[at] ^= BIT(random() % 8);
	}
}

static void write_case(const char *path, const char *sample)
{
	FILE *file = fopen(path, "w");
	size_t size;
	char *bytes = slurp(sample, &size);

	if (!file || !bytes || !size)
		err(1, "%s", file ? sample : path);
	for (int count = 1 + random() % 3; count; count--)
		damage((uint8_t *)bytes, &size);
	fwrite(bytes, 1, size, file);
	fclose(file);
	free(bytes);
}

/* The sanitizers abort. Return whether the picture was accepted. */
static bool try_case(const char *path)
{
	int status;

	if (!fork()) {
		alarm(SECONDS);
		picture_load(path, 16 + random() % 2);
		_exit(0);
	}
	if (wait(&status) < 0 || !WIFEXITED(status) || WEXITSTATUS(status) > 1)
		errx(1, "a reader has crashed or hung on %s", path);
	return !status;
}

int main(int argc, char **argv)
{
	int rounds, accepted = 0;

	if (argc < 5)
		errx(EXIT_USAGE, "usage: fuzz SEED ROUNDS CASE FILE...");
	srandom(atoi(argv[1]));
	rounds = atoi(argv[2]);
	for (int round = 0; round < rounds; round++) {
		write_case(argv[3], argv[4 + round % (argc - 4)]);
		accepted += try_case(argv[3]);
	}
	printf("%d damaged pictures: %d accepted, %d refused\n", rounds, accepted,
	       rounds - accepted);
	return !accepted || accepted == rounds;
}
