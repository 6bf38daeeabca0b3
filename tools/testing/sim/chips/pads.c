// SPDX-License-Identifier: GPL-2.0
/*
 * Connecting a chip's pads, and finding the violations in a circuit's static wiring. A pad has
 * its datasheet name, and is open unless it is given one of these nets:
 *
 * gnd, vdd       A tie to the chip's own supply
 * 3V3, 5V        A rail of the Pi's header; 5 V comes up first
 * -2000mV        A rail that comes and goes with VDD
 * part           Passive parts, or on an input a circuit of its own
 * 20             That line of the board, whose high level is 3.3 V
 * 20@5000        That line, through a buffer that is always powered with 5 V
 * 20@vdd         That line, through a buffer that VDD powers
 * 20@5500>3300   An output, through a buffer that tolerates 5.5 V and gives 3.3 V
 */
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "chip.h"

static int sim_pad_named(const struct sim_chip *chip, const char *name)
{
	for (const struct sim_pad *pad = chip->type->pads; pad->name; pad++)
		if (!strcmp(name, pad->name) || (pad->alias && !strcmp(name, pad->alias)))
			return pad - chip->type->pads;
	return -ENOENT;
}

/* @text is one of the nets listed at the top of this file. */
static int sim_net_parse(const char *text, struct sim_net *net)
{
	static const struct {
		const char *name;
		struct sim_net net;
	} named[] = {
		{ "open", { SIM_OPEN } },
		{ "part", { SIM_PART } },
		{ "gnd", { SIM_TIED } },
		{ "vdd", { SIM_TIED, .is_vdd = true } },
		{ "3V3", { SIM_TIED, SIM_PI_MV, .header = true } },
		{ "5V", { SIM_TIED, 5000, .header = true } },
	};
	int number, used;

	for (unsigned int i = 0; i < ARRAY_SIZE(named); i++) {
		if (!strcmp(text, named[i].name)) {
			*net = named[i].net;
			return 0;
		}
	}
	if (sscanf(text, "%d%n", &number, &used) != 1)
		return -EINVAL;
	text += used;
	if (!strcmp(text, "mV")) {
		*net = (struct sim_net){ SIM_TIED, number };
		return 0;
	}
	if (number < 0 || number > U8_MAX)
		return -EINVAL;

	*net = (struct sim_net){ SIM_LINE, SIM_PI_MV, .num_lines = 1, .lines = { number } };
	net->is_vdd = !strcmp(text, "@vdd");
	if (!*text || net->is_vdd)
		return 0;
	if (sscanf(text, "@%d>%d", &net->mv, &net->host_mv) == 2)
		return 0;
	return *text == '@' ? kstrtos32(text + 1, 10, &net->mv) : -EINVAL;
}

/* Return 0, -ENOENT if the chip has no such pad, or -EINVAL. */
int sim_pad_connect(struct sim_chip *chip, const char *pad, const char *text)
{
	int index = sim_pad_named(chip, pad);
	struct sim_net net, *old;

	if (index < 0)
		return index;
	if (sim_net_parse(text, &net))
		return -EINVAL;

	old = &chip->nets[index];
	if (old->kind == SIM_OPEN)
		*old = net;
	else if (old->num_lines == 1 && net.num_lines && old->mv == net.mv)
		old->lines[old->num_lines++] = net.lines[0];
	else
		sim_violation(chip, "short circuit: %s is connected to two things",
			      chip->type->pads[index].name);
	return 0;
}
EXPORT_SYMBOL_GPL(sim_pad_connect);

const struct sim_net *sim_net(const struct sim_chip *chip, const char *pad)
{
	return &chip->nets[sim_pad_named(chip, pad)];
}
EXPORT_SYMBOL_GPL(sim_net);

int sim_mv(const struct sim_chip *chip, const char *pad)
{
	return sim_net(chip, sim_net(chip, pad)->is_vdd ? "VDD" : pad)->mv;
}

bool sim_tied_high(const struct sim_chip *chip, const char *pad)
{
	return sim_net(chip, pad)->kind == SIM_TIED && sim_mv(chip, pad) > 0;
}

/* Whether a voltage comes to @pad from outside the chip */
bool sim_supplied(const struct sim_chip *chip, const char *pad)
{
	return sim_net(chip, pad)->kind >= SIM_TIED;
}

void sim_need_mv(struct sim_chip *chip, const char *pad, int least, int most)
{
	if (!sim_supplied(chip, pad))
		sim_violation(chip, "%s has no supply", pad);
	else if (sim_mv(chip, pad) < least || sim_mv(chip, pad) > most)
		sim_violation(chip, "%s is at %d mV, outside %d to %d", pad, sim_mv(chip, pad),
			      least, most);
}

void sim_need_part(struct sim_chip *chip, const char *pad, bool wanted)
{
	if (sim_net(chip, pad)->kind != (wanted ? SIM_PART : SIM_OPEN))
		sim_violation(chip, "%s has to %s", pad, wanted ? "have its part" : "be open");
}

/* Name the pad by which the LCD's own rail comes in. */
void sim_set_rail(struct sim_chip *chip, const char *pad)
{
	const struct sim_net *rail = sim_net(chip, pad), *vdd = sim_net(chip, "VDD");

	chip->rail = sim_pad_named(chip, pad);
	/* A Raspberry Pi makes its 3.3 V from its 5 V. */
	if (rail->header && !(vdd->header && vdd->mv >= rail->mv))
		sim_violation(chip, "LCD rail on before VDD: %s is on the header", pad);
}

static struct sim_use sim_pad_use(const struct sim_chip *chip, unsigned int index)
{
	const struct sim_pad *pad = &chip->type->pads[index];

	return chip->bus == SIM_SERIAL ? pad->serial : pad->parallel;
}

/* After sim_pads_check(): the pin that a pad serves as, or -1 */
int sim_pad_pin(const struct sim_chip *chip, unsigned int pad)
{
	return pad == chip->rail ? SIM_VLCD : sim_pad_use(chip, pad).pin;
}
EXPORT_SYMBOL_GPL(sim_pad_pin);

static void sim_check_input(struct sim_chip *chip, const struct sim_pad *pad)
{
	const struct sim_net *net = sim_net(chip, pad->name);
	int vdd = sim_mv(chip, "VDD"), mv = sim_mv(chip, pad->name);

	if (net->kind == SIM_OPEN && pad->pull == SIM_NO_PULL)
		sim_violation(chip, "%s is open, and has no pull", pad->name);
	/* At the very limit is over it, since no rail is exact. */
	if (mv >= vdd + SIM_CLAMP_MV)
		sim_violation(chip, "input above the supply: %d mV on %s", mv, pad->name);
	if (mv && mv < (pad->high_mv ?: vdd * 8 / 10))
		sim_violation(chip, "%d mV on %s is no high level", mv, pad->name);
	if (net->kind == SIM_TIED && net->header && !sim_net(chip, "VDD")->header)
		sim_violation(chip, "input above the supply: %s is high without VDD", pad->name);
}

/* A pull-up, too, takes an idle line to VDD. */
static void sim_check_output(struct sim_chip *chip, const struct sim_pad *pad)
{
	int vdd = sim_mv(chip, "VDD"), host_mv = sim_net(chip, pad->name)->host_mv;

	if (sim_net(chip, pad->name)->kind == SIM_LINE &&
	    vdd >= sim_mv(chip, pad->name) + SIM_CLAMP_MV)
		sim_violation(chip, "%s puts %d mV on the host's pin", pad->name, vdd);
	if (host_mv >= SIM_PI_MV + SIM_CLAMP_MV)
		sim_violation(chip, "the buffer of %s puts %d mV on the host's pin", pad->name,
			      host_mv);
}

static void sim_check_pad(struct sim_chip *chip, const struct sim_pad *pad, enum sim_role role)
{
	const struct sim_net *net = sim_net(chip, pad->name);

	if (role == SIM_SPARE)
		sim_need_part(chip, pad->name, false);
	if (role == SIM_GROUND)
		sim_need_mv(chip, pad->name, 0, 0);
	if (role == SIM_ANALOG && net->kind == SIM_OPEN)
		sim_violation(chip, "%s is open, and needs a supply or a part", pad->name);
	if (role == SIM_STRAP && net->kind != SIM_TIED && net->kind != SIM_OPEN)
		sim_violation(chip, "%s has to be tied high or low", pad->name);
	if ((role == SIM_INOUT || role == SIM_OUTPUT) && net->kind == SIM_TIED)
		sim_violation(chip, "short circuit: the output %s is tied", pad->name);
	if (role == SIM_INOUT || role == SIM_OUTPUT || pad->pull == SIM_PULL_UP)
		sim_check_output(chip, pad);
	if (role == SIM_STRAP || role == SIM_INPUT || role == SIM_INOUT)
		sim_check_input(chip, pad);
}

/* Return the pin's bit if it is high with no help from the host. */
static u32 sim_note_pin(struct sim_chip *chip, unsigned int index, enum sim_pin pin)
{
	const struct sim_pad *pad = &chip->type->pads[index];
	const struct sim_net *net = &chip->nets[index];
	bool supply = pin == SIM_VDD || pin == SIM_VLCD;

	if (net->kind == SIM_LINE) {
		chip->wired |= BIT(pin);
		if (!net->is_vdd && sim_pad_use(chip, index).role != SIM_OUTPUT)
			chip->exposed |= BIT(pin);
		return 0;
	}
	if (net->kind == SIM_OPEN)
		return pad->pull == SIM_PULL_UP ? BIT(pin) : 0;
	return supply || net->kind == SIM_PART || sim_mv(chip, pad->name) ? BIT(pin) : 0;
}

/* Read the straps and judge the circuit. Return the pins that it holds high. */
u32 sim_pads_check(struct sim_chip *chip)
{
	const struct sim_type *type = chip->type;
	u32 high = 0;

	chip->bus = type->bus(chip);
	for (unsigned int i = 0; type->pads[i].name; i++)
		sim_check_pad(chip, &type->pads[i], sim_pad_use(chip, i).role);
	type->check_circuit(chip);

	for (unsigned int i = 0; type->pads[i].name; i++)
		if (sim_pad_pin(chip, i) >= 0)
			high |= sim_note_pin(chip, i, sim_pad_pin(chip, i));
	return high;
}
EXPORT_SYMBOL_GPL(sim_pads_check);
