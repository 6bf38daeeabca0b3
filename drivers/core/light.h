/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_LIGHT_H
#define NJU_LIGHT_H

#include <linux/leds.h>

struct backlight_device;
struct gpio_desc;
struct nju_bus;
struct nju_worker;

/**
 * enum nju_light_wish - the last word of a user on the backlight
 * @NJU_LIGHT_FOLLOW: none, or an escape of /dev/lcd: the display decides
 * @NJU_LIGHT_DECLINED: the same, after the escape that switches it off
 * @NJU_LIGHT_ON: on
 * @NJU_LIGHT_OFF: off
 */
enum nju_light_wish { NJU_LIGHT_FOLLOW, NJU_LIGHT_DECLINED, NJU_LIGHT_ON, NJU_LIGHT_OFF };

/**
 * struct nju_light - a backlight, which may be absent
 * @pin: its switch, or NULL
 * @dimmer: its backlight device, or NULL
 * @backpack: the bus, if it switches the backlight; or NULL
 * @led: the LED device of @pin or @backpack
 * @flush: the worker that switches it
 * @wish: an &enum nju_light_wish; set from any context
 * @lit: its state, or -1 if unknown; set only by whoever runs @flush
 */
struct nju_light {
	struct gpio_desc *pin;
	struct backlight_device *dimmer;
	struct nju_bus *backpack;
	struct led_classdev led;
	struct nju_worker *flush;
	int wish;
	int lit;
};

int nju_light_init(struct nju_light *light, struct nju_bus *bus, struct nju_worker *flush);
void nju_light_wish(struct nju_light *light, enum nju_light_wish wish);
int nju_light_switch(struct nju_light *light, bool on);
int nju_light_follow(struct nju_light *light, bool by_default);
extern const struct attribute_group nju_light_group;

#endif /* NJU_LIGHT_H */
