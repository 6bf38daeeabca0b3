// SPDX-License-Identifier: GPL-2.0
#include <linux/input.h>

#include "common/questions.h"
#include "common/events.h"

/* Return the answer, trimmed. Input is read unbuffered, so that poll() sees any later line. */
char *ask_line(const char *question)
{
	char line[128];
	size_t size = 0;
	char c;

	fputs(question, stdout);
	for (;;) {
		wait_until(STDIN_FILENO, -1, NEVER);
		if (read(STDIN_FILENO, &c, 1) != 1) {
			putchar('\n');
			errx(1, "the input ended before the questions did");
		}
		if (c == '\n')
			break;
		if (size < sizeof(line) && (size || c != ' '))
			line[size++] = c;
	}
	while (size && strchr(" \t\r", line[size - 1]))
		size--;
	return format("%.*s", (int)size, line);
}

/* Return 1 for yes, 0 for no, and -1 for anything else. */
int yes_or_no(const char *answer)
{
	if (!strcasecmp(answer, "y") || !strcasecmp(answer, "yes"))
		return 1;
	return !strcasecmp(answer, "n") || !strcasecmp(answer, "no") ? 0 : -1;
}

bool ask_yes(const char *question)
{
	char *prompt __owned = format("%s [y/n] ", question);
	char *answer __owned = NULL;

	do
		replace(&answer, ask_line(prompt));
	while (yes_or_no(answer) < 0);
	return yes_or_no(answer);
}

/* Wait for a key. Return false instead once a line has been typed, which is left unread. */
bool keys_next(const struct display *display, int fd, struct stroke *stroke)
{
	struct input_event event;

	stroke->scan = -1;
	while (wait_until(fd, STDIN_FILENO, NEVER) == fd) {
		if (read(fd, &event, sizeof(event)) != sizeof(event))
			display_fail(display, display->nodes[NODE_KEYS]);
		if (event.type == EV_MSC && event.code == MSC_SCAN)
			stroke->scan = event.value;
		if (event.type == EV_KEY && event.value != 2 && stroke->scan >= 0) {
			stroke->down = event.value;
			return true;
		}
	}
	return false;
}
