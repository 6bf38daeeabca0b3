// SPDX-License-Identifier: GPL-2.0
/*
 * The PCIe link in front of a Raspberry Pi 5's pins. It holds writes back, and
 * lands them in a bunch: when something is read, or else some time later.
 */
#include <linux/cleanup.h>
#include <linux/mod_devicetable.h>
#include <linux/of_platform.h>

#include "board.h"
#include "../compat.h"

#define SIM_POSTED_HELD_NS	(20 * NSEC_PER_USEC)
#define SIM_POSTED_GAP_NS	100
#define SIM_POSTED_REPLY_NS	500

static struct {
	u8 line;
	bool level;
} sim_posted[64];
static unsigned int sim_posted_count;
static struct hrtimer sim_posted_timer;
/* When the last write landed, which may be ahead of the clock */
static u64 sim_landed;

void sim_posted_land(void)
{
	if (!sim_posted_count)
		return;
	sim_landed = max(sim_landed, sim_clock());
	for (unsigned int i = 0; i < sim_posted_count; i++) {
		sim_landed += SIM_POSTED_GAP_NS;
		sim_gpio_write(sim_posted[i].line, sim_posted[i].level, sim_landed);
	}
	sim_posted_count = 0;
}

void sim_posted_write(unsigned int line, bool level)
{
	if (sim_posted_count == ARRAY_SIZE(sim_posted))
		sim_posted_land();
	if (!sim_posted_count)
		hrtimer_start(&sim_posted_timer, ktime_get() + SIM_POSTED_HELD_NS,
			      HRTIMER_MODE_ABS_HARD);
	sim_posted[sim_posted_count].line = line;
	sim_posted[sim_posted_count++].level = level;
}

/* Wait for the reply to a read, which comes after every write has landed. */
void sim_posted_reply(void)
{
	u64 until = max(sim_landed, sim_clock()) + SIM_POSTED_REPLY_NS;

	while (ktime_get_ns() < until)
		barrier();
}

static enum hrtimer_restart sim_posted_timeout(struct hrtimer *timer)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_posted_land();
	return HRTIMER_NORESTART;
}

void sim_posted_init(void)
{
	nju_hrtimer_setup(&sim_posted_timer, sim_posted_timeout);
}

static int sim_pcie_probe(struct platform_device *pdev)
{
	return devm_of_platform_populate(&pdev->dev);
}

static const struct of_device_id sim_pcie_ids[] = { { .compatible = "nju-sim,pcie" }, { } };

struct platform_driver sim_pcie_driver = {
	.probe = sim_pcie_probe,
	.driver = { .name = "nju-sim-pcie", .of_match_table = sim_pcie_ids },
};
