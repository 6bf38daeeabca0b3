// SPDX-License-Identifier: GPL-2.0
/* Random streams of text and escapes, against a screen simple enough to read. */
#include "harness/test.h"

#define SUITE "lcd-property"

#define STREAMS		60
#define STREAM_STEPS	25

static const struct rig chips[] = {
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW, .model = "khz=270" },
	{
		.chip = NJU6635, .bus = M6800, .model = "columns=32 rows=1",
		.node = "display-width-chars = <32>;",
	},
	{ .chip = NJU6636, .bus = SPI, .model = "khz=90" },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW, .model = "khz=25" },
};

/* Beyond ASCII: as many as the fewest slots, with the dots that each must have */
static const struct symbol {
	const char *text;
	const char *rows;
} symbols[] = {
	{ "\x01", "0102040810080402" }, { "\x07", "1f001f001f001f00" },
	{ "▄", "000000001f1f1f1f" }, { "▌", "1c1c1c1c1c1c1c1c" },
};

/* A cell is ASCII, or an index into symbols[]. After text, LF blanks from @text_end on. */
struct screen {
	int width, height, x, y, shift, text_end;
	bool off;
	char cells[2][32];
};

static void put(struct screen *screen, char cell)
{
	if (screen->x >= screen->width)
		return;
	if (screen->y < screen->height)
		screen->cells[screen->y][screen->x] = cell;
	screen->x++;
}

static void kill_line(struct screen *screen)
{
	int x = screen->x;

	while (screen->x < screen->width)
		put(screen, ' ');
	screen->x = x;
}

static void move_left(struct screen *screen)
{
	screen->x -= screen->x > 0;
}

/* Do one random thing to @screen, and return the bytes that ask a display for it. */
static const char *step(struct screen *screen)
{
	int choice = random() % 40, symbol = random() % ARRAY_SIZE(symbols);
	int text_end = screen->text_end;
	char letter = 'A' + random() % 26;

	/* CR, kill, rotation and switching leave the end of the text as it is. */
	if (choice != 3 && choice != 4 && (choice < 11 || choice > 15))
		screen->text_end = -1;

	switch (choice) {
	case 0 ... 1:
		if (!choice)
			memset(screen->cells, ' ', sizeof(screen->cells));
		screen->x = 0;
		screen->y = 0;
		screen->shift = 0;
		return choice ? "\x1b[H" : "\f";
	case 2:
		if (text_end >= 0)
			screen->x = text_end;
		kill_line(screen);
		screen->x = 0;
		screen->y = (screen->y + 1) % screen->height;
		return "\n";
	case 3:
		screen->x = 0;
		return "\r";
	case 4:
		kill_line(screen);
		return "\x1b[Lk";
	case 5 ... 7:
		screen->x = random() % (screen->width + 1);
		screen->y = random() % (screen->height + 1);
		return str("\x1b[Lx%dy%d;", screen->x, screen->y);
	case 8:
		move_left(screen);
		put(screen, ' ');
		move_left(screen);
		screen->text_end = screen->x;
		return "\b";
	case 9:
		move_left(screen);
		return "\x1b[Ll";
	case 10:
		screen->x += screen->x < screen->width;
		return "\x1b[Lr";
	case 11 ... 12:
		screen->shift += choice == 11 ? 1 : screen->width - 1;
		return choice == 11 ? "\x1b[LL" : "\x1b[LR";
	case 13 ... 15:
		screen->off = choice == 13;
		return screen->off ? "\x1b[Ld" : "\x1b[LD";
	case 16 ... 21:
		put(screen, symbol);
		screen->text_end = screen->x;
		return symbols[symbol].text;
	default:
		put(screen, letter);
		screen->text_end = screen->x;
		return str("%c", letter);
	}
}

static void check_screen(const struct rig *rig, const struct screen *screen)
{
	struct picture picture = shown_picture(rig);
	char text[256], *end = text;

	for (int y = 0; y < screen->height; y++) {
		for (int x = 0; x < screen->width; x++) {
			int at = (x + screen->shift) % screen->width;
			int cell = screen->off ? ' ' : screen->cells[y][at];

			end = stpcpy(end, cell < ' ' ? "\ufffc" : (char[]){ cell, '\0' });
			if (cell < ' ')
				check_text(cell_rows(&picture, x, y), symbols[cell].rows);
		}
		end = stpcpy(end, "\n");
	}
	check_text(shown_text(rig), text);
}

TEST(matches_the_reference, chips)
{
	struct picture picture = shown_picture(rig);
	struct screen screen = { .width = picture.width / 5, .height = picture.height / 8 };

	memset(screen.cells, ' ', sizeof(screen.cells));
	lcd(str("\x1b[LG1%s;\x1b[LG7%s;", symbols[0].rows, symbols[1].rows));
	for (int seed = 1; seed <= STREAMS; seed++) {
		char stream[1024], *end = stream;

		srandom(seed);
		for (int i = 0; i < STREAM_STEPS; i++)
			end = stpcpy(end, step(&screen));
		for (char *at = stream; at < end;) {
			size_t size = 1 + random() % (end - at < 12 ? end - at : 12);

			lcd_write(at, size);
			at += size;
			sleep_us(random() % 4 ? random() % 1000 : random() % 30000);
		}
		settle(rig);
		check_screen(rig, &screen);
	}
}
