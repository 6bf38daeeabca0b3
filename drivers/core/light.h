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
 * enum nju_light_request - the user's last request for the backlight
 * @NJU_LIGHT_FOLLOW: no request, or an escape on /dev/lcd: the display's driver decides
 * @NJU_LIGHT_FOLLOW_OFF: like @NJU_LIGHT_FOLLOW, but the escape was "off", and bl_power reads so
 * @NJU_LIGHT_ON: on, through sysfs or the LED device
 * @NJU_LIGHT_OFF: off, through sysfs or the LED device
 */
enum nju_light_request { NJU_LIGHT_FOLLOW, NJU_LIGHT_FOLLOW_OFF, NJU_LIGHT_ON, NJU_LIGHT_OFF };

/**
 * struct nju_light - a backlight, which may be absent
 * @pin: the GPIO that switches the backlight, or NULL
 * @dimmer: the backlight class device, or NULL
 * @backpack: the bus, if an I2C backpack switches the backlight; or NULL
 * @led: the LED device of @pin or @backpack
 * @flush: the worker that switches the backlight
 * @lock: protects @request, @request_pending and @flash_end
 * @request: the user's last request
 * @request_pending: no flush has seen @request yet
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
