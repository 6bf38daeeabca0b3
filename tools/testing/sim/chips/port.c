// SPDX-License-Identifier: GPL-2.0
/*
 * A chip's bus interface: turns edges into bytes and checks the times between
 * them. An access begins only on an edge that the host drives, since a pin that
 * it has not yet claimed merely sits where its pull puts it.
 */
#include "chip.h"

static const struct sim_timing *sim_timing(const struct sim_chip *chip)
{
	return chip->type->timing[chip->bus];
}

static bool sim_open(struct sim_chip *chip, enum sim_pin strobe, bool reading)
{
	if (!(chip->pins.driven & BIT(strobe)))
		return false;
	chip->port.open = true;
	chip->port.reading = reading;
	chip->port.opened = chip->now;
	return true;
}

static void sim_close(struct sim_chip *chip)
{
	chip->port.open = false;
	chip->port.closed = chip->now;
	if (chip->port.reading)
		chip->out_released = chip->now + sim_timing(chip)->release;
}

static void sim_deliver(struct sim_chip *chip, u8 byte, u64 began)
{
	struct sim_traffic *traffic = &chip->traffic;
	bool rs = sim_high(chip, SIM_RS);

	if (chip->port.reading) {
		sim_count(chip, &traffic->reads, began);
		chip->type->read(chip, rs, true);
	} else {
		sim_count(chip, rs ? &traffic->data : &traffic->instructions, began);
		chip->type->write(chip, rs, byte);
	}
}

static void sim_check_address(struct sim_chip *chip, u32 changed, u32 address)
{
	if (!(changed & address))
		return;
	if (chip->port.open)
		sim_violation(chip, "address changed during an access");
	else
		sim_need(chip, "address hold", chip->port.closed, sim_timing(chip)->address_hold);
}

static void sim_strobe_begins(struct sim_chip *chip, enum sim_pin strobe, bool reading, u32 address)
{
	const struct sim_timing *timing = sim_timing(chip);
	u64 previous = chip->port.opened;

	if (!sim_open(chip, strobe, reading))
		return;
	sim_need(chip, "address set-up", sim_last_change(chip, address), timing->address_setup);
	sim_need(chip, "cycle", previous, timing->cycle);
	sim_need(chip, "strobe idle", chip->port.closed, timing->idle);
	if (reading) {
		chip->out_released = 0;
		sim_output(chip, SIM_DATA, chip->type->read(chip, sim_high(chip, SIM_RS), false),
			   timing->access);
	}
}

static void sim_strobe_ends(struct sim_chip *chip)
{
	const struct sim_timing *timing = sim_timing(chip);
	struct sim_port *port = &chip->port;

	sim_need(chip, "strobe width", port->opened,
		 port->reading ? timing->active_read : timing->active);
	if (!port->reading) {
		sim_need(chip, "data set-up", sim_last_change(chip, SIM_DATA), timing->data_setup);
		sim_need(chip, "cycle after CS", chip->changed[SIM_CS], timing->select_setup);
		if (SIM_DATA & chip->wired & ~chip->pins.driven)
			sim_violation(chip, "write from floating data lines");
	}
	sim_close(chip);
	sim_deliver(chip, chip->pins.level & SIM_DATA, port->opened);
}

static void sim_parallel_edge(struct sim_chip *chip, u32 changed)
{
	bool intel = chip->bus == SIM_8080;
	u32 strobes = intel ? BIT(SIM_RD) | BIT(SIM_WR) : BIT(SIM_E);
	u32 address = (BIT(SIM_RS) | BIT(SIM_RW) | BIT(SIM_CS)) & ~strobes;
	u32 active = (intel ? ~chip->pins.level : chip->pins.level) & strobes;
	struct sim_port *port = &chip->port;

	sim_check_address(chip, changed, address);
	if (changed & SIM_DATA && !port->open && !port->reading)
		sim_need(chip, "data hold", port->closed, sim_timing(chip)->data_hold);
	if (!(changed & strobes))
		return;

	if (port->open && active)
		sim_violation(chip, "RD and WR both used in one access");
	else if (port->open)
		sim_strobe_ends(chip);
	else if (active & changed && !sim_high(chip, SIM_CS))
		sim_strobe_begins(chip, __ffs(active & changed),
				  intel ? active & BIT(SIM_RD) : sim_high(chip, SIM_RW), address);
}

static void sim_select_falls(struct sim_chip *chip)
{
	const struct sim_timing *timing = sim_timing(chip);
	struct sim_port *port = &chip->port;

	if (!sim_open(chip, SIM_CS, chip->type->read && sim_high(chip, SIM_RW)))
		return;
	port->bits = 0;
	sim_need(chip, "CS idle", port->closed, timing->select_idle);
	if (timing->byte_per_select)
		sim_need(chip, "address set-up", sim_last_change(chip, BIT(SIM_RS) | BIT(SIM_RW)),
			 timing->address_setup);
	if (port->reading)
		port->shift = chip->type->read(chip, sim_high(chip, SIM_RS), false);
}

static void sim_select_rises(struct sim_chip *chip)
{
	const struct sim_timing *timing = sim_timing(chip);
	struct sim_port *port = &chip->port;

	sim_need(chip, "CS hold", port->clock_rose, timing->select_hold);
	if (timing->either_edge)
		sim_need(chip, "CS hold", port->clock_fell, timing->select_hold);
	sim_close(chip);
	if (timing->byte_per_select ? port->bits < 8 : port->bits % 8)
		sim_violation(chip, "CS rose after %u bits", port->bits);
	else if (timing->byte_per_select)
		sim_deliver(chip, port->shift, port->opened);
}

static void sim_clock_rises(struct sim_chip *chip)
{
	const struct sim_timing *timing = sim_timing(chip);
	struct sim_port *port = &chip->port;

	if (port->bits)
		sim_need(chip, "cycle", port->clock_rose, timing->cycle);
	else
		sim_need(chip, "CS set-up", port->opened, timing->select_setup);
	sim_need(chip, "clock low", port->clock_fell, timing->idle);
	port->clock_rose = chip->now;
	port->bits++;
	if (port->reading)
		return;

	sim_need(chip, "data set-up", chip->changed[SIM_SI], timing->data_setup);
	if (!(chip->pins.driven & BIT(SIM_SI)))
		sim_violation(chip, "write from a floating data line");
	port->shift = port->shift << 1 | sim_high(chip, SIM_SI);
	if (!timing->byte_per_select && port->bits % 8 == 0) {
		sim_need(chip, "address set-up", chip->changed[SIM_RS], timing->address_setup);
		port->byte_ended = chip->now;
		sim_deliver(chip, port->shift, port->opened);
	}
}

static void sim_clock_falls(struct sim_chip *chip)
{
	const struct sim_timing *timing = sim_timing(chip);
	struct sim_port *port = &chip->port;

	sim_need(chip, "clock high", port->clock_rose, timing->active);
	if (timing->either_edge)
		sim_need(chip, "CS set-up", port->opened, timing->select_setup);
	if (port->reading) {
		chip->out_released = 0;
		sim_output(chip, BIT(SIM_SI), port->shift & 0x80 ? BIT(SIM_SI) : 0, timing->access);
		port->shift <<= 1;
	}
}

static void sim_serial_edge(struct sim_chip *chip, u32 changed)
{
	const struct sim_timing *timing = sim_timing(chip);
	struct sim_port *port = &chip->port;

	if (timing->byte_per_select)
		sim_check_address(chip, changed, BIT(SIM_RS) | BIT(SIM_RW));
	else if (changed & BIT(SIM_RS))
		sim_need(chip, "address hold", port->byte_ended, timing->address_hold);
	if (changed & BIT(SIM_SI) && !port->reading)
		sim_need(chip, "data hold", port->clock_rose, timing->data_hold);

	if (changed & BIT(SIM_CS) && !sim_high(chip, SIM_CS))
		sim_select_falls(chip);
	if (changed & BIT(SIM_SCK) && !sim_high(chip, SIM_SCK))
		port->clock_fell = chip->now;
	if (changed & BIT(SIM_SCK) && port->open)
		(sim_high(chip, SIM_SCK) ? sim_clock_rises : sim_clock_falls)(chip);
	if (changed & BIT(SIM_CS) && sim_high(chip, SIM_CS) && port->open)
		sim_select_rises(chip);
}

/* A select or a strobe that is low as VDD rises, or as the host takes it, opens an access. */
void sim_port_find_open(struct sim_chip *chip)
{
	if (!sim_timing(chip) || chip->port.open || sim_high(chip, SIM_CS))
		return;
	chip->port.bits = 0;
	if (chip->bus == SIM_SERIAL)
		sim_open(chip, SIM_CS, false);
	else if (chip->bus == SIM_8080 && !sim_high(chip, SIM_WR))
		sim_open(chip, SIM_WR, false);
}

void sim_port_edge(struct sim_chip *chip, u32 changed)
{
	if (chip->bus == SIM_SERIAL)
		sim_serial_edge(chip, changed);
	else
		sim_parallel_edge(chip, changed);
}
