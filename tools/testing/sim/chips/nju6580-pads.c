// SPDX-License-Identifier: GPL-2.0
/* The NJU6580's pads, and its four supply circuits. */
#include <linux/minmax.h>

#include "nju6580.h"

#define SIM_6580_DATA(name, bit) \
	{ name, NULL, { SIM_INOUT, SIM_D0 + (bit) }, { SIM_SPARE, -1 } }

const struct sim_pad sim_6580_pads[] = {
	SIM_PAD("DREQ", SIM_OUTPUT, SIM_DREQ),
	SIM_PAD("CS", SIM_INPUT, SIM_CS),
	{ "SI", NULL, { SIM_STRAP, -1 }, { SIM_INPUT, SIM_SI } },
	SIM_PAD("C86", SIM_STRAP, -1),
	SIM_PAD("A0", SIM_INPUT, SIM_RS),
	{ "WR", "R/W", { SIM_INPUT, SIM_WR }, { SIM_STRAP, -1 } },
	{ "RD", "E", { SIM_INPUT, SIM_RD }, { SIM_STRAP, -1 } },
	SIM_PAD("VDD", SIM_ANALOG, SIM_VDD),
	SIM_6580_DATA("D0", 0),
	SIM_6580_DATA("D1", 1),
	SIM_6580_DATA("D2", 2),
	SIM_6580_DATA("D3", 3),
	SIM_6580_DATA("D4", 4),
	SIM_6580_DATA("D5", 5),
	SIM_6580_DATA("D6", 6),
	SIM_6580_DATA("D7", 7),
	SIM_PAD("VSS", SIM_GROUND, -1),
	SIM_PAD("VOUT", SIM_ANALOG, -1),
	SIM_PAD("C1+", SIM_FREE, -1),
	SIM_PAD("C1-", SIM_FREE, -1),
	SIM_PAD("C2+", SIM_FREE, -1),
	SIM_PAD("C2-", SIM_FREE, -1),
	SIM_PAD("VR", SIM_FREE, -1),
	SIM_PAD("V1", SIM_ANALOG, -1),
	SIM_PAD("V2", SIM_ANALOG, -1),
	SIM_PAD("V3", SIM_ANALOG, -1),
	SIM_PAD("V4", SIM_ANALOG, -1),
	SIM_PAD("V5", SIM_ANALOG, -1),
	SIM_PAD("T2", SIM_STRAP, -1),
	SIM_PAD("T1", SIM_STRAP, -1),
	{ "SCL", NULL, { SIM_STRAP, -1 }, { SIM_INPUT, SIM_SCK } },
	SIM_PAD("CLI", SIM_INPUT, SIM_CLI),
	SIM_PAD("P/S", SIM_STRAP, -1),
	SIM_PAD("RES", SIM_INPUT, SIM_RESET),
	{ }
};

enum sim_bus sim_6580_bus(const struct sim_chip *chip)
{
	if (!sim_tied_high(chip, "P/S"))
		return SIM_SERIAL;
	return sim_tied_high(chip, "C86") ? SIM_6800 : SIM_8080;
}

/* With C1- open it doubles, and otherwise it triples. */
static void sim_6580_check_step_up(struct sim_chip *chip)
{
	static const char *const parts[] = { "C1+", "C2+", "C2-", "VOUT", "VR", "V5" };

	for (unsigned int i = 0; i < ARRAY_SIZE(parts); i++)
		sim_need_part(chip, parts[i], true);
	if (sim_net(chip, "C1-")->kind != SIM_OPEN && sim_mv(chip, "VDD") >= 3300)
		sim_violation(chip, "the tripler needs VDD under 3300 mV");
}

/* Where V5 comes from outside, VOUT goes to the lower of V5 and VSS. */
static void sim_6580_check_outside(struct sim_chip *chip, const char *rail, bool adjusts)
{
	static const char *const unused[] = { "C1+", "C1-", "C2+", "C2-" };
	int vdd = sim_mv(chip, "VDD");

	for (unsigned int i = 0; i < ARRAY_SIZE(unused); i++)
		sim_need_part(chip, unused[i], false);
	sim_need_part(chip, "VR", adjusts);
	sim_need_mv(chip, rail, vdd - 10000, vdd - (chip->external_supply ? 3500 : 5000));
	sim_set_rail(chip, rail);
	if (!adjusts)
		sim_need_mv(chip, "VOUT", min(sim_mv(chip, "V5"), 0), min(sim_mv(chip, "V5"), 0));
}

void sim_6580_check_circuit(struct sim_chip *chip)
{
	sim_need_mv(chip, "VDD", 2400, 5500);
	if (sim_net(chip, "RES")->kind == SIM_TIED)
		sim_violation(chip, "RES is tied, and needs a pulse at power-on");

	chip->external_supply = sim_supplied(chip, "V1");
	if (chip->external_supply)
		sim_6580_check_outside(chip, "V5", false);
	else if (!sim_tied_high(chip, "T1"))
		sim_6580_check_step_up(chip);
	else if (sim_tied_high(chip, "T2"))
		sim_6580_check_outside(chip, "V5", false);
	else
		sim_6580_check_outside(chip, "VOUT", true);
}
