/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Tests that use the drivers as programs do. Each runs in a process of its own
 * on a cleared board, and fails on any violation or unexpected kernel warning.
 */
#ifndef TESTS_TEST_H
#define TESTS_TEST_H

#include "guest/model.h"

struct test {
	const char *suite, *name;
	void (*run)(struct rig *rig);
	const struct rig *rigs;
	size_t count;
	bool unplugged;
	struct test *next;
};

void add_test(struct test *test);

#define __constructor	__attribute__((__constructor__))

#define DEFINE_TEST(title, table, manual)						\
	static void test_##title(struct rig *rig);					\
	static void __constructor add_##title(void)					\
	{										\
		static struct test test = {						\
			SUITE, #title, test_##title, table, ARRAY_SIZE(table), manual, NULL \
		};									\
		add_test(&test);							\
	}										\
	static void test_##title(struct rig *rig)

/* Run the body once on each rig of a table, which is brought up first. */
#define TEST(title, table)		DEFINE_TEST(title, table, false)
/* The same, for a body that brings the rig up itself. */
#define TEST_UNPLUGGED(title, table)	DEFINE_TEST(title, table, true)

__noreturn void skip(const char *reason);
void check_at(const char *where, bool holds);
void check_range_at(const char *where, long long value, long long least,
		    long long most);
void check_text_at(const char *where, const char *text, const char *expected);

#define STRINGIFY(number)		#number
#define LINE_OF(number)			STRINGIFY(number)
#define WHERE				__FILE__ ":" LINE_OF(__LINE__)
#define check(condition)		check_at(WHERE ": " #condition, condition)
#define check_range(value, least, most)	check_range_at(WHERE ": " #value, value, least, most)
#define check_equal(value, expected)	check_equal_at(WHERE ": " #value, value, expected)
#define check_text(text, expected)	check_text_at(WHERE, text, expected)

static inline void check_equal_at(const char *where, long long value, long long expected)
{
	check_range_at(where, value, expected, expected);
}

/* log.c */
void log_open(void);
int log_take(const char *text);
int take_spi_messages(void);
int take_bus_errors(void);
bool log_is_quiet(void);

/* use.c */
bool may_look_again(const struct rig *rig, int64_t since);
void lcd_write(const char *bytes, size_t size);
void lcd(const char *text);
void check_rows_at(const char *where, const struct rig *rig, const char *rows);
void check_picture_at(const char *where, const struct picture *seen, const struct picture *wanted);
int refusal(const struct rig *rig, const char *file, const char *text);
void draw_pattern(const struct rig *rig, unsigned int pattern);
bool shows_pattern(const struct rig *rig, unsigned int pattern);
void check_works(const struct rig *rig);
void shut_out_console(const struct rig *rig);
const char *fb_node(const struct rig *rig);
void check_terminal(const struct rig *rig, const char *tty, const char *text);
void start_udev(void);
int shell_as(gid_t group, const char *command);
void check_one_tap(int keys, int row, int column);
int ir_tries(void);
long decode_nec(const struct rig *rig, int events, int address, int command);
const char *released_wiring(const char *line);
void rig_boot(struct rig *rig, int socket, const char *wiring, const char *folder,
	      const char *line);
void rig_boot_circuit(struct rig *rig, int socket, const char *name);

/* parameters.c */
void check_parameters(const char *names_from, const char *folder, const char *overlay);

/* terminal.c */
void converse(const char *command);
const char *hear(void);
void say(const char *answer);
int hang_up(int signal);
const char *heard(void);
int run_command(const char *command);
void check_one_line(const char *command, int status, const char *words);
void check_dots_in(const struct rig *rig, const char *set_font, const char *text);
void check_dots(const struct rig *rig, const char *text);
void set_time(int hour, int minute, int second, int ms);
void add_firmware(const char *config);

/* lines.c */
const char *lines_on(const struct rig *rig);
const char *lines_or_motion(const struct rig *rig);
void check_lines_at(const char *where, const struct rig *rig, const char *rows);
#define check_lines(rig, rows)		check_lines_at(WHERE, rig, rows)

/* Wait until the bus is idle, and compare the display with @rows, padded with spaces. */
#define check_rows(rig, rows)		check_rows_at(WHERE, rig, rows)
#define check_picture(seen, wanted)	check_picture_at(WHERE, seen, wanted)

#endif
