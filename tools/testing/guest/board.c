// SPDX-License-Identifier: GPL-2.0
/* The simulated board's controls. */
#include <stdarg.h>

#include "rig.h"

/* The board's own overlays, which stay applied */
#define BOARD_OVERLAYS	2
#define BOARD_FILE	"/tmp/board"

void board(const char *format, ...)
{
	char command[4096];
	va_list args;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);
	write_file("/sim/control", command);
}

int64_t board_count(const char *name)
{
	return atoll(field(read_file("/sim/summary", NULL), name));
}

void board_apply(const char *dtbo)
{
	size_t size;
	const char *blob = read_file(dtbo, &size);
	int err = try_write("/sim/overlay", blob, size);

	if (err)
		die("cannot apply %s: %s", dtbo, strerror(err));
}

void board_apply_source(const char *source)
{
	write_file("/tmp/rig.dts", str("/dts-v1/;\n/plugin/;\n%s", source));
	if (shell("exec dtc -q -o /tmp/rig.dtbo /tmp/rig.dts"))
		die("dtc refuses: %s", source);
	board_apply("/tmp/rig.dtbo");
}

const char *board_name(enum board which)
{
	static const char *const names[] = { "plain", "pi4", "idle-pi4", "pi5", "instant" };

	return names[which];
}

/* Tests are processes, so a file says which it is. */
static enum board chosen_board(void)
{
	return exists(BOARD_FILE) ? (enum board)atoi(read_file(BOARD_FILE, NULL)) : PLAIN;
}

/* Exchange the board, which has to be clear. */
void board_choose(enum board which)
{
	if (which == chosen_board())
		return;
	board("unload %d", BOARD_OVERLAYS - 1);
	board_apply(str("/board/%s.dtbo", board_name(which == INSTANT ? PLAIN : which)));
	write_file(BOARD_FILE, str("%d", which));
}

static void unload_drivers(bool all)
{
	static const char *const modules[] = {
		"nju6635", "nju6636", "nju6467", "nju_char", "nju6580", "nju6436", "nju_core",
	};

	for (size_t i = 0; i < (all ? ARRAY_SIZE(modules) : 4); i++)
		if (unload_module(modules[i]))
			die("cannot unload %s: %m", modules[i]);
}

void board_unload_drivers(void)
{
	unload_drivers(true);
}

/* Until the board is cleared, the drivers are those whose delays it can see. */
void board_make_instant(void)
{
	shell("modprobe -a charlcd drm_kms_helper drm_shmem_helper");
	unload_drivers(true);
	board("instant");
	if (shell("cd /instant && for module in nju-core nju-char nju6*; do "
		  "insmod ${module%%.ko}.ko || exit; done"))
		die("cannot load the drivers for the instant board");
}

void board_unload(void)
{
	board("unload %d", BOARD_OVERLAYS);
}

/* Take away every device, chip and driver, and with the last the text kept for /dev/lcd. */
void board_clear(void)
{
	bool instant = chosen_board() == INSTANT;

	board_unload();
	board_choose(PLAIN);
	unload_drivers(instant);
	board("unplug");
}

/* Suspend the system until the board's alarm, or something else, wakes it. */
void board_sleep(unsigned int ms)
{
	board("alarm %u", ms);
	write_file("/sys/power/state", "freeze");
	board("alarm 0");
}
