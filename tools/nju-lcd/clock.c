// SPDX-License-Identifier: GPL-2.0
/* nju-lcd clock */
#include <sys/timerfd.h>
#include <time.h>

#include "show/show.h"

#define MAX_TIME	256
#define DAY		(24 * 60 * 60)

static void format_time(char *text, const char *format, time_t when)
{
	if (!strftime(text, MAX_TIME, format, localtime(&when)))
		errx(EXIT_USAGE, "the format gives no text, or more than %d bytes", MAX_TIME);
}

/* Whatever does not change within a minute changes at the start of one. */
static time_t next_change(const char *format, time_t now, const char *shown)
{
	char text[MAX_TIME];
	time_t when = now;

	do {
		when += when % 60 || when < now + 60 ? 1 : 60;
		format_time(text, format, when);
	} while (!strcmp(text, shown) && when < now + DAY);
	return when;
}

/* Among digits, a colon takes no room, and a space would. */
static void hide_colon(char *text, bool on_digits)
{
	char *colon = strchr(text, ':');

	if (on_digits)
		memmove(colon, colon + 1, strlen(colon));
	else
		*colon = ' ';
}

static void show(char *text, int rows)
{
	char *lines[MAX_LINES];
	int count = 0;

	for (; text; count++) {
		if (count == rows)
			errx(1, "the format has more lines than the display's %d", rows);
		lines[count] = strsep(&text, "\n");
		if (!page_fits(lines[count]))
			errx(1, "\"%s\" does not fit on the display", lines[count]);
	}
	page_show(lines, count);
}

/* A Raspberry Pi sets its time well after it has started, and that ends the sleep too. */
static void sleep_until(int timer, time_t when)
{
	struct itimerspec alarm = { .it_value.tv_sec = when };

	if (!timerfd_settime(timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &alarm, NULL))
		page_wait(timer);
	else if (errno != ECANCELED)
		err(1, "cannot set a timer");
}

int run_clock(const struct options *options)
{
	const char *format = options->format ? options->format : "%H:%M";
	int timer = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC), rows;
	static struct display display;

	display = display_choose(options->display, HAS_TEXT);
	rows = page_open(&display, options);
	for (;;) {
		char text[MAX_TIME];
		struct timespec now;
		time_t next;

		clock_gettime(CLOCK_REALTIME, &now);
		format_time(text, format, now.tv_sec);
		if (options->steady || !strchr(text, ':')) {
			next = next_change(format, now.tv_sec, text);
		} else {
			next = now.tv_sec + 1;
			if (now.tv_sec % 2)
				hide_colon(text, display.has & HAS_DIGITS);
		}
		show(text, rows);
		sleep_until(timer, next);
	}
}
