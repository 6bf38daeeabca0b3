// SPDX-License-Identifier: GPL-2.0
/*
 * Whoever comes later gets the rows. A program that was only keeping its text moving
 * then ends, and a live one draws again when it has something new. A notice is the
 * exception: the others hold still under it, and go on when it has gone.
 */
#include <sys/param.h>

#include "claims.h"
#include "common/events.h"
#include "common/plugin.h"
#include "show.h"

#define NEVER		INT64_MAX
/* A notice that is killed rings before its claim has gone, so its end is also looked for. */
#define PAUSED_MS	250

static const struct display *display;
static const struct surface *surface;
static struct look *look;
static struct slides slides;

static enum { STILL, MOVING, PAUSED } state;
static int turns;
static int64_t slide_due = NEVER, step_due = NEVER, notice_end = NEVER;
static bool has_drawn;
static struct area clock_area;

static void take_turn(void)
{
	claim_take(CLAIM_TURN, whole_of(display));
}

static void stand(int how)
{
	surface->stop();
	state = how;
	slide_due = NEVER;
	step_due = NEVER;
	if (how == STILL)
		claim_drop(CLAIM_MOTION);
}

static bool is_covered(void)
{
	return !look->notice_ms && claim_is_held(CLAIM_NOTICE, slides.area);
}

static void plan_step(void)
{
	step_due = surface->step_ms() > 0 ? now_ms() + surface->step_ms() : NEVER;
}

/* In this program's turn */
static void draw(void)
{
	bool is_last = slides.count == 1 || turns + 1 == slides.count * slides.rounds;
	int ms;

	if (is_covered()) {
		stand(PAUSED);
		return;
	}

	ms = slides.draw(turns % slides.count, slides.area);
	has_drawn = true;
	state = MOVING;
	slide_due = is_last ? NEVER : now_ms() + ms;
	plan_step();
	if (is_last && !surface->step_ms())
		stand(STILL);
}

/* The rows that a clock has, if it is under this notice */
static struct area find_clock(void)
{
	struct area area = {};

	for (int row = slides.area.top; row < slides.area.top + slides.area.height; row++) {
		if (!claim_is_held(CLAIM_CLOCK, (struct area) { row, 1 }))
			continue;
		if (!area.height)
			area.top = row;
		area.height = row + 1 - area.top;
	}
	return area;
}

static void begin_notice(void)
{
	claim_take(CLAIM_NOTICE, slides.area);
	claims_ring();
	claim_take(CLAIM_TICKER, whole_of(display));
	claim_drop(CLAIM_TICKER);

	take_turn();
	surface->save();
	clock_area = find_clock();
	notice_end = now_ms() + look->notice_ms;
}

/* In this program's turn. A clock that was stopped meanwhile could not blank its rows. */
static void end_notice(void)
{
	stand(STILL);
	notice_end = NEVER;
	if (has_drawn && surface->is_intact(slides.area)) {
		surface->restore(slides.area);
		if (clock_area.height && !claim_is_held(CLAIM_CLOCK, clock_area))
			surface->draw(NULL, 0, clock_area);
	}
	claim_drop(CLAIM_NOTICE);
	claims_ring();
}

static void interrupted(void)
{
	take_turn();
	surface->stop();
	if (notice_end != NEVER)
		end_notice();
	if (look->is_clock && has_drawn && !is_covered() && surface->is_intact(slides.area))
		surface->draw(NULL, 0, slides.area);
}

const struct surface *show_open(const struct display *chosen, struct look *given)
{
	display = chosen;
	look = given;
	surface = &message_surface;
	if (display->has & HAS_DOTS)
		surface = plugin_load("dots", "dots_surface");

	surface->open(display, look);
	claims_open(display);
	atexit(surface->stop);
	on_signal_to_end(interrupted);
	return surface;
}

/* Show these in the place of whatever this program has shown before. */
void show_slides(struct slides next)
{
	slides = next;
	turns = 0;
	claim_drop(CLAIM_MOTION);
	if (look->notice_ms) {
		begin_notice();
	} else {
		/* A change of the whole display ends a notice. One of a row waits for it. */
		if (!look->live && slides.area.height == display->height) {
			claim_take(CLAIM_NOTICE, slides.area);
			claim_drop(CLAIM_NOTICE);
		}
		if (!look->live || !is_covered())
			claim_take(CLAIM_MOTION, slides.area);
		take_turn();
	}

	if (look->is_clock) {
		claim_drop(CLAIM_CLOCK);
		claim_try(CLAIM_CLOCK, slides.area);
	}
	draw();
	claim_drop(CLAIM_TURN);
}

bool show_has_drawn(void)
{
	return has_drawn;
}

/* In this program's turn: do what the other programs and the time ask for. */
static void attend(void)
{
	int64_t now = now_ms();

	if (notice_end != NEVER) {
		if (now >= notice_end || claim_is_wanted(CLAIM_NOTICE, slides.area))
			end_notice();
	} else if (claim_is_wanted(CLAIM_MOTION, slides.area)) {
		stand(STILL);
	}

	if (state == STILL)
		return;
	if (state == PAUSED || is_covered()) {
		claim_try(CLAIM_MOTION, slides.area);
		draw();
	} else if (!surface->is_intact(slides.area)) {
		stand(STILL);
	} else if (now >= slide_due) {
		turns = (turns + 1) % (slides.count * MAX(slides.rounds, 1));
		draw();
	} else if (now >= step_due) {
		surface->step(slides.area);
		plan_step();
	}
}

static bool is_busy(void)
{
	return state != STILL || notice_end != NEVER;
}

/* Return whether @fd can be read. */
static bool wait_once(int fd)
{
	int bell = is_busy() ? claims_listen() : -1;
	static bool watching;
	int64_t due;

	if (!watching)
		wait_watch(display);
	watching = true;

	if (is_busy()) {
		take_turn();
		attend();
		claim_drop(CLAIM_TURN);
	}
	if (fd < 0 && !is_busy())
		return false;

	due = MIN(MIN(slide_due, step_due), notice_end);
	if (state == PAUSED || (is_busy() && bell < 0))
		due = MIN(due, now_ms() + PAUSED_MS);
	return wait_for(bell, fd, due == NEVER ? FOREVER : MAX(due - now_ms(), 0)) == fd && fd >= 0;
}

/* Keep things moving until @fd can be read. */
void show_wait(int fd)
{
	while (!wait_once(fd))
		;
}

/* No more will come. Return the exit status once the display needs this program no longer. */
int show_finish(void)
{
	look->live = false;
	if (look->background && is_busy() && daemon(false, false))
		err(1, "cannot go into the background");
	while (is_busy())
		wait_once(-1);
	return 0;
}
