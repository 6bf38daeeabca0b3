// SPDX-License-Identifier: GPL-2.0
/* Switched supplies, each of which is a line of the board. */
#include <linux/cleanup.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "board.h"

static unsigned int sim_supply_line(struct regulator_dev *rdev)
{
	return (unsigned long)rdev_get_drvdata(rdev);
}

static int sim_supply_switch(struct regulator_dev *rdev, enum sim_drive drive)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_posted_land();
	sim_line_set(sim_supply_line(rdev), drive);
	sim_lines_apply(sim_clock());
	sim_settle();
	return 0;
}

static int sim_supply_enable(struct regulator_dev *rdev)
{
	int err = sim_claim();

	if (err)
		return err;
	return sim_supply_switch(rdev, SIM_HIGH);
}

static int sim_supply_disable(struct regulator_dev *rdev)
{
	return sim_supply_switch(rdev, SIM_LOW);
}

static int sim_supply_is_enabled(struct regulator_dev *rdev)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	return sim_line_level(sim_supply_line(rdev));
}

static const struct regulator_ops sim_supply_ops = {
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
};

static const struct regulator_desc sim_supply = {
	.name = "nju-sim",
	.owner = THIS_MODULE,
	.type = REGULATOR_VOLTAGE,
	.ops = &sim_supply_ops,
};

static int sim_supply_probe(struct platform_device *pdev)
{
	struct regulator_init_data init = { .constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS };
	struct regulator_config config = {
		.dev = &pdev->dev,
		.of_node = pdev->dev.of_node,
		.init_data = &init,
	};
	u32 line;

	if (device_property_read_u32(&pdev->dev, "nju-sim,line", &line))
		return -EINVAL;
	init.constraints.name = dev_name(&pdev->dev);
	config.driver_data = (void *)(unsigned long)line;
	regulator_has_full_constraints();
	return PTR_ERR_OR_ZERO(devm_regulator_register(&pdev->dev, &sim_supply, &config));
}

static const struct of_device_id sim_supply_ids[] = { { .compatible = "nju-sim,supply" }, { } };

struct platform_driver sim_supply_driver = {
	.probe = sim_supply_probe,
	.driver = { .name = "nju-sim-supply", .of_match_table = sim_supply_ids },
};
