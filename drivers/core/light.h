/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_LIGHT_H
#define NJU_LIGHT_H

#include <linux/ktime.h>
#include <linux/leds.h>
#include <linux/spinlock.h>

/* In lcd_power and bl_power, as in the kernel's own files of those names */
#define NJU_POWER_ON	0
#define NJU_POWER_OFF	4

struct backlight_device;
struct gpio_desc;
struct nju_bus;
struct nju_worker;

/**
 * enum nju_light_request - the last word of a user on the backlight
 * @NJU_LIGHT_FOLLOW: none, or an escape of /dev/lcd: the display decides
 * @NJU_LIGHT_FOLLOW_OFF: the same, after the escape that switches it off
 * @NJU_LIGHT_ON: on
 * @NJU_LIGHT_OFF: off
 */
enum nju_light_request { NJU_LIGHT_FOLLOW, NJU_LIGHT_FOLLOW_OFF, NJU_LIGHT_ON, NJU_LIGHT_OFF };

/**
 * struct nju_light - a backlight, which may be absent
 * @pin: its switch, or NULL
 * @dimmer: its backlight device, or NULL
 * @backpack: the bus, if it switches the backlight; or NULL
 * @led: the LED device of @pin or @backpack
 * @flush: the worker that switches it
 * @lock: see below
 * @request: the user's last request
 * @request_pending: no flush has seen @request yet
 * @flash_end: when a flash ends, or 0
 * @level: the last brightness of @dimmer other than 0
 * @lit: its state, or -1 if unknown; set only by whoever runs @flush
 */
struct nju_light {
	struct gpio_desc *pin;
	struct backlight_device *dimmer;
	struct nju_bus *backpack;
	struct led_classdev led;
	struct nju_worker *flush;
	spinlock_t lock;	/* protects the next three */
	enum nju_light_request request;
	bool request_pending;
	ktime_t flash_end;
	int level;
	int lit;
};

int nju_light_init(struct nju_light *light, struct nju_bus *bus, struct nju_worker *flush);
void nju_light_request(struct nju_light *light, enum nju_light_request request);
void nju_light_flash(struct nju_light *light);
int nju_light_off(struct nju_light *light);
int nju_light_follow(struct nju_light *light, bool by_default);

#endif /* NJU_LIGHT_H */
