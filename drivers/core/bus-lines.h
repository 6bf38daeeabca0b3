/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_BUS_LINES_H
#define NJU_BUS_LINES_H

#include "bus-types.h"
#include "compat/delay.h"
#include "pin.h"

/**
 * struct nju_lines - a bus's GPIOs; it is the first member of that bus's state
 * @select: register select
 * @cs: chip select, unless it is tied active or belongs to an SPI controller
 * @strobe: E, WR or the serial clock
 * @rw: R/W or RD, if wired
 * @data: the data lines that the host drives
 * @posted: a pin to read back, if writes may reach the pins late
 * @driven: the levels of @data
 * @selected: the level of @select, or -1 if unknown
 * @margin_ns: by how much a delay may fall short
 * @sleeps: at least one pin is on a GPIO expander
 * @listening: the @data pins may be configured as inputs
 */
struct nju_lines {
	struct gpio_desc *select;
	struct gpio_desc *cs;
	struct gpio_desc *strobe;
	struct gpio_desc *rw;
	struct gpio_descs *data;
	struct gpio_desc *posted;
	unsigned long driven;
	int selected;
	unsigned int margin_ns;
	bool sleeps;
	bool listening;
};

/* Return once every posted write has reached its pin. */
static inline void nju_lines_flush(const struct nju_lines *lines)
{
	if (lines->posted)
		gpiod_get_value(lines->posted);
}

/* Wait for at least @ns, as seen at the pins. */
static inline void nju_lines_pause(const struct nju_lines *lines, int ns)
{
	if (ns <= 0)
		return;

	nju_lines_flush(lines);
	nju_ndelay(ns + lines->margin_ns);
}

/* Like nju_pin_set(), but faster for inner loops: it does not call gpiod_cansleep(). */
static inline int nju_lines_set(const struct nju_lines *lines, struct gpio_desc *pin, bool value)
{
	if (lines->sleeps)
		return nju_pin_set(pin, value);

	gpiod_set_value(pin, value);
	return 0;
}

void *nju_lines_alloc(struct nju_bus *bus, size_t size);
int nju_lines_finish(struct nju_bus *bus);
int nju_lines_claim_idle(struct nju_bus *bus, const char *name, bool required,
			 struct gpio_desc **pin);
void nju_lines_inspect(struct nju_lines *lines);
int nju_lines_select(struct nju_lines *lines, bool level);
int nju_lines_move(struct nju_lines *lines, unsigned long bits, int strobe);
int nju_lines_drive(struct nju_lines *lines, unsigned long bits);
int nju_lines_lower(struct nju_lines *lines);
int nju_lines_listen(struct nju_bus *bus);
int nju_lines_check(struct nju_bus *bus);

#endif /* NJU_BUS_LINES_H */
