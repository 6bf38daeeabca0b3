// SPDX-License-Identifier: GPL-2.0
/* nju-demo: a board with all five chips, for "make demo" and "make shell". */
#include "demo.h"
#include "guest/remote.h"

#define WATCH_LINES	15

static struct rig rigs[RIG_SOCKETS] = {
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW | LIGHT, .socket = 0 },
	{ .chip = NJU6636, .bus = SPI, .wires = RESET, .socket = 1 },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW, .socket = 2 },
	{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ, .socket = 3 },
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR | DIGITS, .socket = 4 },
};

static const struct rig *const panel = &rigs[4];

static void bring_up(void)
{
	for (struct rig *rig = rigs; rig < rigs + RIG_SOCKETS; rig++) {
		rig_up(rig);
		if (symlink(rig->folder, str("/nju%d", rig->chip)))
			die("cannot link to %s: %m", rig->folder);
	}
}

static void show(const char *png)
{
	struct sketch sketches[RIG_SOCKETS];

	for (int i = 0; i < RIG_SOCKETS; i++) {
		sketches[i] = sketch_display(&rigs[i]);
		printf("\nNJU%d\n", rigs[i].chip);
		for (int line = 0; 2 * line < sketches[i].height; line++)
			printf("  %s\n", sketch_line(&sketches[i], line, false));
	}
	if (png)
		save_png(png, sketches, RIG_SOCKETS);
	if (board_count("violations"))
		die("a model has counted a violation of its datasheet");
}

/* The dots of three chips on the left, and the text of the character displays on the right */
static void draw_watch(FILE *out)
{
	static const int sketched[] = { 0, 3, 4 };
	int line = 1;

	for (size_t i = 0; i < ARRAY_SIZE(sketched); i++) {
		struct sketch sketch = sketch_display(&rigs[sketched[i]]);

		for (int row = 0; 4 * row < sketch.height; row++)
			fprintf(out, "\x1b[%dH%-5s%s\x1b[K", line++,
				row ? "" : str("%d", rigs[sketched[i]].chip),
				sketch_line(&sketch, row, true));
	}
	for (int i = 0; i < 3; i++) {
		char *rows = str("%s", shown_text(&rigs[i]));

		line = 1 + 3 * i;
		fprintf(out, "\x1b[%d;56H%d", line, rigs[i].chip);
		for (char *row = strtok(rows, "\n"); row; row = strtok(NULL, "\n"))
			fprintf(out, "\x1b[%d;61H[%s]", line++, row);
	}
	fprintf(out, "\x1b[%dH---- violations: %d ----\x1b[K", WATCH_LINES - 1,
		(int)board_count("violations"));
}

/* Keep the top of the terminal for the display, and let the rest scroll. */
static __noreturn void watch(void)
{
	static char screens[2][8192];

	for (int round = 0;; round++) {
		FILE *out = fmemopen(screens[round % 2], sizeof(*screens), "w");

		draw_watch(out);
		fclose(out);
		if (strcmp(screens[0], screens[1]) || round % 20 == 0)
			dprintf(STDOUT_FILENO, "\0337\x1b[?6l\x1b[%dr%s\0338", WATCH_LINES,
				screens[round % 2]);
		sleep_ms(100);
	}
}

int main(int argc, char **argv)
{
	const char *command = argc > 1 ? argv[1] : "";

	if (!strcmp(command, "up")) {
		bring_up();
	} else if (!strcmp(command, "show")) {
		show(argv[2]);
	} else if (!strcmp(command, "watch")) {
		watch();
	} else if (!strcmp(command, "key") && argc == 4) {
		tap(panel, atoi(argv[2]), atoi(argv[3]), 200, 200);
	} else if (!strcmp(command, "remote") && argc == 4) {
		send_nec(panel, strtol(argv[2], NULL, 0), strtol(argv[3], NULL, 0));
		await_remote(panel);
	} else {
		die("usage: nju-demo show | key ROW COLUMN | remote ADDRESS COMMAND");
	}
	return 0;
}
