// SPDX-License-Identifier: GPL-2.0
/* I2C buses with PCF8574s on them, and a sensor that only takes up the bus. */
#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

#include "board.h"

#define SIM_SENSOR_ADDRESS	0x48
#define SIM_I2C_BYTE_CLOCKS	9
/* The start and the stop of a message, and the rest before the next */
#define SIM_I2C_FRAME_CLOCKS	2

u32 sim_i2c_transfers, sim_i2c_longest;
static u32 sim_i2c_clock_ns;
static u32 sim_i2c_functions;

static void sim_expander_byte(unsigned int first, u8 *byte, bool reading, u64 time)
{
	if (reading)
		*byte = 0;
	for (unsigned int i = 0; i < 8; i++) {
		if (reading)
			*byte |= sim_line_sample(first + i, time) << i;
		else
			sim_line_set(first + i, *byte & BIT(i) ? SIM_WEAK_HIGH : SIM_LOW);
	}
	sim_lines_apply(time);
	sim_settle();
}

/* A controller does not wait for the CPU, so each byte has its time however late this wakes. */
static u64 sim_i2c_clock(u64 time, unsigned int clocks)
{
	ktime_t left;

	time += clocks * sim_i2c_clock_ns;
	left = time - sim_ktime_get();
	if (left > 0) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&left, HRTIMER_MODE_REL);
	}
	return time;
}

static int sim_sensor_message(struct i2c_msg *message)
{
	sim_i2c_clock(sim_ktime_get(),
		      SIM_I2C_FRAME_CLOCKS + (1 + message->len) * SIM_I2C_BYTE_CLOCKS);
	guard(raw_spinlock_irqsave)(&sim_lock);
	return sim_step(SIM_STEP_TRANSFER);
}

/* Return the line of the first port of the PCF8574 that answers, or 0. */
static unsigned int sim_expander_at(u32 bus, u32 address)
{
	guard(raw_spinlock_irqsave)(&sim_lock);
	for (int i = SIM_SOCKETS - 1; i >= 0; i--)
		if (sim_expanders[i].bus == bus && sim_expanders[i].address == address)
			return SIM_LINE_EXPANDER(i);
	return 0;
}

static int sim_i2c_message(struct i2c_adapter *adapter, struct i2c_msg *message)
{
	unsigned int first = sim_expander_at((uintptr_t)adapter->algo_data, message->addr);
	u64 time;
	int err;

	if (message->addr == SIM_SENSOR_ADDRESS)
		return sim_sensor_message(message);
	if (!first)
		return -ENXIO;
	scoped_guard(raw_spinlock_irqsave, &sim_lock) {
		sim_i2c_transfers++;
		sim_i2c_longest = max_t(u32, sim_i2c_longest, message->len);
		time = sim_clock();
		err = sim_step(SIM_STEP_TRANSFER);
	}

	time += (SIM_I2C_FRAME_CLOCKS + SIM_I2C_BYTE_CLOCKS) * sim_i2c_clock_ns;
	for (unsigned int i = 0; !err && i < message->len; i++) {
		time = sim_i2c_clock(time, SIM_I2C_BYTE_CLOCKS);
		guard(raw_spinlock_irqsave)(&sim_lock);
		time = max(time, sim_latest(first, 8));
		err = sim_step(SIM_STEP_BYTE);
		if (!err)
			sim_expander_byte(first, &message->buf[i], message->flags & I2C_M_RD, time);
	}
	return err;
}

static int sim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	int err;

	for (struct i2c_msg *message = messages; message < messages + count; message++) {
		if (message->len > 1 && !(sim_i2c_functions & I2C_FUNC_I2C))
			return -EOPNOTSUPP;
		if (message->flags & I2C_M_RD && !(sim_i2c_functions & I2C_FUNC_SMBUS_READ_BYTE))
			return -EOPNOTSUPP;
		err = sim_i2c_message(adapter, message);
		if (err)
			return err;
	}
	return count;
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return sim_i2c_functions;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.master_xfer = sim_i2c_transfer,
	.functionality = sim_i2c_functionality,
};

/*
 * The controller runs at its clock-frequency, or at nju-sim,hz without telling the drivers.
 * nju-sim,longest limits a message's length, nju-sim,smbus-writes allows only SMBus writes,
 * and nju-sim,no-writes only SMBus reads. nju-sim,retries sets the adapter's retries, of which
 * a Raspberry Pi 5 has 3. nju-sim,bus is its number on a Pi.
 */
static void sim_i2c_read_properties(struct device *dev, struct i2c_adapter *adapter)
{
	static struct i2c_adapter_quirks quirks;
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ, longest = 0, retries = 0, bus = 1;

	device_property_read_u32(dev, "nju-sim,bus", &bus);
	adapter->algo_data = (void *)(uintptr_t)bus;

	device_property_read_u32(dev, "clock-frequency", &hz);
	device_property_read_u32(dev, "nju-sim,hz", &hz);
	sim_i2c_clock_ns = NSEC_PER_SEC / hz;

	device_property_read_u32(dev, "nju-sim,longest", &longest);
	quirks.max_write_len = longest;
	adapter->quirks = &quirks;

	device_property_read_u32(dev, "nju-sim,retries", &retries);
	adapter->retries = retries;

	sim_i2c_functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	if (device_property_read_bool(dev, "nju-sim,smbus-writes"))
		sim_i2c_functions = I2C_FUNC_SMBUS_WRITE_BYTE;
	if (device_property_read_bool(dev, "nju-sim,no-writes"))
		sim_i2c_functions = I2C_FUNC_SMBUS_READ_BYTE;
}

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
	sim_i2c_read_properties(&pdev->dev, adapter);
	sim_i2c_longest = 0;
	return devm_i2c_add_adapter(&pdev->dev, adapter);
}

static const struct of_device_id sim_i2c_ids[] = { { .compatible = "nju-sim,i2c" }, { } };

struct platform_driver sim_i2c_driver = {
	.probe = sim_i2c_probe,
	.driver = { .name = "nju-sim-i2c", .of_match_table = sim_i2c_ids },
};
