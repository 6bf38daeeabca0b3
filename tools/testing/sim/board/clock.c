// SPDX-License-Identifier: GPL-2.0
/* A clock generator whose one output is on line 4. */
#include <linux/cleanup.h>
#include <linux/clk-provider.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>

#include "board.h"

#define SIM_CLOCK_BOOT_HZ	19200000

struct sim_clock {
	struct clk_hw hw;
	unsigned long rate;
	u32 index;
};

static struct sim_clock *to_sim_clock(struct clk_hw *hw)
{
	return container_of(hw, struct sim_clock, hw);
}

static void sim_clock_run(u32 hz)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_posted_land();
	sim_catch_up();
	sim_sockets_clock(hz);
	sim_settle();
}

/* For a machine with a clock controller of its own, which the board cannot watch */
int sim_start_clock(char *rate)
{
	u32 hz;

	if (!rate || kstrtou32(rate, 0, &hz))
		return -EINVAL;
	sim_clock_run(hz);
	return 0;
}

static int sim_clock_prepare(struct clk_hw *hw)
{
	int err = sim_claim();

	if (!err)
		sim_clock_run(to_sim_clock(hw)->rate);
	return err;
}

static void sim_clock_unprepare(struct clk_hw *hw)
{
	sim_clock_run(0);
}

static unsigned long sim_clock_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	return to_sim_clock(hw)->rate;
}

static int sim_clock_any_rate(struct clk_hw *hw, struct clk_rate_request *request)
{
	return 0;
}

static int sim_clock_set_rate(struct clk_hw *hw, unsigned long rate, unsigned long parent_rate)
{
	to_sim_clock(hw)->rate = rate;
	if (clk_hw_is_prepared(hw))
		sim_clock_run(rate);
	return 0;
}

static const struct clk_ops sim_clock_ops = {
	.prepare = sim_clock_prepare,
	.unprepare = sim_clock_unprepare,
	.recalc_rate = sim_clock_rate,
	.determine_rate = sim_clock_any_rate,
	.set_rate = sim_clock_set_rate,
};

static struct clk_hw *sim_clock_get(struct of_phandle_args *specifier, void *data)
{
	struct sim_clock *clock = data;

	return specifier->args[0] == clock->index ? &clock->hw : ERR_PTR(-EINVAL);
}

static int sim_clock_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct clk_init_data init = { .name = dev_name(dev), .ops = &sim_clock_ops };
	struct sim_clock *clock = devm_kzalloc(dev, sizeof(*clock), GFP_KERNEL);
	int err;

	if (!clock)
		return -ENOMEM;
	clock->hw.init = &init;
	clock->rate = SIM_CLOCK_BOOT_HZ;
	err = device_property_read_u32(dev, "clock-indices", &clock->index);
	if (err)
		return err;
	err = devm_clk_hw_register(dev, &clock->hw);
	if (err)
		return err;
	return devm_of_clk_add_hw_provider(dev, sim_clock_get, clock);
}

static const struct of_device_id sim_clock_ids[] = { { .compatible = "nju-sim,clock" }, { } };

struct platform_driver sim_clock_driver = {
	.probe = sim_clock_probe,
	.driver = { .name = "nju-sim-clock", .of_match_table = sim_clock_ids },
};
