// SPDX-License-Identifier: GPL-2.0
/* What the supplies do after the drivers have shut down, and the board's report of it */
#include <linux/cleanup.h>
#include <linux/reboot.h>

#include "board.h"

/* How long a Raspberry Pi 4 can be without 3.3 V in a reboot */
#define SIM_3V3_DROP_NS	(50 * NSEC_PER_MSEC)

static u32 sim_expected;

/* For a circuit with a known fault: the shutdown must cause exactly @count violations. */
int sim_expect_violations(char *count)
{
	return count ? kstrtou32(count, 0, &sim_expected) : -EINVAL;
}

static void sim_report_text(struct sim_chip *chip)
{
	struct seq_buf out;
	char text[128];

	if (!chip || !chip->type->text)
		return;
	seq_buf_init(&out, text, sizeof(text));
	chip->type->text(chip, &out);
	pr_info("nju-sim: %s shows [%*pEc]\n", chip->type->name, seq_buf_used(&out), text);
}

static void sim_end_supplies(void)
{
	u64 now = max(sim_clock(), sim_latest(0, SIM_LINES));

	if (system_state != SYSTEM_POWER_OFF)
		sim_lines_set_3v3(false, now);
	if (system_state == SYSTEM_RESTART)
		sim_lines_set_3v3(true, now + SIM_3V3_DROP_NS);
	else
		sim_sockets_cut();
}

/* No program is left to look at the chips, so the host reads this in the kernel's log. */
static void sim_shutdown(struct platform_device *pdev)
{
	scoped_guard(raw_spinlock_irqsave, &sim_lock) {
		sim_posted_land();
		sim_catch_up();
		for (unsigned int i = 0; i < SIM_SOCKETS; i++)
			sim_report_text(sim_sockets[i].chip);
		sim_end_supplies();
		for (unsigned int i = 0; i < SIM_SOCKETS; i++)
			if (sim_sockets[i].chip && sim_sockets[i].chip->violations)
				pr_info("nju-sim: %s\n", sim_sockets[i].chip->violation);
		pr_info("nju-sim: power-off with %d violations\n", sim_violations() - sim_expected);
	}
	/* QEMU would run a halted machine for ever, and exits at a restart. */
	if (system_state == SYSTEM_HALT)
		emergency_restart();
}

static struct platform_driver sim_shutdown_driver = {
	.shutdown = sim_shutdown,
	.driver.name = "nju-sim-shutdown",
};

/* This device is registered before any display, so the kernel shuts it down after them all. */
int sim_shutdown_init(void)
{
	int err = platform_driver_register(&sim_shutdown_driver);

	if (err)
		return err;
	return PTR_ERR_OR_ZERO(platform_device_register_simple("nju-sim-shutdown", -1, NULL, 0));
}
