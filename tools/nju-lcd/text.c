// SPDX-License-Identifier: GPL-2.0
/* nju-lcd text */
#include <poll.h>

#include "common/command.h"
#include "show/encodings.h"
#include "show/escapes.h"
#include "show/layout.h"
#include "show/text-input.h"

#define PIECE		(64 * 1024)
/* The limit without --follow */
#define MAX_READ	(1024 * 1024)
/* While input keeps arriving, update the display at this interval, and skip the other lines. */
#define CATCH_UP_MS	50

static struct look look;
static struct show *show;
static bool escapes;
/* With --follow: text has come since the last drawing. */
static bool is_new;

/* Return the number of bytes, which is 0 at the end. */
static size_t read_piece(char *bytes, size_t room)
{
	ssize_t got;

	do {
		show_wait(show, STDIN_FILENO);
		got = read(STDIN_FILENO, bytes, room);
	} while (got < 0 && (errno == EAGAIN || errno == EINTR));
	if (got < 0)
		err(1, "cannot read the text");
	return got;
}

static void show_lines(void)
{
	struct lines lines = input_lines();

	while (!look.live && lines.count && !*lines.rows[lines.count - 1])
		lines.count--;
	layout_show(lines.rows, lines.count);
}

/* Return false at the end of the input. */
static bool follow_piece(void)
{
	static char bytes[PIECE];
	size_t size = read_piece(bytes, sizeof(bytes));
	char *text __owned = decode_piece(bytes, size, !size);

	input_feed(text);
	is_new |= *text;
	return size;
}

static bool more_is_waiting(void)
{
	return poll(&(struct pollfd) { STDIN_FILENO, POLLIN }, 1, 0) > 0;
}

static void follow(void)
{
	bool more = true;

	input_keep_last(MAX_LINES);
	while (more) {
		int64_t end;

		more = follow_piece();
		for (end = now_ms() + CATCH_UP_MS; more && more_is_waiting() && now_ms() < end;)
			more = follow_piece();
		if (is_new)
			show_lines();
		is_new = false;
	}
}

static void show_whole(const char *bytes, size_t size)
{
	char *text __owned = decode_whole(bytes, size);

	if (escapes)
		unescape(text);
	input_feed_whole(text);
	show_lines();
}

static void show_input(void)
{
	char *bytes __owned = must_have(malloc(MAX_READ + 1));
	size_t size = 0, got;

	while ((got = read_piece(bytes + size, MAX_READ + 1 - size))) {
		size += got;
		if (size > MAX_READ)
			errx(1, "the text is longer than 1 MiB; -f shows its last lines");
	}
	show_whole(bytes, size);
}

static void show_words(char **words)
{
	char *text __owned = join_words(words);

	show_whole(text, strlen(text));
}

static int run(char **words)
{
	if (look.live && *words)
		misuse("--follow reads standard input, and takes no words");
	if (look.live && (look.page_ms || look.notice_ms || look.background))
		misuse("--follow cannot go with --pages, --for or --background");
	if (escapes && !*words)
		misuse("--escapes is for words, and not for standard input");
	show = layout_open(&look);

	if (look.live)
		follow();
	else if (*words)
		show_words(words);
	else
		show_input();
	return show_finish(show);
}

static const struct command_option options[] = {
	{ 'f', "follow", NULL, "Show each line of input as it arrives", .flag = &look.live },
	ENCODING_OPTION,
	{ 0, "escapes", NULL, "Read \\n, \\t, \\\\ and \\uHHHH in the words", .flag = &escapes },
	{ 0, "wrap", NULL, "Break long lines at spaces", .flag = &look.wrap },
	{ 0, "pages", "SECONDS", "Show a long text one screenful at a time", .ms = &look.page_ms },
	{ 's', "speed", "1-4", "How fast a long row scrolls; 4 is the fastest",
	  .number = &look.speed, .most = MAX_SPEED },
	{ 0, "pause", "SECONDS", "Pause a scrolling row at its start", .ms = &look.pause_ms,
	  .may_be_zero = true, .flag = &look.has_pause },
	LAYOUT_OPTIONS(look),
	SHOW_OPTIONS(look),
	{ }
};

const struct command text_command = { "[--] [WORD...]", options, 0, INT_MAX, run };
