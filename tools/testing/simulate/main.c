// SPDX-License-Identifier: GPL-2.0
/* nju-sim: the hands and eyes of a program that runs in tools/simulate */
#include "displays.h"
#include "guest/remote.h"

#define USAGE	"usage: nju-sim show [DISPLAY] | key ROW COLUMN [MS] | remote ADDRESS COMMAND"
/* Longer than a driver takes to wake a display and send it a change */
#define SETTLE_MS	300
#define TAP_MS		200
#define NEC_FRAME_MS	110

static int number(const char *word, int most)
{
	char *end;
	long value = strtol(word, &end, 0);

	if (*end || end == word || value < 0 || value > most)
		die("%s is no number from 0 to %d", word, most);
	return value;
}

/* While the guest idles, its clock follows the host's, which would garble the frame. */
static void send_button(const struct rig *panel, int address, int command)
{
	int64_t end = now_ns() + NEC_FRAME_MS * MS;

	send_nec(panel, address, command);
	while (now_ns() < end)
		;
	await_remote(panel);
}

static void print_violations(void)
{
	for (const struct rig *display = displays; display < displays + display_count; display++)
		if (state(display, "violations"))
			fprintf(stderr, "NJU%d: a violation of the datasheet: %s\n", display->chip,
				state_text(display, "violation"));
}

static bool is(char **words, const char *name, int least, int most)
{
	int count = 0;

	while (words[count])
		count++;
	return count > least && count <= most + 1 && !strcmp(*words, name);
}

/* "up", "watch" and "report" are for tools/simulate itself. */
int main(int argc, char **argv)
{
	char **words = argv + 1;

	if (is(words, "up", 0, argc)) {
		displays_bring_up(words + 1);
		return 0;
	}

	displays_find();
	if (is(words, "show", 0, 1)) {
		sleep_ms(SETTLE_MS);
		if (words[1])
			view_print(display_called(words[1]));
		else
			view_print_all(NULL);
	} else if (is(words, "key", 2, 3)) {
		tap(display_called("6436"), number(words[1], 5), number(words[2], 4),
		    words[3] ? number(words[3], 3600000) : TAP_MS, TAP_MS);
	} else if (is(words, "remote", 2, 2)) {
		send_button(display_called("6436"), number(words[1], 255), number(words[2], 255));
	} else if (is(words, "watch", 0, 0)) {
		view_watch();
	} else if (is(words, "report", 1, 1)) {
		sleep_ms(SETTLE_MS);
		view_print_all(words[1]);
		print_violations();
	} else {
		die(USAGE);
	}
	return 0;
}
