/* SPDX-License-Identifier: GPL-2.0 */
/* nju-system: a Pi with all five chips, as its owner meets it. */
#ifndef SYSTEM_H
#define SYSTEM_H

#include "guest/remote.h"

enum { LCD_6635, LCD_6636, LCD_6467, LCD_6580, PANEL };

extern struct rig rigs[RIG_SOCKETS];

/* wire.c */
void wire_chips(void);

/* main.c. These end the step if they do not hold. */
void expect(bool holds, const char *what);
__printf(1, 2) void as_pi(const char *format, ...);
#define await(condition) do {						\
	int64_t end = now_ns() + 30000 * MS;				\
									\
	while (!(condition) && now_ns() < end)				\
		sleep_ms(200);						\
	expect(condition, #condition);					\
} while (0)

/* recipes.c */
void recipes_work(void);

/* steps.c */
bool shows(int socket, const char *text);
bool a_key_makes(const char *file);
void keep_only(int socket);

struct step {
	const char *name;
	void (*run)(void);
};

/* Ended by one with no name */
extern const struct step steps[];

#endif
