// SPDX-License-Identifier: GPL-2.0
/* GPIOs, with errors that name the property */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/of.h>

#include "compat/gpio.h"
#include "pin.h"
#include "supplier.h"

static int nju_pin_check(struct device *dev, const char *name, const void *result)
{
	int ret = PTR_ERR_OR_ZERO(result);

	if (ret == -ENOENT)
		return dev_err_probe(dev, ret, "%s-gpios is missing, and is required\n", name);
	if (ret)
		return dev_err_probe(dev, ret, "cannot claim %s-gpios\n", name);
	return 0;
}

static void nju_pin_keep_expander(struct device *dev, struct gpio_desc *pin)
{
	if (!IS_ERR_OR_NULL(pin) && gpiod_cansleep(pin))
		nju_depend_on(dev, nju_gpio_controller(pin));
}

/**
 * nju_pin_get() - claim a required pin
 * @dev: the device that manages it
 * @name: the property, without "-gpios"
 * @flags: its direction and first value
 * @pin: the result
 *
 * Return: 0, or an error that has been logged.
 */
int nju_pin_get(struct device *dev, const char *name, enum gpiod_flags flags,
		struct gpio_desc **pin)
{
	*pin = devm_gpiod_get(dev, name, flags);
	nju_pin_keep_expander(dev, *pin);
	return nju_pin_check(dev, name, *pin);
}

/**
 * nju_pin_get_optional() - claim an optional pin
 * @dev: the device that manages it
 * @name: the property, without "-gpios"
 * @flags: its direction and first value
 * @pin: the result, NULL without the property
 *
 * Return: 0, or an error that has been logged.
 */
int nju_pin_get_optional(struct device *dev, const char *name, enum gpiod_flags flags,
			 struct gpio_desc **pin)
{
	*pin = devm_gpiod_get_optional(dev, name, flags);
	nju_pin_keep_expander(dev, *pin);
	return nju_pin_check(dev, name, *pin);
}
EXPORT_SYMBOL_GPL(nju_pin_get_optional);

int nju_pin_get_array(struct device *dev, const char *name, struct gpio_descs **pins)
{
	unsigned int i;

	*pins = devm_gpiod_get_array(dev, name, GPIOD_OUT_LOW);
	for (i = 0; !IS_ERR(*pins) && i < (*pins)->ndescs; i++)
		nju_pin_keep_expander(dev, (*pins)->desc[i]);

	return nju_pin_check(dev, name, *pins);
}

/**
 * nju_pin_request_irq() - request an input's interrupt
 * @dev: the device that manages it
 * @pin: the input
 * @name: its property, without "-gpios"
 * @handler: as for request_threaded_irq()
 * @thread: as for request_threaded_irq()
 * @flags: as for request_threaded_irq()
 * @data: the handlers' argument
 *
 * Return: the interrupt's number, or an error that has been logged.
 */
int nju_pin_request_irq(struct device *dev, struct gpio_desc *pin, const char *name,
			irq_handler_t handler, irq_handler_t thread, unsigned long flags,
			void *data)
{
	int irq = gpiod_to_irq(pin);
	int ret;

	ret = irq;
	if (irq >= 0)
		ret = devm_request_threaded_irq(dev, irq, handler, thread, flags, dev_name(dev),
						data);
	if (ret)
		return dev_err_probe(dev, ret, "%s-gpios needs a pin that can interrupt\n", name);

	return irq;
}
EXPORT_SYMBOL_GPL(nju_pin_request_irq);

/**
 * nju_pin_asserting_edge() - find the edge on which an input becomes active
 * @pin: the input
 *
 * Return: an IRQF_TRIGGER_ flag.
 */
unsigned long nju_pin_asserting_edge(const struct gpio_desc *pin)
{
	return gpiod_is_active_low(pin) ? IRQF_TRIGGER_FALLING : IRQF_TRIGGER_RISING;
}
EXPORT_SYMBOL_GPL(nju_pin_asserting_edge);

/**
 * nju_pin_asserted_level() - find the trigger that fires while an input is active
 * @pin: the input
 *
 * Return: an IRQF_TRIGGER_ flag. On an expander it is an edge, since many lack level triggers.
 */
unsigned long nju_pin_asserted_level(const struct gpio_desc *pin)
{
	if (gpiod_cansleep(pin))
		return nju_pin_asserting_edge(pin);

	return gpiod_is_active_low(pin) ? IRQF_TRIGGER_LOW : IRQF_TRIGGER_HIGH;
}
EXPORT_SYMBOL_GPL(nju_pin_asserted_level);

/*
 * Return whether @pin is behind PCIe, as on a Raspberry Pi 5. PCIe writes are posted, so two
 * writes can reach the pins together however long the delay between them was.
 */
bool nju_pin_is_posted(struct gpio_desc *pin)
{
	struct device_node *node = of_node_get(dev_of_node(nju_gpio_controller(pin)));

	while (node && !of_node_is_type(node, "pci"))
		node = of_get_next_parent(node);
	of_node_put(node);

	return node;
}

/**
 * nju_pin_set() - assert or release an output, with an error check
 * @pin: the output, or NULL if it is not wired
 * @value: true to assert it
 *
 * Return: 0, or the error of a GPIO expander.
 */
int nju_pin_set(struct gpio_desc *pin, bool value)
{
	unsigned long bits = value;

	/* Only expanders can fail, and only the array call returns an error in every kernel. */
	if (gpiod_cansleep(pin))
		return gpiod_set_array_value_cansleep(1, &pin, NULL, &bits);

	gpiod_set_value(pin, value);
	return 0;
}
EXPORT_SYMBOL_GPL(nju_pin_set);
