/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_PIN_H
#define NJU_PIN_H

#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>

int nju_pin_get(struct device *dev, const char *name, enum gpiod_flags flags,
		struct gpio_desc **pin);
int nju_pin_get_optional(struct device *dev, const char *name, enum gpiod_flags flags,
			 struct gpio_desc **pin);
int nju_pin_get_array(struct device *dev, const char *name, struct gpio_descs **pins);
int nju_pin_request_irq(struct device *dev, struct gpio_desc *pin, const char *name,
			irq_handler_t handler, irq_handler_t thread, unsigned long flags,
			void *data);
unsigned long nju_pin_asserting_edge(const struct gpio_desc *pin);
unsigned long nju_pin_asserted_level(const struct gpio_desc *pin);
bool nju_pin_is_posted(struct gpio_desc *pin);
int nju_pin_set(struct gpio_desc *pin, bool value);

#endif /* NJU_PIN_H */
