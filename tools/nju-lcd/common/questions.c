// SPDX-License-Identifier: GPL-2.0
#include <linux/input.h>
#include <sys/ioctl.h>

#include "common/questions.h"
#include "common/events.h"

/* As from brief(), with no space at either end. Bytes are read one by one, so none waits unseen. */
const char *ask_line(const char *question)
{
	char line[128];
	size_t size = 0;
	char c;

	fputs(question, stdout);
	for (;;) {
		wait_for(STDIN_FILENO, -1, FOREVER);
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
	return brief("%.*s", (int)size, line);
}

/* 1, 0, or -1 for neither */
int yes_or_no(const char *answer)
{
	if (!strcasecmp(answer, "y") || !strcasecmp(answer, "yes"))
		return 1;
	return !strcasecmp(answer, "n") || !strcasecmp(answer, "no") ? 0 : -1;
}

bool ask_yes(const char *question)
{
	const char *prompt = keep(brief("%s [y/n] ", question));
	int answer;

	do
		answer = yes_or_no(ask_line(prompt));
	while (answer < 0);
	return answer;
}

/* The keys are kept from other programs, for one of them may be a power key. */
int keys_open(const struct display *display)
{
	const char *path = display->nodes[NODE_KEYS];
	int fd = display_open(display, path, O_RDONLY);

	if (ioctl(fd, EVIOCGRAB, 1))
		display_fail(display, path);
	return fd;
}

/* Wait for a key. Return false instead once a line has been typed, which is left unread. */
bool keys_next(const struct display *display, int fd, struct stroke *stroke)
{
	struct input_event event;

	stroke->scan = -1;
	while (wait_for(fd, STDIN_FILENO, FOREVER) == fd) {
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
