// SPDX-License-Identifier: GPL-2.0
/* nju-lcd map: finding out what each segment is, in few questions */
#include <ctype.h>
#include <sys/param.h>

#include "map.h"

/* Test patterns (2, 4 with its point, 5 and 7) in which no two parts are always lit together */
static const unsigned int patterns_7[] = { 0x5b, 0xe6, 0x6d, 0x07 };
static const unsigned int patterns_14[] = { 0x5555, 0x6666, 0x7878, 0x7f80 };

static const struct display *display;
static struct panel *panel;
/* The digits for which a guess has been wrong */
static uint64_t refuted;

static void light(const int *segments, int count)
{
	char list[4 * SEGMENTS + 2], *end = list;

	if (answers_replaying())
		return;
	for (int i = 0; i < count; i++)
		end += sprintf(end, "%s%d", i ? "," : "", segments[i]);
	sprintf(end, "\n");
	display_set(display, "icons", list);
}

static void set_part(int digit, int part, int segment)
{
	panel->parts[digit][part] = segment;
	panel->segments[segment].role = STROKE;
}

static bool is_whole(int digit)
{
	for (int part = 0; part < panel->strokes; part++)
		if (panel->parts[digit][part] == UNKNOWN)
			return false;
	return true;
}

static bool all_are_whole(void)
{
	for (int digit = 0; digit < panel->digits; digit++)
		if (!is_whole(digit))
			return false;
	return true;
}

/* Return whether @digit's segments could be those of the digit @model, each plus @step. */
static bool can_follow(int digit, int model, int step)
{
	if (digit < 0 || digit >= panel->digits || is_whole(digit) || refuted & 1ULL << digit)
		return false;

	for (int part = 0; part <= panel->strokes; part++) {
		int known = panel->parts[digit][part], segment = panel->parts[model][part] + step;

		if (panel->parts[model][part] == UNKNOWN || known == segment)
			continue;
		if (known != UNKNOWN || segment < 0 || segment >= SEGMENTS ||
		    panel->segments[segment].role != UNSEEN)
			return false;
	}
	return true;
}

/* A guess that @count digits beside @model repeat its wiring, each @step segments further on */
struct guess {
	int model, way, step, count;
};

static int guessed(const struct guess *guess, int nth, int part)
{
	int segment = panel->parts[guess->model][part];

	return segment == UNKNOWN ? UNKNOWN : segment + nth * guess->step;
}

static bool confirm_pattern(const struct guess *guess, unsigned int parts)
{
	int near = guess->model + guess->way + 1;
	int far = guess->model + guess->count * guess->way + 1;
	int segments[MAX_DIGITS * MAX_PARTS], count = 0;
	char question[MAX_QUESTION];

	if (guessed(guess, 0, panel->strokes) == UNKNOWN)
		parts &= ~BIT(panel->strokes);
	for (int nth = 1; nth <= guess->count; nth++)
		for (int part = 0; part <= panel->strokes; part++)
			if (parts & BIT(part))
				segments[count++] = guessed(guess, nth, part);

	light(segments, count);
	if (!answers_replaying())
		print_diagram(panel->strokes, parts);
	if (near == far)
		sprintf(question, "Does digit %d show this, with nothing else lit?", near);
	else
		sprintf(question, "Do digits %d to %d each show this, with nothing else lit?",
			MIN(near, far), MAX(near, far));
	return answers_yes(question);
}

static bool confirm(const struct guess *guess)
{
	for (size_t i = 0; i < ARRAY_SIZE(patterns_7); i++)
		if (!confirm_pattern(guess, panel->strokes == 7 ? patterns_7[i] : patterns_14[i]))
			return false;

	for (int nth = 1; nth <= guess->count; nth++)
		for (int part = 0; part <= panel->strokes; part++)
			if (guessed(guess, nth, part) != UNKNOWN)
				set_part(guess->model + nth * guess->way, part,
					 guessed(guess, nth, part));
	return true;
}

/* After one part of @digit is named, guess the rest from a neighbour that is fully known. */
static void try_guess(int digit, int part, int way)
{
	struct guess guess = { digit - way, way };

	if (guess.model < 0 || guess.model >= panel->digits || !is_whole(guess.model) ||
	    panel->parts[guess.model][part] == UNKNOWN)
		return;

	guess.step = panel->parts[digit][part] - panel->parts[guess.model][part];
	while (can_follow(digit + guess.count * way, guess.model, (guess.count + 1) * guess.step))
		guess.count++;

	for (; guess.count; guess.count /= 2) {
		if (confirm(&guess))
			return;
		if (guess.count == 1)
			refuted |= 1ULL << digit;
	}
}

static const char *name_icon(int segment, const char *name)
{
	if (strlen(name) >= MAX_NAME || strlen(name) < 2 ||
	    name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-_")])
		return "An icon's name has 2 to 31 lower-case letters, digits or dashes.";
	for (int other = 0; other < SEGMENTS; other++)
		if (!strcmp(panel->segments[other].name, name))
			return "Another icon has that name.";

	panel->segments[segment].role = ICON;
	snprintf(panel->segments[segment].name, MAX_NAME, "%s", name);
	return NULL;
}

/* Return NULL, or what is wrong with @answer. */
static const char *name_segment(int segment, const char *answer)
{
	const char *letters = stroke_letters(panel->strokes), *letter;
	static char fault[MAX_QUESTION];
	char *rest;
	long digit = strtol(answer, &rest, 10) - 1;

	if (!*answer) {
		panel->segments[segment].role = NOTHING;
		return NULL;
	}
	if (!isdigit((uint8_t)*answer))
		return name_icon(segment, answer);
	if (digit < 0 || digit >= panel->digits) {
		sprintf(fault, "The panel has %d digits, counted from 1.", panel->digits);
		return fault;
	}
	if (!strcmp(rest, ":")) {
		panel->segments[segment].role = COLON;
		panel->segments[segment].digit = digit;
		return NULL;
	}

	letter = strchr(letters, tolower((uint8_t)*rest));
	if (strlen(rest) != 1 || !letter) {
		sprintf(fault, "After the digit comes a colon, or one of %s", letters);
		return fault;
	}
	if (panel->parts[digit][letter - letters] != UNKNOWN)
		return "Another segment has that answer. Type \"back\" to correct it.";

	set_part(digit, letter - letters, segment);
	try_guess(digit, letter - letters, 1);
	try_guess(digit, letter - letters, -1);
	return NULL;
}

/* Return whether anything lit. */
static bool ask_one(int segment)
{
	char question[MAX_QUESTION];
	const char *fault;

	sprintf(question, "What is lit? (%d) ", segment);
	light(&segment, 1);
	while ((fault = name_segment(segment, answers_ask(question))))
		answers_refuse(fault);
	return panel->segments[segment].role != NOTHING;
}

static bool ask_many(const int *segments, int count)
{
	light(segments, count);
	if (answers_yes("Is anything lit?"))
		return true;

	while (count--)
		panel->segments[segments[count]].role = NOTHING;
	return false;
}

/* The first @most segments that are still unseen */
static int list_unseen(int *segments, int most)
{
	int count = 0;

	for (int segment = 0; segment < SEGMENTS && count < most; segment++)
		if (panel->segments[segment].role == UNSEEN)
			segments[count++] = segment;
	return count;
}

/* At least one of the first @count unseen segments is visible. Find it by bisection. */
static void find_lit(int count)
{
	int segments[SEGMENTS];

	while (count > 1) {
		int half = list_unseen(segments, count / 2);

		count = ask_many(segments, half) ? half : count - half;
	}
	list_unseen(segments, 1);
	ask_one(segments[0]);
}

static void introduce(void)
{
	if (answers_replaying())
		return;
	if (panel->digits) {
		print_legend(panel->strokes);
		printf("For a stroke, type its digit, counted from the left, and its letter: 1a.\n"
		       "The point after digit 2 is \"2.\", and a colon there \"2:\".\n");
	}
	printf("For an icon, type a name. If nothing is lit, press Enter.\n");
}

/*
 * To save questions, light more segments at once the longer a run of unused segments has been.
 * Once all digits are complete, light all remaining segments together.
 */
void map_segments(const struct display *chosen, struct panel *blank)
{
	int segments[SEGMENTS], count, dark = 0;

	display = chosen;
	panel = blank;
	refuted = 0;
	memset(panel->parts, UNKNOWN, sizeof(panel->parts));

	light(segments, list_unseen(segments, SEGMENTS));
	panel->digits = answers_number("All is lit. How many digits are there? ", 0, MAX_DIGITS);
	panel->strokes = 7;
	if (panel->digits && answers_yes("Do they have diagonal strokes, 14 in all?"))
		panel->strokes = 14;
	introduce();

	while ((count = list_unseen(segments, dark < 4 ? 1 : dark))) {
		bool was_whole = all_are_whole();

		if (count == 1) {
			dark = ask_one(segments[0]) ? 0 : dark + 1;
		} else if (ask_many(segments, count)) {
			find_lit(count);
			dark = 0;
		} else {
			dark *= 3;
		}
		if (!was_whole && all_are_whole())
			dark = SEGMENTS;
	}
	light(NULL, 0);
}
