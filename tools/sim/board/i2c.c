// SPDX-License-Identifier: GPL-2.0
/* An I2C bus with a PCF8574 on it, for GPIOs that sleep. */
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/module.h>

#include "board.h"

#define SIM_EXPANDER_ADDRESS	0x27
#define SIM_I2C_BYTE_CLOCKS	9

u32 sim_i2c_khz, sim_i2c_transfers;

static void sim_expander_byte(u8 *byte, bool reading)
{
	u64 now = sim_now();

	if (reading)
		*byte = 0;
	for (unsigned int i = 0; i < 8; i++) {
		if (reading)
			*byte |= sim_line_sample(SIM_LINE_EXPANDER + i, now) << i;
		else
			sim_line_set(SIM_LINE_EXPANDER + i, *byte & BIT(i) ? SIM_WEAK_HIGH :
				     SIM_LOW);
	}
	sim_lines_apply(now);
	sim_settle();
}

static int sim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	int err;

	for (struct i2c_msg *message = messages; message < messages + count; message++) {
		if (message->addr != SIM_EXPANDER_ADDRESS)
			return -ENXIO;
		scoped_guard(raw_spinlock_irqsave, &sim_lock) {
			sim_i2c_transfers++;
			err = sim_step(SIM_STEP_TRANSFER);
		}
		if (err)
			return err;
		for (unsigned int i = 0; i < message->len; i++) {
			unsigned long time = (i ? 1 : 2) * SIM_I2C_BYTE_CLOCKS * 1000 / sim_i2c_khz;

			usleep_range(time, time + 1);
			guard(raw_spinlock_irqsave)(&sim_lock);
			sim_expander_byte(&message->buf[i], message->flags & I2C_M_RD);
		}
	}
	return count;
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.master_xfer = sim_i2c_transfer,
	.functionality = sim_i2c_functionality,
};

static int sim_i2c_probe(struct platform_device *pdev)
{
	struct i2c_adapter *adapter = devm_kzalloc(&pdev->dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;
	strscpy(adapter->name, "nju-sim", sizeof(adapter->name));
	adapter->owner = THIS_MODULE;
	adapter->algo = &sim_i2c_algorithm;
	adapter->dev.parent = &pdev->dev;
	adapter->dev.of_node = pdev->dev.of_node;
	return devm_i2c_add_adapter(&pdev->dev, adapter);
}

static const struct of_device_id sim_i2c_ids[] = { { .compatible = "nju-sim,i2c" }, { } };

struct platform_driver sim_i2c_driver = {
	.probe = sim_i2c_probe,
	.driver = { .name = "nju-sim-i2c", .of_match_table = sim_i2c_ids },
};
