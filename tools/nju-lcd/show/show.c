// SPDX-License-Identifier: GPL-2.0
/* The driver knows who owns each row, and ends the notices. See "rows" in the ABI file. */
#include <signal.h>
#include <sys/param.h>
#include <sys/random.h>

#include "common/events.h"
#include "common/rows.h"
#include "show.h"

static bool is_moving(const struct show *show)
{
	return show->rows & show->motion.rows && show->motion.due != NEVER;
}

/* @verb is "take" or "keep". @ms is a notice's time from now on, or -1 to leave that. */
static void draw(struct show *show, uint32_t rows, const char *verb, int ms)
{
	char *options __owned = format(" %s=%u", verb, show->token);

	if (ms >= 0)
		append(&options, " ms=%d", ms);
	show->surface->draw(show->file, rows, options);
}

static void on_signal(void *data)
{
	struct show *show = data;
	sigset_t pending;

	sigpending(&pending);
	if (show->look->notice_ms && sigismember(&pending, SIGINT)) {
		draw(show, show->taken, "keep", 0);
	} else if (show->clock_rows) {
		show->surface->set_lines(NULL, 0, 0);
		draw(show, show->clock_rows, "keep", -1);
	} else if (is_moving(show)) {
		show->surface->rewind();
		draw(show, show->rows, "keep", -1);
	}
}

/* Choose the display, which must have a capability in @needs. */
void show_open(struct show *show, unsigned int needs, const struct look *look)
{
	*show = (struct show) {
		.display = display_choose(needs), .look = look, .notice_end = NEVER,
	};
	show->surface = show->display.has & HAS_PIXELS ? &pixel_surface : &message_surface;
	show->surface->open(&show->display, look);
	show->file = rows_open(&show->display, look->notice_ms);
	/* Early in a boot there is no entropy yet, and a process ID is unique enough then. */
	if (getrandom(&show->token, sizeof(show->token), GRND_NONBLOCK) < 0 || !show->token)
		show->token = getpid();
}

/* Show the surface's new content on @rows. A notice takes its rows only once. */
void show_write(struct show *show, uint32_t rows, struct motion motion)
{
	int ms = show->look->notice_ms;

	if (!show->taken)
		on_signal_to_end(on_signal, show);
	show->motion = motion;
	if (motion.rows)
		show->motion.due = motion.advance(now_ms());
	if (ms && show->taken) {
		draw(show, show->taken, "keep", -1);
		return;
	}

	draw(show, rows, "take", ms ? ms : -1);
	show->taken = rows;
	show->rows = rows;
	if (ms)
		show->notice_end = now_ms() + ms + 1;
}

/* Keep the content moving until @fd is readable. Return false once the command should end. */
bool show_wait(struct show *show, int fd)
{
	bool is_notice = show->notice_end != NEVER;

	while (is_notice ? show->rows : is_moving(show) || fd >= 0) {
		int ready;

		wait_watch(&show->display);
		ready = wait_for_change(is_notice || is_moving(show) ? show->file : -1, fd,
					MIN(is_moving(show) ? show->motion.due : NEVER,
					    show->notice_end));
		if (fd >= 0 && ready == fd)
			return true;
		/* The file counts as changed until it has been read. */
		if (ready == show->file || now_ms() >= show->notice_end)
			show->rows &= rows_owned(&show->display, show->file, show->token);
		if (is_moving(show) && now_ms() >= show->motion.due) {
			show->motion.due = show->motion.advance(now_ms());
			draw(show, show->rows, "keep", -1);
		}
	}
	return false;
}

/* No more content will come. Return the exit status once no row needs this command. */
int show_finish(struct show *show)
{
	if (show->look->background && !is_moving(show))
		return 0;
	if (show->look->background)
		go_into_background();
	show_wait(show, -1);
	return 0;
}
