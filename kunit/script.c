// SPDX-License-Identifier: GPL-2.0
#include <linux/module.h>

#include "script.h"

#define HOST_PHASE_NS	2000
#define HOST_IDLE_NS	(6 * NSEC_PER_MSEC)

KUNIT_DEFINE_ACTION_WRAPPER(host_free, kfree, const void *);

static void host_drive(struct host *host, u32 mask, u32 level)
{
	host->pins.level = (host->pins.level & ~mask) | (level & mask);
	host->pins.driven |= mask;
	sim_chip_drive(host->chip, host->now, host->pins);
}

static void host_phase(struct host *host, enum sim_pin pin, bool level)
{
	host->now += HOST_PHASE_NS;
	host_drive(host, BIT(pin), level << pin);
}

static void host_shift(struct host *host, u8 bits, unsigned int count)
{
	for (; count--; bits <<= 1) {
		host_phase(host, SIM_SCK, 0);
		host_phase(host, SIM_SI, bits & 0x80);
		host_phase(host, SIM_SCK, 1);
	}
	host->now += HOST_PHASE_NS;
}

static void host_send(struct host *host, bool rs, u8 byte)
{
	enum sim_bus bus = host->chip->bus;
	enum sim_pin strobe = bus == SIM_SERIAL ? SIM_CS : bus == SIM_8080 ? SIM_WR : SIM_E;

	host_phase(host, SIM_RS, rs);
	host_phase(host, strobe, bus == SIM_6800);
	if (bus == SIM_SERIAL)
		host_shift(host, byte, 8);
	else
		host_drive(host, SIM_DATA, byte);
	host_phase(host, strobe, bus != SIM_6800);
	host->delivered = host->now;
}

static void host_mode_code(struct host *host, u8 code)
{
	host_phase(host, SIM_RS, 1);
	host_phase(host, SIM_CS, 1);
	for (unsigned int i = 0; i < 4; i++)
		host_shift(host, code >> i << 7, 1);
	host_phase(host, SIM_CS, 0);
	host->delivered = host->now;
}

static u32 host_number(struct host *host, const char *text, unsigned int base)
{
	u32 value = host->parameter;

	if (strcmp(text, "T"))
		KUNIT_ASSERT_EQ_MSG(host->test, kstrtou32(text, base, &value), 0, "%s", text);
	return value;
}

static enum sim_pin host_pin(struct host *host, const char *name)
{
	int pin = strcmp(name, "d") ? sim_pin_named(name) : SIM_D0;

	KUNIT_ASSERT_GE_MSG(host->test, pin, 0, "%s", name);
	return pin;
}

static void host_set(struct host *host, const char *name, const char *value)
{
	enum sim_pin pin = host_pin(host, name);
	u32 mask = strcmp(name, "d") ? BIT(pin) : SIM_DATA;

	if (strcmp(value, "z")) {
		host_drive(host, mask, host_number(host, value, 0) << pin);
	} else {
		host->pins.driven &= ~mask;
		host_drive(host, 0, 0);
	}
}

static void host_sample(struct host *host, const char *name, const char *expected)
{
	enum sim_pin pin = host_pin(host, name);
	int value = 0;

	for (int bit = strcmp(name, "d") ? 0 : 7; bit >= 0; bit--)
		value = value * 2 + sim_chip_sample(host->chip, host->now, pin + bit);
	if (expected)
		KUNIT_EXPECT_EQ_MSG(host->test, value, host_number(host, expected, 0), "%s at %llu",
				    name, host->now);
}

static void host_word(struct host *host, char *value)
{
	char *word = strsep(&value, "=");
	bool hurry = strchr(word, '!');

	*strchrnul(word, '!') = '\0';
	if (*word == ':') {
		sim_chip_advance(host->chip, host->now);
		KUNIT_ASSERT_TRUE_MSG(host->test, sim_chip_poke(host->chip, word + 1,
								host_number(host, value, 0)),
				      "%s", word);
	} else if (*word == '?') {
		host_sample(host, word + 1, value);
	} else if (value) {
		host_set(host, word, value);
	} else if (*word == '+' || *word == '@') {
		host->now = (*word == '+' ? host->now : host->delivered) +
			    host_number(host, word + 1, 10);
	} else if (*word == 'b') {
		host_shift(host, host_number(host, word + 1, 16), 8);
	} else if (*word == 'k') {
		host_mode_code(host, host_number(host, word + 1, 16));
	} else {
		host_send(host, *word == 'w', host_number(host, word + 1, 16));
		host->now += hurry ? 0 : HOST_IDLE_NS;
	}
}

void host_run(struct host *host, const char *script)
{
	char *words = kunit_kzalloc(host->test, strlen(script) + 1, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(host->test, words);
	for (memcpy(words, script, strlen(script)); words && *words;)
		host_word(host, strsep(&words, " "));
	sim_chip_advance(host->chip, host->now);
}

/* A chip that has just got power, with every input wired and idle. @options are pokes. */
struct host *host_new(struct kunit *test, const char *chip, const char *options)
{
	struct host *host = kunit_kzalloc(test, sizeof(*host), GFP_KERNEL);
	struct sim_chip *model = sim_chip_new(chip);

	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, host_free, model), 0);
	KUNIT_ASSERT_TRUE(test, host && model);
	*host = (struct host){ .test = test, .chip = model };
	host_run(host, options);

	model->wired = GENMASK(SIM_PINS - 1, 0);
	host->pins.driven = model->wired & ~(BIT(SIM_SO) | BIT(SIM_REQ1) | BIT(SIM_REQ2));
	host->pins.level = sim_chip_tied_high(model);
	if (model->bus == SIM_8080)
		host->pins.level |= BIT(SIM_WR);
	if (model->type->timing[SIM_SERIAL] && model->bus == SIM_SERIAL)
		host->pins.level |= BIT(SIM_CS);
	host->now = NSEC_PER_SEC;
	host->delivered = host->now;
	sim_chip_start(model, host->now, host->pins);
	return host;
}

static char *host_print(struct host *host, void (*print)(struct sim_chip *, struct seq_buf *))
{
	char *text = kunit_kzalloc(host->test, PAGE_SIZE, GFP_KERNEL);
	struct seq_buf out;

	KUNIT_ASSERT_NOT_NULL(host->test, text);
	seq_buf_init(&out, text, PAGE_SIZE);
	print(host->chip, &out);
	return text;
}

const char *host_text(struct host *host)
{
	return host_print(host, host->chip->type->text);
}

const char *host_state(struct host *host, const char *name)
{
	char *lines = host_print(host, sim_chip_describe), *value;

	while ((value = strsep(&lines, "\n")))
		if (!strcmp(strsep(&value, " "), name))
			return value;
	return "(no such line)";
}

/* @width dots of the picture, the leftmost in the highest bit */
u32 host_row(struct host *host, unsigned int y, unsigned int x, unsigned int width)
{
	struct sim_picture picture;
	u32 dots = 0;

	sim_chip_draw(host->chip, &picture);
	while (width--)
		dots = dots << 1 | sim_dot(&picture, x++, y);
	return dots;
}

MODULE_DESCRIPTION("KUnit suites of the New Japan Radio LCD drivers and their models");
MODULE_LICENSE("GPL");
