// SPDX-License-Identifier: GPL-2.0
/* What a rig's chip has besides its wires to the host: pad names, supplies and straps. */
#include "circuit.h"

#define VDD_LINE	72
#define VLCD_LINE	73
/* As the board's device tree states them */
#define VDD_FALL_US	10000
#define VLCD_FALL_US	20000

static const struct circuit circuits[] = {
	{
		NJU6635, 5000, "DB", "RS", NULL, NULL, "RESET",
		.rail = "V5", .rail_mv = 1000,
		.always = "",
	}, {
		NJU6636, 3300, "DB", "RS", "SIO", "CS", "RESET",
		.rail = "VCI", .rail_mv = 5000,
		.always = "REGON=vdd SEL1=gnd SEL2=gnd",
	}, {
		NJU6467, 3300, NULL, "RS", "SIO", "CS", "RESET",
		.rail = "V5", .rail_mv = -2000,
		.always = "V1=part V2=part V3=part V4=part",
	}, {
		NJU6580, 3300, "D", "A0", "SI", "CS", "RES",
		.rail = "V5", .rail_mv = -5000,
		.always = "CLI=4 V2=part V3=part V4=part",
	}, {
		NJU6436, 5000, NULL, "MODE", "DI", "CE", "RESET",
		.rail = "VLCD", .rail_mv = 0,
		.always = "OSC1=part OSC2=part REMIN=part",
	},
};

const struct circuit *circuit_of(const struct rig *rig)
{
	const struct circuit *circuit = circuits;

	while (circuit->chip != rig->chip)
		circuit++;
	return circuit;
}

static const char *rail(const struct rig *rig, const char *pad)
{
	int mv = circuit_of(rig)->rail_mv;

	if (rig->wires & VLCD)
		return str("%s=%d@%d", pad, VLCD_LINE, mv);
	return str("%s=%dmV", pad, mv);
}

static const char *lcd_supply(const struct rig *rig)
{
	const char *own = rail(rig, circuit_of(rig)->rail);

	if (rig->chip == NJU6636 && rig->wires & EXTERNAL)
		return rail(rig, "V0");
	if (rig->chip == NJU6636)
		return str("%s V0=part VOUT=part VREG=part C1+=part C1-=part", own);
	if (rig->chip != NJU6580)
		return own;

	if (rig->wires & EXTERNAL)
		return str("%s T1=gnd T2=gnd V1=1640mV VOUT=%dmV", own, circuit_of(rig)->rail_mv);
	if (rig->wires & RAIL_VOUT)
		return str("%s T1=vdd T2=gnd V1=part V5=part VR=part", rail(rig, "VOUT"));
	if (rig->wires & (RAIL_V5 | VLCD))
		return str("%s T1=vdd T2=vdd V1=part VOUT=%dmV", own, circuit_of(rig)->rail_mv);
	return "T1=gnd T2=gnd V1=part V5=part VR=part VOUT=part C1+=part C2+=part C2-=part";
}

static const char *straps(const struct rig *rig)
{
	bool serial = rig_is_serial(rig);

	if (rig->chip == NJU6636)
		return serial ? "P/S=gnd" : "P/S=vdd";
	if (rig->chip != NJU6580)
		return "";
	if (serial)
		return "P/S=gnd C86=gnd RD=vdd WR=vdd";
	return str("P/S=vdd SI=gnd SCL=gnd C86=%s %s", rig->bus == I8080 ? "gnd" : "vdd",
		   rig->wires & CS ? "" : "CS=gnd");
}

/* The optional wires that the rig lacks */
static const char *ties(const struct rig *rig)
{
	const char *rw = "R/W=gnd", *reset = "RESET=vdd";

	if (rig->chip == NJU6436)
		return rig->wires & INH ? "" : "INH=vdd";
	if (rig->bus == BACKPACK)
		rw = "";
	if (rig->chip == NJU6580) {
		reset = "RES=part";
		if (rig_is_serial(rig))
			rw = "";
		if (rig->bus == I8080)
			rw = "RD=vdd";
	}
	return str("%s %s", rig->wires & RW ? "" : rw, rig->wires & RESET ? "" : reset);
}

/* The words for the board's plug command */
const char *circuit_words(const struct rig *rig)
{
	const struct circuit *circuit = circuit_of(rig);
	const char *vdd = circuit->vdd_mv == 5000 ? "5V" : "3V3";

	if (rig->wires & VDD)
		vdd = str("%d@%d", VDD_LINE, circuit->vdd_mv);
	return str("VSS=gnd VDD=%s %s %s %s %s vdd-fall=%d rail-fall=%d", vdd, circuit->always,
		   lcd_supply(rig), straps(rig), ties(rig), rig->wires & VDD ? VDD_FALL_US : 0,
		   rig->wires & VLCD ? VLCD_FALL_US : 0);
}

/* The same supplies, as device-tree source */
const char *circuit_properties(const struct rig *rig)
{
	return str("%s%s%s%s", rig->wires & VDD ? "vdd-supply = <&supply>;\n" : "",
		   rig->wires & VLCD ? "vlcd-supply = <&lcd_supply>;\n" : "",
		   rig->wires & EXTERNAL ? "njr,external-lcd-supply;\n" : "",
		   rig->wires & (RAIL_VOUT | RAIL_V5) ? "njr,t1-high;\n" : "");
}
