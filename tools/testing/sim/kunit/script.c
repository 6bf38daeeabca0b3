// SPDX-License-Identifier: GPL-2.0
#include <kunit/resource.h>
#include <linux/ctype.h>
#include <linux/module.h>

#include "script.h"

#define HOST_PHASE_NS	2000
#define HOST_IDLE_NS	(6 * NSEC_PER_MSEC)

static void host_free(struct kunit_resource *chip)
{
	kfree(chip->data);
}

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
	static const enum sim_pin strobes[] = {
		[SIM_6800] = SIM_E, [SIM_8080] = SIM_WR, [SIM_SERIAL] = SIM_CS,
	};
	enum sim_bus bus = host->chip->bus;
	enum sim_pin strobe = strobes[bus];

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

static char *host_copy(struct kunit *test, const char *text)
{
	char *copy = kunit_kzalloc(test, strlen(text) + 1, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, copy);
	return memcpy(copy, text, strlen(text));
}

void host_run(struct host *host, const char *script)
{
	for (char *words = host_copy(host->test, script); words && *words;)
		host_word(host, strsep(&words, " "));
	sim_chip_advance(host->chip, host->now);
}

static u32 host_idle_high(const struct sim_chip *chip)
{
	u32 high = BIT(SIM_VLCD) | BIT(SIM_INH);

	if (!strcmp(chip->type->name, "nju6436"))
		return high;
	if (!strcmp(chip->type->name, "nju6635"))
		high |= SIM_DATA;
	if (chip->bus == SIM_8080)
		high |= BIT(SIM_RD) | BIT(SIM_WR);
	if (chip->bus == SIM_SERIAL)
		high |= BIT(SIM_CS);
	return high | BIT(SIM_RESET);
}

/* Valid circuits. The host's pads are on a line that is never above VDD. */
#define H		"=0@vdd "
#define HOST_DB		"DB0" H "DB1" H "DB2" H "DB3" H "DB4" H "DB5" H "DB6" H "DB7" H
#define HOST_D		"D0" H "D1" H "D2" H "D3" H "D4" H "D5" H "D6" H "D7" H
#define HOST_6636	"nju6636 VSS=gnd VDD=3V3 VCI=1@5000 REGON=vdd SEL1=gnd SEL2=gnd V0=part " \
			"VOUT=part VREG=part C1+=part C1-=part RESET" H "RS" H "E" H
#define HOST_6580	"nju6580 VSS=gnd VDD=3000mV T1=gnd T2=gnd C1+=part C1-=part C2+=part " \
			"C2-=part VOUT=part VR=part V1=part V2=part V3=part V4=part V5=part " \
			"RES" H "A0" H "CS" H "CLI" H "DREQ" H
#define HOST_6580_BUS	"P/S=vdd SI=gnd SCL=gnd RD" H "WR" H HOST_D

static const char *const host_circuits[][2] = {
	{ "nju6635", "nju6635 VSS=gnd VDD=5V V5=gnd RESET" H "RS" H "R/W" H "E" H HOST_DB },
	{ "nju6636", HOST_6636 "P/S=vdd R/W" H HOST_DB },
	{ "nju6636-serial", HOST_6636 "P/S=gnd R/W=gnd CS" H "SIO" H },
	{ "nju6467", "nju6467 VSS=gnd VDD=3V3 V1=part V2=part V3=part V4=part V5=-2000mV "
	  "RESET" H "RS" H "R/W" H "CS" H "SCL" H "SIO" H },
	{ "nju6580", HOST_6580 "C86=vdd " HOST_6580_BUS },
	{ "nju6580-8080", HOST_6580 "C86=gnd " HOST_6580_BUS },
	{ "nju6580-serial", HOST_6580 "P/S=gnd C86=gnd RD=vdd WR=vdd SI" H "SCL" H },
	{ "nju6436", "nju6436 VSS=gnd VDD=5V VLCD=gnd OSC1=part OSC2=part REMIN=part INH" H
	  "RESET" H "CE" H "SCL" H "DI" H "MODE" H "DO" H "REQ1" H "REQ2" H },
};

/* PAD=NET changes a connection, PAD=+NET adds one, and other words are a script. */
static void host_connect(struct host *host, char *words)
{
	while (words && *words) {
		char *net = strsep(&words, " "), *pad;

		if (!isupper(*net)) {
			host_word(host, net);
			continue;
		}
		pad = strsep(&net, "=");
		if (*net == '+')
			net++;
		else
			*(struct sim_net *)sim_net(host->chip, pad) = (struct sim_net){ };
		KUNIT_ASSERT_EQ_MSG(host->test, sim_pad_connect(host->chip, pad, net), 0, "%s",
				    pad);
	}
}

/* A chip in one of host_circuits[], changed by @options. It has just got power, and is idle. */
struct host *host_new(struct kunit *test, const char *circuit, const char *options)
{
	struct host *host = kunit_kzalloc(test, sizeof(*host), GFP_KERNEL);
	struct sim_chip *model;
	char *pads = NULL;

	for (unsigned int i = 0; i < ARRAY_SIZE(host_circuits); i++)
		if (!strcmp(circuit, host_circuits[i][0]))
			pads = host_copy(test, host_circuits[i][1]);
	KUNIT_ASSERT_TRUE(test, host && pads);
	model = sim_chip_new(strsep(&pads, " "));
	KUNIT_ASSERT_NOT_NULL(test, model);
	KUNIT_ASSERT_NOT_NULL(test, kunit_alloc_resource(test, NULL, host_free, GFP_KERNEL, model));
	*host = (struct host){ .test = test, .chip = model };
	host_connect(host, pads);
	host_connect(host, host_copy(test, options));

	host->pins.level = sim_pads_check(model) | BIT(SIM_VDD);
	host->pins.driven = model->wired & ~(BIT(SIM_SO) | BIT(SIM_REQ1) | BIT(SIM_REQ2));
	host->pins.level |= model->wired & host_idle_high(model);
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

MODULE_DESCRIPTION("KUnit suites of the New Japan Radio chip models");
MODULE_LICENSE("GPL");
