// SPDX-License-Identifier: GPL-2.0
/*
 * The commands of /sim/control, one to a write. S is a socket, from 0 to 4.
 *
 * plug S CHIP PAD=NET ...      Put a chip in a socket. chips/pads.c lists the nets. The model's
 *                              options may follow.
 * unplug                       Empty all sockets.
 * expander N BUS ADDRESS       Put PCF8574 number N there. Number 0 starts at 0x27 on bus 1.
 * poke S NAME=VALUE ...        Set an option or cause a fault; see each model's poke function.
 * record S                     Record each change of the display in the socket's history file.
 * forgive S                    Forget the violations that an injected fault caused.
 * expect N                     The shutdown must cause N violations.
 * fail STEPS SKIP COUNT ERRNO  After SKIP steps, fail COUNT. STEPS is a mask of SIM_STEP_ flags.
 * lose-edges N                 Lose the next N edges that should interrupt.
 * alarm MS                     Wake the system after MS, and copy each state file to "dozing".
 * press-later S KEY MS         Press a key after MS.
 * instant                      Become the instant board until "unplug".
 * tap LABEL                    Let that GPIO controller drive the lines.
 * clock HZ                     Run the NJU6580's clock, on a tapped board.
 * time-gpio CLOCK DATA         Measure a call into gpiolib on these two lines.
 * time-spi BYTES               Measure an SPI message.
 * unload N                     Remove all but the first N overlays written to /sim/overlay.
 */
#include <linux/cleanup.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/suspend.h>

#include "board.h"
#include "../compat.h"

#define SIM_HISTORY	4096

/* Serialises commands, and protects the stack of overlays. */
static DEFINE_MUTEX(sim_control_lock);
static int sim_overlays[16];
static unsigned int sim_overlay_count;

/* For use during system sleep, when no program runs. Under sim_lock. */
static struct hrtimer sim_alarm, sim_key_timer;
static char sim_dozing[SIM_SOCKETS][1024];
static u32 sim_key_socket, sim_key;

static int sim_number(char **words, u32 *value)
{
	char *word = strsep(words, " =");

	return word ? kstrtou32(word, 0, value) : -EINVAL;
}

static struct sim_socket *sim_socket_named(char **words)
{
	u32 index;

	return sim_number(words, &index) || index >= SIM_SOCKETS ? NULL : &sim_sockets[index];
}

/* A word is a pad and its net, the backlight's line, or an option. */
static int sim_wire_word(struct sim_socket *socket, char *word)
{
	char *name = strsep(&word, "=");
	u32 value;
	int err;

	if (!word)
		return -EINVAL;
	err = sim_pad_connect(socket->chip, name, word);
	if (err != -ENOENT)
		return err;
	if (kstrtou32(word, 0, &value))
		return -EINVAL;

	if (!strcmp(name, "backlight") && value < SIM_LINES)
		socket->pins_of[value] |= BIT(SIM_BL);
	else if (!strcmp(name, "foreign"))
		socket->foreign = value;
	else if (!sim_chip_poke(socket->chip, name, value))
		return -EINVAL;
	return 0;
}

static int sim_wire(struct sim_socket *socket, char *words)
{
	while (words) {
		char *word = strsep(&words, " ");

		if (*word && sim_wire_word(socket, word))
			return -EINVAL;
	}
	return 0;
}

static int sim_plug(char *words)
{
	struct sim_socket *socket = sim_socket_named(&words);
	struct sim_socket wired = {};

	if (!socket || !words)
		return -EINVAL;
	if (socket->chip)
		return -EBUSY;
	wired.chip = sim_chip_new(strsep(&words, " "));
	if (!wired.chip || sim_wire(&wired, words)) {
		kfree(wired.chip);
		return -EINVAL;
	}

	guard(raw_spinlock_irqsave)(&sim_lock);
	*socket = wired;
	sim_socket_start(socket);
	sim_settle();
	return 0;
}

static int sim_unplug(char *words)
{
	hrtimer_cancel(&sim_key_timer);
	for (unsigned int i = 0; i < SIM_SOCKETS; i++) {
		struct sim_chip *chip = sim_sockets[i].chip;

		scoped_guard(raw_spinlock_irqsave, &sim_lock)
			memset(&sim_sockets[i], 0, sizeof(sim_sockets[i]));
		if (chip)
			kvfree(chip->history);
		kfree(chip);
	}
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_posted_land();
	sim_edges_to_lose = 0;
	memset(&sim_fault, 0, sizeof(sim_fault));
	sim_lines_release();
	return 0;
}

static int sim_place_expander(char *words)
{
	struct sim_expander place;
	u32 index;

	if (sim_number(&words, &index) || index >= SIM_SOCKETS || sim_number(&words, &place.bus) ||
	    sim_number(&words, &place.address))
		return -EINVAL;
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_expanders[index] = place;
	return 0;
}

static int sim_poke(char *words)
{
	struct sim_socket *socket = sim_socket_named(&words);
	int err = 0;

	if (!socket || !socket->chip)
		return -ENODEV;
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_catch_up();
	while (words && !err) {
		char *name = strsep(&words, "=");
		u32 value;

		if (sim_number(&words, &value) || !sim_chip_poke(socket->chip, name, value))
			err = -EINVAL;
	}
	sim_settle();
	return err;
}

static int sim_start_history(char *words)
{
	struct sim_socket *socket = sim_socket_named(&words);
	struct sim_chip *chip = socket ? socket->chip : NULL;
	struct sim_picture *history;

	if (!chip)
		return -ENODEV;
	history = chip->history ?: kvmalloc_array(SIM_HISTORY, sizeof(*history), GFP_KERNEL);
	if (!history)
		return -ENOMEM;

	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_catch_up();
	chip->history = history;
	chip->history_size = SIM_HISTORY;
	chip->history_used = 1;
	sim_chip_draw(chip, history);
	return 0;
}

static int sim_forgive(char *words)
{
	struct sim_socket *socket = sim_socket_named(&words);

	if (!socket || !socket->chip)
		return -ENODEV;
	guard(raw_spinlock_irqsave)(&sim_lock);
	socket->chip->violations = 0;
	socket->chip->violation[0] = '\0';
	return 0;
}

static int sim_fail(char *words)
{
	struct sim_fault fault = {};
	u32 error;

	if (sim_number(&words, &fault.steps) || sim_number(&words, &fault.skip) ||
	    sim_number(&words, &fault.count) || sim_number(&words, &error) || error > MAX_ERRNO)
		return -EINVAL;
	fault.error = error;
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_fault = fault;
	return 0;
}

static int sim_set_instant(char *words)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_instant = true;
	return 0;
}

static int sim_gpio_cost(char *words)
{
	u32 clock, data;

	if (sim_number(&words, &clock) || sim_number(&words, &data))
		return -EINVAL;
	return sim_time_gpio(clock, data);
}

static int sim_spi_cost(char *words)
{
	u32 bytes;

	if (sim_number(&words, &bytes) || !bytes || bytes > PAGE_SIZE)
		return -EINVAL;
	return sim_time_spi(bytes);
}

static int sim_lose_edges(char *words)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	return sim_number(&words, &sim_edges_to_lose);
}

static int sim_start_timer(struct hrtimer *timer, char **words)
{
	u32 ms;

	if (sim_number(words, &ms))
		return -EINVAL;
	hrtimer_cancel(timer);
	if (ms)
		hrtimer_start(timer, ktime_add_ms(ktime_get(), ms), HRTIMER_MODE_ABS_HARD);
	return 0;
}

static int sim_set_alarm(char *words)
{
	return sim_start_timer(&sim_alarm, &words);
}

static enum hrtimer_restart sim_ring(struct hrtimer *timer)
{
	scoped_guard(raw_spinlock_irqsave, &sim_lock) {
		sim_catch_up();
		for (unsigned int i = 0; i < SIM_SOCKETS; i++) {
			struct seq_buf out;

			seq_buf_init(&out, sim_dozing[i], sizeof(sim_dozing[i]));
			if (sim_sockets[i].chip)
				sim_chip_describe(sim_sockets[i].chip, &out);
		}
	}
	pm_system_wakeup();
	return HRTIMER_NORESTART;
}

void sim_print_dozing(unsigned int socket, struct seq_buf *out)
{
	seq_buf_printf(out, "%s", sim_dozing[socket]);
}

static int sim_press_later(char *words)
{
	hrtimer_cancel(&sim_key_timer);
	if (sim_number(&words, &sim_key_socket) || sim_key_socket >= SIM_SOCKETS ||
	    !sim_sockets[sim_key_socket].chip || sim_number(&words, &sim_key))
		return -EINVAL;
	return sim_start_timer(&sim_key_timer, &words);
}

static enum hrtimer_restart sim_press(struct hrtimer *timer)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_catch_up();
	sim_chip_poke(sim_sockets[sim_key_socket].chip, "press", sim_key);
	sim_settle();
	return HRTIMER_NORESTART;
}

/*
 * A Pi has its overlays from the boot, where a group of pins counts as a part of its
 * controller. Some 6.6 kernels take one that comes later for a device, and wait for it.
 */
static void sim_adopt_pin_groups(void)
{
	struct device_node *gpio = of_find_compatible_node(NULL, NULL, "nju-sim,gpio");
	struct device_node *group;

	for_each_child_of_node(gpio, group)
		fw_devlink_purge_absent_suppliers(of_fwnode_handle(group));
	of_node_put(gpio);
}

int sim_overlay_add(void *blob, size_t size)
{
	int id = 0, err;

	guard(mutex)(&sim_control_lock);
	if (sim_overlay_count == ARRAY_SIZE(sim_overlays))
		return -ENOSPC;
	err = nju_overlay_apply(blob, size, &id);
	if (err) {
		of_overlay_remove(&id);
		return err;
	}

	sim_overlays[sim_overlay_count++] = id;
	sim_adopt_pin_groups();
	return 0;
}

static int sim_unload(char *words)
{
	u32 keep;

	if (sim_number(&words, &keep))
		return -EINVAL;
	for (; sim_overlay_count > keep; sim_overlay_count--) {
		int err = of_overlay_remove(&sim_overlays[sim_overlay_count - 1]);

		if (err)
			return err;
	}
	return 0;
}

int sim_control(char *line)
{
	static const struct {
		const char *name;
		int (*run)(char *words);
	} commands[] = {
		{ "plug", sim_plug }, { "unplug", sim_unplug }, { "poke", sim_poke },
		{ "record", sim_start_history }, { "forgive", sim_forgive }, { "fail", sim_fail },
		{ "alarm", sim_set_alarm }, { "press-later", sim_press_later },
		{ "unload", sim_unload }, { "tap", sim_tap }, { "expander", sim_place_expander },
		{ "instant", sim_set_instant }, { "lose-edges", sim_lose_edges },
		{ "time-gpio", sim_gpio_cost }, { "time-spi", sim_spi_cost },
		{ "expect", sim_expect_violations }, { "clock", sim_start_clock },
	};
	char *name = strsep(&line, " ");

	guard(mutex)(&sim_control_lock);
	for (unsigned int i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name))
			return commands[i].run(line);
	return -EINVAL;
}

void sim_control_init(void)
{
	nju_hrtimer_setup(&sim_alarm, sim_ring);
	nju_hrtimer_setup(&sim_key_timer, sim_press);
}
