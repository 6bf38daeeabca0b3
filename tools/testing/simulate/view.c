// SPDX-License-Identifier: GPL-2.0
/* What the displays show, for a terminal */
#include "displays.h"
#include "sketch.h"

#define GLYPH		"\ufffc"
#define WATCH_MS	100

static size_t character_size(const char *text)
{
	size_t size = !!*text;

	while ((text[size] & 0xc0) == 0x80)
		size++;
	return size;
}

/* A model knows only the dots of a glyph, so the driver says which character they stand for. */
static void print_text(const struct rig *display, FILE *out)
{
	const char *named = rig_bound(display) ? rig_get(display, "text") : "";
	const char *text = shown_text(display);

	for (; *text; text += character_size(text), named += character_size(named)) {
		const char *c = *named && !strncmp(text, GLYPH, strlen(GLYPH)) ? named : text;

		fwrite(c, 1, character_size(c), out);
	}
}

/* Print characters as text, and the other displays as a drawing. */
void view_print(const struct rig *display, FILE *out, bool small)
{
	struct sketch sketch;

	if (rig_has_text(display)) {
		print_text(display, out);
		return;
	}
	sketch = sketch_display(display);
	for (int line = 0; line * (small ? 4 : 2) < sketch.height; line++)
		fprintf(out, "%s\n", sketch_line(&sketch, line, small));
}

/* Print a display with a frame around each row. Return the number of lines. */
static int print_framed(const struct rig *display, FILE *out, bool live)
{
	const char *title = str("NJU%d %s", display->chip, basename(display->folder));
	size_t size;
	char *rows;
	FILE *draft = open_memstream(&rows, &size);
	int count = 0;

	view_print(display, draft, live);
	fclose(draft);
	for (char *row = strtok(rows, "\n"); row; row = strtok(NULL, "\n"), count++)
		fprintf(out, "%-20s [%s]%s\n", count ? "" : title, row, live ? "\033[K\r" : "");
	free(rows);
	return count;
}

void view_print_all(const char *png)
{
	struct sketch sketches[RIG_SOCKETS];

	for (int i = 0; i < display_count; i++) {
		sketches[i] = sketch_display(&displays[i]);
		print_framed(&displays[i], stdout, false);
	}
	if (png)
		save_png(png, sketches, display_count);
}

static int draw_live(char *screen, size_t size)
{
	FILE *out = fmemopen(screen, size, "w");
	int lines = 1;

	for (int i = 0; i < display_count; i++)
		lines += print_framed(&displays[i], out, true);
	fprintf(out, "---- violations: %d ----\033[K", (int)board_count("violations"));
	fclose(out);
	return lines;
}

/* Keep the top of the terminal for the displays, in the background, and let the rest scroll. */
void view_watch(void)
{
	static char screens[2][16384];
	int below = draw_live(screens[1], sizeof(*screens)) + 1;

	/* With origin mode, "clear" takes the cursor to the top of the part that scrolls. */
	dprintf(STDOUT_FILENO, "\033[2J\033[%dr\033[?6h", below);
	if (fork())
		return;

	for (int round = 0;; round++) {
		draw_live(screens[round % 2], sizeof(*screens));
		if (strcmp(screens[0], screens[1]) || round % 20 == 0)
			dprintf(STDOUT_FILENO, "\0337\033[?6l\033[r%s\033[%dr\0338",
				screens[round % 2], below);
		sleep_ms(WATCH_MS);
	}
}
