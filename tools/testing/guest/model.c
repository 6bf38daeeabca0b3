// SPDX-License-Identifier: GPL-2.0
#include "model.h"

#define HISTORY_SIZE	4096
/* Longer than a driver pauses in a write or a reset, and than two frames of the NJU6580 */
#define QUIET_MS	50
/*
 * On a checking kernel a flush takes so much CPU time that the driver rests before the next.
 * This still has to fit between two blinks of the console's cursor.
 */
#define SLOW_QUIET_MS	120
/* It is counted in steps, or else a repair in every 240 ms could spoil each wait in turn. */
#define SLOW_STEP_MS	20

static const char *socket_file(const struct rig *rig, const char *name)
{
	return read_file(str("/sim/%d/%s", rig->socket, name), NULL);
}

void poke(const struct rig *rig, const char *settings)
{
	board("poke %d %s", rig->socket, settings);
}

const char *state_text(const struct rig *rig, const char *name)
{
	return field(socket_file(rig, "state"), name);
}

int64_t state(const struct rig *rig, const char *name)
{
	return atoll(state_text(rig, name));
}

/* As state(), at the moment when the alarm ended board_sleep() */
int64_t state_asleep(const struct rig *rig, const char *name)
{
	return atoll(field(socket_file(rig, "dozing"), name));
}

/* Wait until the chip's traffic has stopped. */
void settle(const struct rig *rig)
{
	int step_ms = at_full_speed() ? QUIET_MS : SLOW_STEP_MS;
	int needed_ms = at_full_speed() ? QUIET_MS : SLOW_QUIET_MS;
	int64_t last = state(rig, "last"), before;
	int quiet_ms = 0;

	for (int waited_ms = 0; quiet_ms < needed_ms; waited_ms += step_ms) {
		if (waited_ms >= 10000)
			die("the bus of %s never rests", rig_name(rig));
		before = last;
		sleep_ms(step_ms);
		last = state(rig, "last");
		quiet_ms = last == before ? quiet_ms + step_ms : 0;
	}
}

const char *shown_text(const struct rig *rig)
{
	return socket_file(rig, "text");
}

/* A socket's picture file, or a copy of one */
struct picture read_picture(const char *path)
{
	const char *text = read_file(path, NULL);
	struct picture picture = {};
	int header;

	if (sscanf(text, "P1 %u %u %n", &picture.width, &picture.height, &header) != 2)
		die("not a picture: %s", text);
	for (unsigned int y = 0; y < picture.height; y++)
		for (unsigned int x = 0; x < picture.width; x++)
			set_dot(&picture, x, y, text[header + y * (picture.width + 1) + x] == '1');
	return picture;
}

struct picture shown_picture(const struct rig *rig)
{
	return read_picture(str("/sim/%d/picture", rig->socket));
}

/* A character cell's dots, in the hex digits of a glyph definition */
const char *cell_rows(const struct picture *picture, unsigned int column, unsigned int row)
{
	char hex[17];

	for (unsigned int y = 0; y < 8; y++) {
		unsigned int dots = 0;

		for (unsigned int x = 0; x < 5; x++)
			dots = dots << 1 | dot(picture, column * 5 + x, row * 8 + y);
		sprintf(hex + 2 * y, "%02x", dots & 0x1f);
	}
	return str("%s", hex);
}

unsigned int lit_dots(const struct picture *picture)
{
	unsigned int count = 0;

	for (unsigned int y = 0; y < picture->height; y++)
		for (unsigned int x = 0; x < picture->width; x++)
			count += dot(picture, x, y);
	return count;
}

void record(const struct rig *rig)
{
	board("record %d", rig->socket);
}

/* Every look that the display has had since record(), beginning with the one that it had then */
const struct picture *history(const struct rig *rig, size_t *count)
{
	static struct picture pictures[HISTORY_SIZE];
	int fd = open_file(str("/sim/%d/history", rig->socket), O_RDONLY);

	for (*count = 0; read(fd, &pictures[*count], sizeof(*pictures)) > 0;)
		if (++*count == HISTORY_SIZE)
			die("the history is full");
	close(fd);
	return pictures;
}
