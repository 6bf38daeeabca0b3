// SPDX-License-Identifier: GPL-2.0
/* What the displays show, for a terminal */
#include "displays.h"
#include "sketch.h"

#define GLYPH		"\ufffc"
#define SEGMENTS	240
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

/* The lit icons that neither the text nor the drawing has, as a list */
static const char *other_icons(const struct rig *display)
{
	const char *list = "";
	struct picture picture;

	if (display->chip != NJU6436)
		return rig_has_text(display) ? state_text(display, "icons") : "";
	picture = shown_picture(display);
	for (int segment = 8 * RIG_DIGITS; segment < SEGMENTS; segment++)
		if (segment_is_lit(&picture, segment))
			list = str("%s%s%d", list, *list ? "," : "", segment);
	return list;
}

/* Print characters as text, and the other displays as a drawing. */
static void print_rows(const struct rig *display, FILE *out, bool small)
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

void view_print(const struct rig *display)
{
	const char *icons = other_icons(display);

	print_rows(display, stdout, false);
	if (*icons)
		printf("icons %s\n", icons);
}

/* Print a display with a frame around each row. Return the number of lines. */
static int print_framed(const struct rig *display, FILE *out, bool live)
{
	const char *title = str("NJU%d %s", display->chip, basename(display->folder));
	const char *icons = other_icons(display);
	size_t size;
	char *rows;
	FILE *draft = open_memstream(&rows, &size);
	int count = 0;

	print_rows(display, draft, live);
	fclose(draft);
	for (char *row = strtok(rows, "\n"); row; row = strtok(NULL, "\n"), count++)
		fprintf(out, "%-20s [%s]%s%s\n", count ? "" : title, row,
			count || !*icons ? "" : str(" icons %.*s", live ? 20 : -1, icons),
			live ? "\033[K\r" : "");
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
