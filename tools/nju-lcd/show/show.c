// SPDX-License-Identifier: GPL-2.0
/* This implements the section SHARING A DISPLAY of nju-lcd.1. */
#include <sys/param.h>

#include "common/events.h"
#include "show.h"

#define RENEW_MS	(LEASE_MS / 4)

static enum claim claim_of(const struct show *show)
{
	return show->look->notice_ms ? CLAIM_NOTICE : CLAIM_OWNER;
}

static uint32_t covered_rows(const struct show *show)
{
	return claim_of_others(&show->claims, CLAIM_NOTICE);
}

/* Draw what has changed, on the rows that no notice covers. */
static void draw(struct show *show)
{
	uint32_t visible = show->rows & ~covered_rows(show);
	bool moves = visible & show->motion.rows && now_ms() >= show->motion.due;

	if (moves)
		show->motion.due = show->motion.advance(now_ms());
	if (moves || visible & show->waiting)
		show->surface->draw(visible);
	show->waiting = show->rows & ~visible;

	/* A command that has no row left to move is done. */
	if (show->motion.due == NEVER)
		show->motion.rows = 0;
	if (!show->look->notice_ms && !show->waiting && !(show->rows & show->motion.rows))
		show->rows = 0;
	show->renewed = now_ms();
	claim_hold(&show->claims, claim_of(show), show->rows);
}

static void blank(struct show *show, uint32_t rows)
{
	show->surface->set_lines(NULL, 0, 0);
	if (rows)
		show->surface->draw(rows);
}

/* A clock that has ended under the notice could not blank its rows, so the notice does. */
static void end_notice(struct show *show)
{
	uint32_t rows = show->rows & ~show->waiting;

	show->surface->restore(rows);
	blank(show, rows & show->clocks_below & ~claim_of_others(&show->claims, CLAIM_CLOCK));
	show->rows = 0;
	claims_notify(&show->claims);
}

/* Give up the rows that a later command asks for, or that some program has written over. */
static void give_way(struct show *show)
{
	uint32_t wanted = claim_of_others(&show->claims, CLAIM_WANTED + claim_of(show));
	uint32_t on_show = show->rows;

	/* If this process was stopped past its lease, any changed row may have a new owner. */
	if (now_ms() < show->renewed + LEASE_MS)
		on_show &= ~show->waiting & ~covered_rows(show);
	show->rows &= ~show->surface->changed(on_show);

	if (!show->look->notice_ms)
		show->rows &= ~wanted;
	else if (!show->rows || show->rows & wanted || now_ms() >= show->notice_end)
		end_notice(show);
}

static void on_signal(void *data)
{
	struct show *show = data;
	uint32_t clock_rows;

	turn_begin(&show->claims);
	if (show->rows) {
		show->notice_end = 0;
		give_way(show);
		show->surface->rewind();
		show->waiting = show->rows & show->motion.rows;
		show->motion.rows = 0;
		draw(show);
	}
	clock_rows = show->clock_rows & ~covered_rows(show);
	if (clock_rows)
		blank(show, clock_rows & ~show->surface->changed(clock_rows));
}

/* Choose the display, which must have a capability in @needs. */
void show_open(struct show *show, unsigned int needs, const struct look *look)
{
	*show = (struct show) { .display = display_choose(needs), .look = look };
	show->surface = show->display.has & HAS_PIXELS ? &pixel_surface : &message_surface;
	show->surface->open(&show->display, look);
	show->claims = claims_open(&show->display);
}

/* A notice ends an earlier notice on its rows, and leaves the owners of those rows alone. */
static void begin_notice(struct show *show, uint32_t rows)
{
	claim_evict(&show->claims, CLAIM_NOTICE, rows);
	show->surface->save();
	show->clocks_below = claim_of_others(&show->claims, CLAIM_CLOCK);
	show->notice_end = now_ms() + show->look->notice_ms;
	show->rows = rows;
	claims_notify(&show->claims);
}

/* The last command to write a row owns it. Only a write to the whole display ends a notice. */
static void take_rows(struct show *show, uint32_t rows)
{
	claim_hold(&show->claims, CLAIM_OWNER, 0);
	if (rows == whole_of(&show->display) && !show->look->live)
		claim_evict(&show->claims, CLAIM_NOTICE, rows);
	claim_evict(&show->claims, CLAIM_OWNER, rows);
	show->rows = rows | (show->waiting & ~claim_of_others(&show->claims, CLAIM_OWNER));
	claim_hold(&show->claims, CLAIM_CLOCK, show->clock_rows);
}

/* Show the surface's new content on @rows. */
void show_write(struct show *show, uint32_t rows, struct motion motion)
{
	if (!show->renewed)
		on_signal_to_end(on_signal, show);
	turn_begin(&show->claims);
	if (!show->look->notice_ms)
		take_rows(show, rows);
	else if (!show->notice_end)
		begin_notice(show, rows);
	show->waiting = show->rows;
	show->motion = motion;
	draw(show);
	turn_end(&show->claims);
}

/* Keep the content moving until @fd is readable. Return false once the command should end. */
bool show_wait(struct show *show, int fd)
{
	for (;;) {
		int notified = show->rows ? claims_listen(&show->claims) : -1;
		int64_t due;

		if (show->rows) {
			turn_begin(&show->claims);
			give_way(show);
			draw(show);
			turn_end(&show->claims);
		}
		if (!show->rows && (fd < 0 || show->notice_end))
			return false;

		due = show->rows ? show->renewed + RENEW_MS : NEVER;
		if (show->rows & ~show->waiting & show->motion.rows)
			due = MIN(due, show->motion.due);
		if (show->notice_end)
			due = MIN(due, show->notice_end);
		wait_watch(&show->display);
		if (wait_until(show->rows ? notified : -1, fd, due) == fd && fd >= 0)
			return true;
	}
}

/* No more content will come. Return the exit status once no row needs this command. */
int show_finish(struct show *show)
{
	if (show->look->background && show->rows)
		go_into_background();
	show_wait(show, -1);
	return 0;
}
