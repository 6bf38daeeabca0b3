// SPDX-License-Identifier: GPL-2.0
/* The backlight: combining the requests for it, switching it, and its LED class device */

#include <linux/cleanup.h>
#include <linux/export.h>

#include "bus.h"
#include "compat/backlight.h"
#include "light.h"
#include "pin.h"
#include "supplier.h"
#include "worker.h"

/* The same length as the charlcd core's flash */
#define NJU_FLASH_MS	4000

/**
 * nju_light_request() - record a user's request for the backlight, from any context
 * @light: the backlight
 * @on: the request, which also ends a flash
 */
void nju_light_request(struct nju_light *light, bool on)
{
	scoped_guard(spinlock_irqsave, &light->lock) {
		if (light->wanted == on && !light->flash_end && !light->dimmer)
			return;

		WRITE_ONCE(light->wanted, on);
		light->request_pending = true;
		light->flash_end = 0;
	}
	nju_worker_kick(light->flush);
}
EXPORT_SYMBOL_GPL(nju_light_request);

/**
 * nju_light_flash() - light the backlight for a while, and keep the user's request
 * @light: the backlight
 */
void nju_light_flash(struct nju_light *light)
{
	scoped_guard(spinlock_irqsave, &light->lock)
		light->flash_end = ktime_add_ms(ktime_get(), NJU_FLASH_MS);
	nju_worker_kick(light->flush);
}
EXPORT_SYMBOL_GPL(nju_light_flash);

/*
 * If another program has switched the dimmer directly, treat that as the user's request, unless
 * a newer request is pending.
 */
static void nju_light_read_dimmer(struct nju_light *light)
{
	bool on;

	if (!light->dimmer)
		return;

	on = backlight_get_brightness(light->dimmer) > 0;
	if (light->dimmer->props.brightness)
		light->level = light->dimmer->props.brightness;

	guard(spinlock_irqsave)(&light->lock);
	if (light->lit == !on) {
		WRITE_ONCE(light->lit, on);
		if (!light->request_pending) {
			WRITE_ONCE(light->wanted, on);
			light->flash_end = 0;
		}
	}
	light->request_pending = false;
}

/* Avoid backlight_disable(): after it, the dimmer's own bl_power file could not switch it on. */
static int nju_light_switch_dimmer(struct nju_light *light, bool on)
{
	struct backlight_device *dimmer = light->dimmer;

	if (!on) {
		dimmer->props.power = NJU_POWER_OFF;
		return backlight_update_status(dimmer);
	}

	/* During the probe, keep a brightness of 0, because the device tree chose it. */
	if (!dimmer->props.brightness && light->lit >= 0)
		dimmer->props.brightness = light->level;
	return backlight_enable(dimmer);
}

static int nju_light_set(struct nju_light *light, bool on)
{
	int ret;

	if (light->lit == on)
		return 0;

	if (light->backpack)
		ret = nju_bus_light(light->backpack, on);
	else if (light->dimmer)
		ret = nju_light_switch_dimmer(light, on);
	else
		ret = nju_pin_set(light->pin, on);
	WRITE_ONCE(light->lit, ret ? -1 : on);
	return ret;
}

/**
 * nju_light_off() - switch the backlight off with the display, and keep the user's request
 * @light: the backlight
 *
 * Return: 0 or an error.
 */
int nju_light_off(struct nju_light *light)
{
	nju_light_read_dimmer(light);
	return nju_light_set(light, false);
}
EXPORT_SYMBOL_GPL(nju_light_off);

/* Return the end time of the current flash, or 0 if there is none. */
static ktime_t nju_light_flash_end(struct nju_light *light)
{
	guard(spinlock_irqsave)(&light->lock);
	if (light->flash_end && ktime_get() >= light->flash_end)
		light->flash_end = 0;

	return light->flash_end;
}

/**
 * nju_light_follow() - switch the backlight as its user has requested
 * @light: the backlight
 *
 * Return: 0 or an error.
 */
int nju_light_follow(struct nju_light *light)
{
	ktime_t flash_end;

	nju_light_read_dimmer(light);
	flash_end = nju_light_flash_end(light);
	if (flash_end)
		nju_worker_at(light->flush, flash_end);

	return nju_light_set(light, flash_end || READ_ONCE(light->wanted));
}
EXPORT_SYMBOL_GPL(nju_light_follow);

static void nju_light_led_set(struct led_classdev *led, enum led_brightness brightness)
{
	nju_light_request(container_of(led, struct nju_light, led), brightness);
}

static enum led_brightness nju_light_led_get(struct led_classdev *led)
{
	return READ_ONCE(container_of(led, struct nju_light, led)->wanted) ? LED_ON : LED_OFF;
}

static int nju_light_add_led(struct nju_light *light, struct device *dev)
{
	int ret;

	light->led.name = devm_kasprintf(dev, GFP_KERNEL, "%s::backlight", dev_name(dev));
	if (!light->led.name)
		return -ENOMEM;

	light->led.max_brightness = LED_ON;
	light->led.brightness_set = nju_light_led_set;
	light->led.brightness_get = nju_light_led_get;
	ret = devm_led_classdev_register(dev, &light->led);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the backlight's LED\n");

	return 0;
}

static void nju_light_release_dimmer(void *dimmer)
{
	nju_backlight_hold(dimmer, false);
}

static int nju_light_take_dimmer(struct nju_light *light, struct device *dev)
{
	light->level = light->dimmer->props.max_brightness;
	nju_depend_on(dev, light->dimmer->dev.parent);
	nju_backlight_hold(light->dimmer, true);
	return devm_add_action_or_reset(dev, nju_light_release_dimmer, light->dimmer);
}

int nju_light_init(struct nju_light *light, struct nju_bus *bus, struct nju_worker *flush)
{
	struct device *dev = bus->dev;
	int ret;

	light->flush = flush;
	light->wanted = true;
	light->lit = -1;
	spin_lock_init(&light->lock);

	ret = nju_pin_get_optional(dev, "backlight", GPIOD_OUT_LOW, &light->pin);
	if (ret)
		return ret;

	light->dimmer = devm_of_find_backlight(dev);
	if (IS_ERR(light->dimmer))
		return dev_err_probe(dev, PTR_ERR(light->dimmer), "cannot get the backlight\n");
	if (light->dimmer && light->pin)
		return dev_err_probe(dev, -EINVAL, "give backlight or backlight-gpios, not both\n");

	if (light->dimmer)
		return nju_light_take_dimmer(light, dev);
	if (bus->kind == NJU_BUS_BACKPACK && !light->pin)
		light->backpack = bus;

	return light->pin || light->backpack ? nju_light_add_led(light, dev) : 0;
}
