// SPDX-License-Identifier: GPL-2.0
/* The wires between the host's controllers and the chips, and the chips' timer. */
#include <linux/cleanup.h>
#include <linux/printk.h>
#include <linux/string.h>

#include "board.h"
#include "../compat.h"

#define SIM_DEFAULT_PULL_UPS	GENMASK(8, 0)
#define SIM_FIRST_EXPANDER	0x27

struct sim_socket sim_sockets[SIM_SOCKETS];
struct sim_expander sim_expanders[SIM_SOCKETS];
struct sim_fault sim_fault;
u64 sim_pulled_up;

static u8 sim_drives[SIM_LINES];
static u32 sim_clock_hz;
static struct hrtimer sim_timer;
static u64 sim_timer_due = SIM_NEVER;

/*
 * The time spent here counts as the GPIO controller's, and lengthens every
 * pulse. To keep it short, only the sockets that have been filled are visited.
 */
static struct sim_socket *sim_sockets_end = sim_sockets;

#define for_each_socket() \
	for (struct sim_socket *socket = sim_sockets; socket < sim_sockets_end; socket++)

/*
 * The latest time that a chip on one of these lines has seen. Each chip has its own time, because
 * SPI lays a byte's edges down ahead of the clock, and that must not move another chip's edges.
 */
u64 sim_latest(unsigned int first, unsigned int count)
{
	u64 latest = 0;

	for_each_socket()
		if (socket->chip &&
		    memchr_inv(&socket->pins_of[first], 0, count * sizeof(*socket->pins_of)))
			latest = max(latest, socket->chip->now);
	return latest;
}

static bool sim_host_level(unsigned int line)
{
	return sim_drives[line] == SIM_FLOAT ? sim_pulled_up & BIT_ULL(line) :
					       sim_drives[line] != SIM_LOW;
}

static void sim_socket_connect(struct sim_socket *socket, unsigned int line)
{
	struct sim_pins *pins = &socket->pins;
	u32 mask = socket->pins_of[line];

	socket->touched = true;
	pins->level = (pins->level & ~mask) | (sim_host_level(line) ? mask : 0);
	pins->driven = (pins->driven & ~mask) | (sim_drives[line] != SIM_FLOAT ? mask : 0);
	pins->weak = (pins->weak & ~mask) | (sim_drives[line] == SIM_WEAK_HIGH ? mask : 0);
}

/* The chips see the change at the next sim_lines_apply(). */
void sim_line_set(unsigned int line, enum sim_drive drive)
{
	if (sim_drives[line] == drive)
		return;
	sim_drives[line] = drive;
	for_each_socket()
		if (socket->pins_of[line])
			sim_socket_connect(socket, line);
}

enum sim_drive sim_line_drive(unsigned int line)
{
	return sim_drives[line];
}

void sim_lines_apply(u64 time)
{
	for_each_socket()
		if (socket->touched) {
			socket->touched = false;
			sim_chip_drive(socket->chip, time, socket->pins);
		}
}

/* A write reaches the pin, which follows it only if it is an output. */
void sim_gpio_write(unsigned int line, bool level, u64 time)
{
	if (sim_line_drive(line) != !level)
		return;
	sim_line_set(line, level ? SIM_HIGH : SIM_LOW);
	sim_lines_apply(time);
	sim_settle();
}

/* Put the lines as they are at power-on. The sockets have to be empty. */
void sim_lines_release(void)
{
	memset(sim_drives, SIM_FLOAT, SIM_GPIOS);
	for (unsigned int i = 0; i < SIM_SOCKETS; i++) {
		memset(sim_drives + SIM_LINE_EXPANDER(i), SIM_WEAK_HIGH, 8);
		sim_expanders[i] = (struct sim_expander){ 1, i ? 0 : SIM_FIRST_EXPANDER };
	}
	memset(sim_drives + SIM_LINE_SUPPLY, SIM_LOW, 2);
	sim_pulled_up = SIM_DEFAULT_PULL_UPS;
	sim_sockets_end = sim_sockets;
	sim_instant = false;
	sim_lag = 0;
	sim_timer_due = SIM_NEVER;
}

bool sim_line_level(unsigned int line)
{
	if (sim_drives[line] == SIM_LOW || sim_drives[line] == SIM_HIGH)
		return sim_drives[line];
	for_each_socket()
		if (socket->chip && socket->chip->out_mask & socket->pins_of[line])
			return socket->chip->out_level & socket->pins_of[line];
	return sim_host_level(line);
}

/* As sim_line_level(), for a host that acts on the level: the chip checks its timing. */
bool sim_line_sample(unsigned int line, u64 time)
{
	for_each_socket()
		if (socket->chip && socket->pins_of[line])
			sim_chip_sample(socket->chip, time, __ffs(socket->pins_of[line]));
	return sim_line_level(line);
}

static void sim_socket_clock(struct sim_socket *socket)
{
	if (socket->pins_of[SIM_LINE_CLOCK] & BIT(SIM_CLI))
		sim_chip_poke(socket->chip, "clock", sim_clock_hz);
}

/* The chip's pads have been connected. */
void sim_socket_start(struct sim_socket *socket)
{
	struct sim_chip *chip = socket->chip;

	sim_sockets_end = max(sim_sockets_end, socket + 1);
	socket->pins.level = sim_pads_check(chip);
	for (unsigned int pad = 0; chip->type->pads[pad].name; pad++) {
		const struct sim_net *net = &chip->nets[pad];

		for (unsigned int i = 0; i < net->num_lines && sim_pad_pin(chip, pad) >= 0; i++)
			socket->pins_of[net->lines[i] % SIM_LINES] |= BIT(sim_pad_pin(chip, pad));
	}
	for (unsigned int line = 0; line < SIM_LINES; line++)
		if (socket->pins_of[line])
			sim_socket_connect(socket, line);
	socket->touched = true;
	sim_chip_start(chip, sim_clock(), socket->pins);
	sim_socket_clock(socket);
}

void sim_sockets_clock(u32 hz)
{
	sim_clock_hz = hz;
	for_each_socket()
		sim_socket_clock(socket);
}

void sim_sockets_cut(void)
{
	for_each_socket()
		if (socket->chip)
			sim_chip_cut(socket->chip);
}

/* Without 3.3 V every GPIO is low. When it returns, each is an input with its default pull. */
void sim_lines_set_3v3(bool on, u64 time)
{
	sim_pulled_up = on ? SIM_DEFAULT_PULL_UPS : 0;
	memset(sim_drives, SIM_FLOAT, SIM_GPIOS);
	for_each_socket() {
		if (!socket->chip)
			continue;
		for (unsigned int line = 0; line < SIM_GPIOS; line++)
			sim_socket_connect(socket, line);
		sim_chip_follow_3v3(socket->chip, &socket->pins, on);
	}
	sim_lines_apply(time);
}

void sim_catch_up(void)
{
	u64 now = sim_clock();

	for_each_socket()
		if (socket->chip)
			sim_chip_advance(socket->chip, now);
}

unsigned int sim_violations(void)
{
	unsigned int violations = 0;

	for_each_socket()
		if (socket->chip && !socket->foreign)
			violations += socket->chip->violations;
	return violations;
}

/* Call after anything that may have changed a chip. */
void sim_settle(void)
{
	u64 due = SIM_NEVER;

	for_each_socket() {
		struct sim_chip *chip = socket->chip;

		if (chip && chip->type->next_event)
			due = min(due, chip->type->next_event(chip));
	}
	sim_gpio_watch();
	if (due < sim_timer_due) {
		sim_timer_due = due;
		hrtimer_start(&sim_timer, due + sim_lag, HRTIMER_MODE_ABS_HARD);
	}
}

static enum hrtimer_restart sim_tick(struct hrtimer *timer)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_timer_due = SIM_NEVER;
	sim_catch_up();
	sim_settle();
	return HRTIMER_NORESTART;
}

/* Return the error to inject at this step, or 0. */
int sim_step(u32 step)
{
	if (!(sim_fault.steps & step) || !sim_fault.count)
		return 0;
	if (sim_fault.skip) {
		sim_fault.skip--;
		return 0;
	}
	sim_fault.count--;
	sim_fault.hits++;
	return -sim_fault.error;
}

int sim_claim(void)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	return sim_step(SIM_STEP_CLAIM);
}

void sim_board_init(void)
{
	nju_hrtimer_setup(&sim_timer, sim_tick);
	sim_lines_release();
}
