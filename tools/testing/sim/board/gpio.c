// SPDX-License-Identifier: GPL-2.0
/* The board's GPIO controller, with edge and level interrupts. */
#include <linux/cleanup.h>
#include <linux/gpio/driver.h>
#include <linux/irq_work.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/property.h>

#include "board.h"
#include "../compat.h"

/* A bit for each line, under sim_lock */
static u64 sim_watched, sim_levels, sim_unmasked, sim_latched;
static u8 sim_triggers[SIM_GPIOS];
static struct gpio_chip sim_gpio;

u32 sim_edges_to_lose;
bool sim_gpio_posts;

static u64 sim_gpio_pending(void)
{
	u64 pending = sim_latched;

	for (u64 left = sim_watched; left; left &= left - 1) {
		unsigned int line = __ffs64(left);

		if (sim_triggers[line] &
		    (sim_levels & BIT_ULL(line) ? IRQ_TYPE_LEVEL_HIGH : IRQ_TYPE_LEVEL_LOW))
			pending |= BIT_ULL(line);
	}
	return pending & sim_unmasked;
}

static void sim_gpio_interrupt(struct irq_work *work)
{
	u64 pending;

	scoped_guard(raw_spinlock_irqsave, &sim_lock)
		pending = sim_gpio_pending();
	for (; pending; pending &= pending - 1)
		generic_handle_domain_irq(sim_gpio.irq.domain, __ffs64(pending));
}

static struct irq_work sim_gpio_work = IRQ_WORK_INIT_HARD(sim_gpio_interrupt);
static struct hrtimer sim_gpio_timer;

static enum hrtimer_restart sim_gpio_timeout(struct hrtimer *timer)
{
	sim_gpio_interrupt(NULL);
	return HRTIMER_NORESTART;
}

/* On 32-bit arm without SMP, an irq_work would wait for the next tick. */
static void sim_gpio_raise(void)
{
	if (IS_ENABLED(CONFIG_ARM))
		hrtimer_start(&sim_gpio_timer, ktime_get(), HRTIMER_MODE_ABS_HARD);
	else
		irq_work_queue(&sim_gpio_work);
}

void sim_gpio_init(void)
{
	nju_hrtimer_setup(&sim_gpio_timer, sim_gpio_timeout);
}

void sim_gpio_watch(void)
{
	if (!sim_watched)
		return;
	for (u64 left = sim_watched; left; left &= left - 1) {
		unsigned int line = __ffs64(left);
		bool level = sim_line_level(line);

		if (level == !!(sim_levels & BIT_ULL(line)))
			continue;
		sim_levels ^= BIT_ULL(line);
		if (!(sim_triggers[line] & (level ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING)))
			continue;
		if (sim_edges_to_lose)
			sim_edges_to_lose--;
		else
			sim_latched |= BIT_ULL(line);
	}
	if (sim_gpio_pending())
		sim_gpio_raise();
}

static void sim_irq_ack(struct irq_data *data)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_latched &= ~BIT_ULL(data->hwirq);
}

static void sim_irq_mask(struct irq_data *data)
{
	scoped_guard(raw_spinlock_irqsave, &sim_lock)
		sim_unmasked &= ~BIT_ULL(data->hwirq);
	gpiochip_disable_irq(&sim_gpio, data->hwirq);
}

static void sim_irq_unmask(struct irq_data *data)
{
	gpiochip_enable_irq(&sim_gpio, data->hwirq);
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_unmasked |= BIT_ULL(data->hwirq);
	sim_gpio_watch();
}

static int sim_irq_set_type(struct irq_data *data, unsigned int type)
{
	u64 bit = BIT_ULL(data->hwirq);

	irq_set_handler_locked(data, type & IRQ_TYPE_EDGE_BOTH ? handle_edge_irq :
			       handle_level_irq);
	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_triggers[data->hwirq] = type;
	sim_levels = (sim_levels & ~bit) | (sim_line_level(data->hwirq) ? bit : 0);
	sim_latched &= ~bit;
	sim_watched |= bit;
	return 0;
}

static int sim_irq_request(struct irq_data *data)
{
	int err = sim_claim();

	if (err)
		return err;
	return gpiochip_irq_reqres(data);
}

static void sim_irq_release(struct irq_data *data)
{
	scoped_guard(raw_spinlock_irqsave, &sim_lock)
		sim_watched &= ~BIT_ULL(data->hwirq);
	gpiochip_irq_relres(data);
}

static const struct irq_chip sim_irq_chip = {
	.name = "nju-sim",
	.irq_ack = sim_irq_ack,
	.irq_mask = sim_irq_mask,
	.irq_unmask = sim_irq_unmask,
	.irq_set_type = sim_irq_set_type,
	.irq_request_resources = sim_irq_request,
	.irq_release_resources = sim_irq_release,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE,
};

static int sim_gpio_request(struct gpio_chip *gc, unsigned int line)
{
	return sim_claim();
}

static int sim_gpio_drive(unsigned int line, enum sim_drive drive)
{
	int err;

	guard(raw_spinlock_irqsave)(&sim_lock);
	err = sim_step(SIM_STEP_TRANSFER);
	if (err)
		return err;
	sim_posted_land();
	sim_line_set(line, drive);
	sim_lines_apply(sim_clock());
	sim_settle();
	return 0;
}

static int sim_gpio_get_direction(struct gpio_chip *gc, unsigned int line)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	return sim_line_drive(line) == SIM_FLOAT ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

static int sim_gpio_input(struct gpio_chip *gc, unsigned int line)
{
	return sim_gpio_drive(line, SIM_FLOAT);
}

static int sim_gpio_output(struct gpio_chip *gc, unsigned int line, int value)
{
	return sim_gpio_drive(line, value ? SIM_HIGH : SIM_LOW);
}

static int sim_gpio_get(struct gpio_chip *gc, unsigned int line)
{
	bool level;

	guard(raw_spinlock_irqsave)(&sim_lock);
	sim_posted_land();
	level = sim_line_sample(line, sim_clock());
	sim_settle();
	if (sim_gpio_posts)
		sim_posted_reply();
	return level;
}

/* Like a Raspberry Pi's controllers, it sets one line at a time. */
static NJU_GPIO_SET_RESULT sim_gpio_set(struct gpio_chip *gc, unsigned int line, int value)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	if (sim_gpio_posts)
		sim_posted_write(line, value);
	else
		sim_gpio_write(line, value, sim_clock());
	return NJU_GPIO_SET_DONE;
}

static int sim_gpio_set_config(struct gpio_chip *gc, unsigned int line, unsigned long config)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	if (pinconf_to_config_param(config) == PIN_CONFIG_BIAS_PULL_UP)
		sim_pulled_up |= BIT_ULL(line);
	else if (pinconf_to_config_param(config) == PIN_CONFIG_BIAS_PULL_DOWN)
		sim_pulled_up &= ~BIT_ULL(line);
	return 0;
}

static int sim_pinctrl_count(struct pinctrl_dev *pinctrl)
{
	return 0;
}

static const char *sim_pinctrl_name(struct pinctrl_dev *pinctrl, unsigned int group)
{
	return NULL;
}

static int sim_pinctrl_map(struct pinctrl_dev *pinctrl, struct device_node *group,
			   struct pinctrl_map **map, unsigned int *count)
{
	*map = NULL;
	*count = 0;
	return 0;
}

/* With CONFIG_PINCTRL, a device whose node names a group of pins waits for its controller. */
static int sim_gpio_add_pinctrl(struct device *dev)
{
	static const struct pinctrl_ops ops = {
		.get_groups_count = sim_pinctrl_count,
		.get_group_name = sim_pinctrl_name,
		.dt_node_to_map = sim_pinctrl_map,
	};
	static struct pinctrl_desc description = { .name = "nju-sim", .pctlops = &ops };

	if (!IS_ENABLED(CONFIG_PINCTRL))
		return 0;
	return PTR_ERR_OR_ZERO(devm_pinctrl_register(dev, &description, NULL));
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	int ret = sim_gpio_add_pinctrl(&pdev->dev);

	if (ret)
		return ret;

	sim_gpio = (struct gpio_chip) {
		.label = "nju-sim",
		.owner = THIS_MODULE,
		.parent = &pdev->dev,
		.base = -1,
		.ngpio = SIM_GPIOS,
		.request = sim_gpio_request,
		.get_direction = sim_gpio_get_direction,
		.direction_input = sim_gpio_input,
		.direction_output = sim_gpio_output,
		.get = sim_gpio_get,
		.set = sim_gpio_set,
		.set_config = sim_gpio_set_config,
		.irq.handler = handle_level_irq,
	};
	sim_gpio_posts = device_property_read_bool(&pdev->dev, "nju-sim,posted-writes");
	gpio_irq_chip_set_chip(&sim_gpio.irq, &sim_irq_chip);
	return devm_gpiochip_add_data(&pdev->dev, &sim_gpio, NULL);
}

static const struct of_device_id sim_gpio_ids[] = { { .compatible = "nju-sim,gpio" }, { } };

struct platform_driver sim_gpio_driver = {
	.probe = sim_gpio_probe,
	.driver = { .name = "nju-sim-gpio", .of_match_table = sim_gpio_ids },
};
