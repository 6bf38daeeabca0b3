// SPDX-License-Identifier: GPL-2.0
/* Each row shows its notice, or else its message text, or else the text of /dev/lcd. */
#include <linux/cleanup.h>

#include "auxdisplay/nju-char.h"
#include "dev-lcd-file.h"

#define ROWS		2
/* The model counts time in ticks. A notice ends in the middle of one. */
#define TICK_MS		3600000

/* A text is a number, and 0 is a blank row. */
static struct row {
	int notice, message, screen;
	bool has_message;
	unsigned int ticks, token;
} model[ROWS];

static const char * const lists[] = { [1] = "0", [2] = "1", [3] = "0-1" };

static int shown(const struct row *row)
{
	if (row->ticks)
		return row->notice;
	return row->has_message ? row->message : row->screen;
}

static ssize_t write_rows(struct kunit *test, const char *file, unsigned long rows,
			  const char *option, unsigned int value, int text)
{
	char line[64];

	sprintf(line, rows == 3 ? "%s %s=%u:%d\n%d" : "%s %s=%u:%d", lists[rows], option, value,
		text, text);
	return recorder_set(test->priv, file, line);
}

static void write_all(struct kunit *test, bool to_message, int text)
{
	char line[32];

	sprintf(line, to_message ? "%d" : "\f%d\n%d", text, text);
	if (to_message)
		SET(test, "message", line);
	else
		lcd_print(test, line);

	for (int y = 0; y < ROWS; y++) {
		model[y].has_message = to_message;
		model[y].message = y ? 0 : text;
		model[y].screen = to_message ? model[y].screen : text;
		model[y].token = 0;
	}
}

static void write_as_owner(struct kunit *test, unsigned long rows, bool takes, int text)
{
	unsigned int token = 1 + pick(3), y;
	bool drawn = false;

	for_each_set_bit(y, &rows, ROWS) {
		if (!takes && model[y].token != token)
			continue;
		model[y].has_message = true;
		model[y].message = text;
		model[y].token = token;
		drawn = true;
	}
	KUNIT_EXPECT_EQ(test, min_t(int, 0, write_rows(test, "rows", rows, takes ? "take" : "keep",
						       token, text)), drawn ? 0 : -ESTALE);
}

static void write_notice(struct kunit *test, unsigned long rows, int text)
{
	unsigned int ticks = pick(4), y;

	KUNIT_EXPECT_GT(test, write_rows(test, "notice", rows, "ms",
					 ticks ? ticks * TICK_MS - TICK_MS / 2 : 0, text), 0);
	for_each_set_bit(y, &rows, ROWS) {
		model[y].notice = text;
		model[y].ticks = ticks;
	}
}

/* Instead of waiting, bring the notices' ends nearer. */
static void tick(struct kunit *test)
{
	struct recorder *recorder = test->priv;
	struct nju_device *nju = dev_get_drvdata(recorder->dev);

	for (int y = 0; y < ROWS; y++) {
		guard(mutex)(nju->rows->lock);
		nju->rows->until[y] = ktime_sub_ms(nju->rows->until[y], TICK_MS);
		model[y].ticks -= !!model[y].ticks;
	}
	recorder_flush(recorder);
}

static void compare(struct kunit *test)
{
	char wanted[32];

	sprintf(wanted, shown(&model[1]) ? "%d\n%d" : "%d", shown(&model[0]), shown(&model[1]));
	EXPECT_ROWS(test, wanted);
	sprintf(wanted, "%u\n%u\n", model[0].token, model[1].token);
	KUNIT_EXPECT_STREQ(test, recorder_get(test->priv, "rows"), wanted);
}

static void write_at_random(struct kunit *test)
{
	memset(model, 0, sizeof(model));
	SET(test, "notice", "0-1 ms=0:");
	write_all(test, false, 99);

	for (int text = 1; text < 30; text++) {
		unsigned int action = pick(8), rows = 1 + pick(3);

		if (action < 2)
			write_all(test, action, text);
		else if (action < 5)
			write_as_owner(test, rows, action == 2, text);
		else if (action < 7)
			write_notice(test, rows, text);
		else
			tick(test);
		compare(test);
	}
}

static void the_rows_follow_the_model(struct kunit *test)
{
	try_seeds(test, 20, write_at_random);
}

static void a_row_leaves_the_other_as_it_is(struct kunit *test)
{
	lcd_print(test, "\033[LG01f111f;\f\033[Lx0y0;a\337b\nold");
	recorder_take(test->priv);
	SET(test, "rows", "1:new");
	EXPECT_SENT(test, "90 [6e 65 77]");
}

static void a_bad_write_changes_nothing(struct kunit *test)
{
	static const char * const writes[][2] = {
		{ "rows", "text" }, { "rows", ":a" }, { "rows", "2:a" }, { "rows", "0:a\nb" },
		{ "rows", "0 take:a" }, { "rows", "0 take=x:a" }, { "rows", "0 keep=0:a" },
		{ "rows", "0 take=1 keep=1:a" }, { "rows", "0 ms=1:a" }, { "rows", "0 line=3:a" },
		{ "notice", "0:a" }, { "notice", "0 ms=-1:a" }, { "notice", "0 ms=1 colour=1:a" },
	};

	SET(test, "message", "one\ntwo");
	for (unsigned int i = 0; i < ARRAY_SIZE(writes); i++)
		KUNIT_EXPECT_LT_MSG(test, recorder_set(test->priv, writes[i][0], writes[i][1]), 0,
				    "%s", writes[i][1]);
	EXPECT_ROWS(test, "one\ntwo");
}

static struct kunit_case layers_tests[] = {
	KUNIT_CASE(the_rows_follow_the_model),
	KUNIT_CASE(a_row_leaves_the_other_as_it_is),
	KUNIT_CASE(a_bad_write_changes_nothing),
	{ }
};

static struct kunit_suite layers_suite = {
	.name = "nju_layers",
	.test_cases = layers_tests,
	.init = lcd_add,
	.exit = recorder_exit,
};

kunit_test_suite(layers_suite);
