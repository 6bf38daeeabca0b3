// SPDX-License-Identifier: GPL-2.0
/* nju-lcd clock */
#include <sys/timerfd.h>
#include <time.h>

#include "common/command.h"
#include "show/encodings.h"
#include "show/layout.h"

#define MAX_TIME	1024
#define DAY		(24 * 60 * 60)

static struct look look = { .live = true, .is_clock = true };
static const char *time_format = "%H:%M";
static bool steady;

/* A format may give an empty text at some times, so that is an error only at start-up. */
static bool format_time(char *text, time_t when)
{
	if (strftime(text, MAX_TIME, time_format, localtime(&when)))
		return true;
	*text = '\0';
	return false;
}

/* If the text stays the same for a whole minute, it can change only at the start of a minute. */
static time_t next_change(time_t now, const char *shown)
{
	char text[MAX_TIME];
	time_t when = now;

	do {
		when += when % 60 || when < now + 60 ? 1 : 60;
		format_time(text, when);
	} while (!strcmp(text, shown) && when < now + DAY);
	return when;
}

/* On segment digits a colon takes no digit, but a space would, so remove the colon instead. */
static void hide_colon(char *colon, bool on_digits)
{
	if (on_digits)
		memmove(colon, colon + 1, strlen(colon));
	else
		*colon = ' ';
}

/* Return the colon to blink: the first one, unless its row scrolls, which a blink would restart. */
static char *find_blinker(char *const *lines, int count)
{
	for (int i = 0; !steady && i < count; i++)
		if (strchr(lines[i], ':'))
			return layout_fits(lines[i]) ? strchr(lines[i], ':') : NULL;
	return NULL;
}

/* Show the time @now, and return when the text will next change. */
static time_t show_time(const struct display *display, time_t now)
{
	char text[MAX_TIME], *lines[MAX_LINES + 1], *colon;
	char *utf8 __owned = NULL;
	int count = 0;

	format_time(text, now);
	utf8 = decode_whole(text, strlen(text));
	for (char *rest = utf8; rest && count < (int)ARRAY_SIZE(lines);)
		lines[count++] = strsep(&rest, "\n");

	colon = find_blinker(lines, count);
	if (colon && now % 2)
		hide_colon(colon, display->has & HAS_DIGITS);
	layout_show(lines, count);
	return colon ? now + 1 : next_change(now, text);
}

/*
 * A Raspberry Pi sets its clock well after booting, so the sleep also ends when the time is
 * set. Return false when the command should end.
 */
static bool sleep_until(struct show *show, int timer, time_t when)
{
	struct itimerspec alarm = { .it_value.tv_sec = when };

	if (!timerfd_settime(timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &alarm, NULL))
		return show_wait(show, timer);
	if (errno != ECANCELED)
		err(1, "cannot set a timer");
	return true;
}

static int run(char **words)
{
	int timer = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC);
	char text[MAX_TIME];
	struct timespec now;
	struct show *show;

	show = layout_open(&look);
	if (!format_time(text, time(NULL)))
		misuse("the format gives no text, or more than %d bytes", MAX_TIME);
	do
		clock_gettime(CLOCK_REALTIME, &now);
	while (sleep_until(show, timer, show_time(&show->display, now.tv_sec)));
	return 0;
}

static const struct command_option options[] = {
	{ 'T', "format", "FORMAT", "A strftime format; %H:%M by default", .text = &time_format },
	{ 'S', "steady", NULL, "Do not blink the colon", .flag = &steady },
	{ 0, "for", "SECONDS", "Show for this long, on top of what is there",
	  .ms = &look.notice_ms, .hint = ", and --format takes a format" },
	ENCODING_OPTION,
	LAYOUT_OPTIONS(look),
	{ }
};

const struct command clock_command = { .options = options, .run = run };
