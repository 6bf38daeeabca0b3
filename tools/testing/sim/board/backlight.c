// SPDX-License-Identifier: GPL-2.0
/* A backlight that dims. Its actual_brightness is the light that it gives. */
#include <linux/backlight.h>
#include <linux/fb.h>
#include <linux/mod_devicetable.h>

#include "board.h"

static int sim_light;

static int sim_backlight_update(struct backlight_device *backlight)
{
	WRITE_ONCE(sim_light, backlight_get_brightness(backlight));
	return 0;
}

static int sim_backlight_get(struct backlight_device *backlight)
{
	return READ_ONCE(sim_light);
}

static const struct backlight_ops sim_backlight_ops = {
	.update_status = sim_backlight_update,
	.get_brightness = sim_backlight_get,
};

static int sim_backlight_probe(struct platform_device *pdev)
{
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.max_brightness = 255,
		.brightness = 200,
		.power = FB_BLANK_POWERDOWN,
	};

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(&pdev->dev, "nju-sim", &pdev->dev,
							      NULL,
							      &sim_backlight_ops, &properties));
}

static const struct of_device_id sim_backlight_ids[] = {
	{ .compatible = "nju-sim,backlight" },
	{ }
};

struct platform_driver sim_backlight_driver = {
	.probe = sim_backlight_probe,
	.driver = { .name = "nju-sim-backlight", .of_match_table = sim_backlight_ids },
};
