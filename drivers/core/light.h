/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_LIGHT_H
#define NJU_LIGHT_H

#include <linux/ktime.h>
#include <linux/leds.h>
#include <linux/spinlock.h>

/* The values of lcd_power and bl_power, as in the kernel's LCD and backlight classes */
#define NJU_POWER_ON	0
#define NJU_POWER_OFF	4

struct backlight_device;
struct gpio_desc;
struct nju_bus;
struct nju_worker;

/**
 * struct nju_light - a backlight, which may be absent
 * @pin: the GPIO that switches the backlight, or NULL
 * @dimmer: the backlight class device, or NULL
 * @backpack: the bus, if an I2C backpack switches the backlight; or NULL
 * @led: the LED device of @pin or @backpack
 * @flush: the worker that switches the backlight
 * @lock: protects @wanted, @request_pending and @flash_end
 * @wanted: the user's last request; the backlight is on until someone switches it off
 * @request_pending: no flush has seen @wanted yet
 * @flash_end: when a flash ends, or 0
 * @level: the last brightness of @dimmer other than 0
 * @lit: whether the backlight is on, or -1 if unknown; written only by the flush
 */
struct nju_light {
	struct gpio_desc *pin;
	struct backlight_device *dimmer;
	struct nju_bus *backpack;
	struct led_classdev led;
	struct nju_worker *flush;
	spinlock_t lock;	/* protects the next three */
	bool wanted;
	bool request_pending;
	ktime_t flash_end;
	int level;
	int lit;
};

int nju_light_init(struct nju_light *light, struct nju_bus *bus, struct nju_worker *flush);
void nju_light_request(struct nju_light *light, bool on);
void nju_light_flash(struct nju_light *light);
int nju_light_off(struct nju_light *light);
int nju_light_follow(struct nju_light *light);

#endif /* NJU_LIGHT_H */
