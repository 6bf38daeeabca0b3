// SPDX-License-Identifier: GPL-2.0
/*
 * The 4-bit bus behind an I2C backpack. The PCF8574 puts each byte of a message on its ports.
 * So the driver queues port values, and the I2C clock provides the time between them.
 */

#include <linux/bitops.h>
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>

#include "bus-kind.h"
#include "compat/kernel.h"
#include "i2c-send.h"

#define NJU_BACKPACK_QUEUE	256
#define NJU_I2C_BYTE_CLOCKS	9
/* The longest message, and so other devices' longest wait. At 100 kHz a screen takes three. */
#define NJU_BACKPACK_MESSAGE_US	4700

/* The cells of njr,backpack-ports */
enum { NJU_PORT_DB4, NJU_PORT_RS = 4, NJU_PORT_RW, NJU_PORT_E, NJU_PORT_LIGHT, NJU_PORTS };

/**
 * struct nju_backpack - the backpack's PCF8574
 * @client: its I2C client
 * @masks: the port bit of each signal
 * @value_ns: the least time between two values
 * @room: the most values in a message
 * @known: @rest is known to match the ports, once the queue has been sent
 * @rest: the last port value, without the bits of E and the backlight
 * @light: the backlight's bit, or 0
 * @count: the number of values in @queue
 * @queue: the port values that are still to be sent
 */
struct nju_backpack {
	struct i2c_client *client;
	u8 masks[NJU_PORTS];
	u32 value_ns;
	u32 room;
	bool known;
	u8 rest;
	u8 light;
	unsigned int count;
	u8 queue[NJU_BACKPACK_QUEUE];
};

static int nju_backpack_flush(struct nju_bus *bus)
{
	struct nju_backpack *pack = bus->state;
	int ret;

	ret = nju_i2c_send(pack->client, pack->queue, pack->count);
	pack->count = 0;
	bus->queued = false;
	if (ret)
		pack->known = false;
	return ret;
}

static int nju_backpack_put(struct nju_bus *bus, u8 value)
{
	struct nju_backpack *pack = bus->state;
	int ret;

	if (pack->count == pack->room) {
		ret = nju_backpack_flush(bus);
		if (ret)
			return ret;
	}

	pack->queue[pack->count++] = value | pack->light;
	bus->queued = true;
	return 0;
}

static u8 nju_backpack_data(const struct nju_backpack *pack, unsigned long nibble)
{
	unsigned int line;
	u8 value = 0;

	for_each_set_bit(line, &nibble, NJU_PORT_RS)
		value |= pack->masks[NJU_PORT_DB4 + line];

	return value;
}

/*
 * After power-on or a broken message E may be high, and must fall while no other line changes.
 * If the ports cannot be read, assume that all are high. At worst the chip then takes an
 * instruction for data.
 */
static int nju_backpack_prepare(struct nju_bus *bus, bool select, u8 byte)
{
	struct nju_backpack *pack = bus->state;
	int ports = -EOPNOTSUPP;

	if (pack->known)
		return 0;

	if (i2c_check_functionality(pack->client->adapter, I2C_FUNC_SMBUS_READ_BYTE))
		ports = i2c_smbus_read_byte(pack->client);
	if (ports < 0)
		ports = U8_MAX;
	/* With R/W high the chip drove DB4-DB7, so the read does not show their latches. */
	if (ports & pack->masks[NJU_PORT_RW])
		ports |= nju_backpack_data(pack, ~0UL);

	pack->rest = ports & ~(pack->masks[NJU_PORT_E] | pack->masks[NJU_PORT_LIGHT]);
	pack->known = true;
	return nju_backpack_put(bus, pack->rest);
}

/* Set RS and R/W for the next strobe, and queue filler values while the chip is busy. */
static int nju_backpack_begin(struct nju_bus *bus, bool select)
{
	struct nju_backpack *pack = bus->state;
	u8 address = select ? pack->masks[NJU_PORT_RS] : 0;
	u8 rest = (pack->rest & nju_backpack_data(pack, ~0UL)) | address;
	int count = rest != pack->rest;
	int ret = 0;

	if (bus->queued)
		count = max_t(int, count, DIV_ROUND_UP(bus->busy_ns, pack->value_ns) - 1);

	pack->rest = rest;
	while (!ret && count--)
		ret = nju_backpack_put(bus, rest);

	return ret;
}

static int nju_backpack_strobe(struct nju_bus *bus, u8 nibble)
{
	struct nju_backpack *pack = bus->state;
	int ret;

	pack->rest = (pack->rest & pack->masks[NJU_PORT_RS]) | nju_backpack_data(pack, nibble);
	ret = nju_backpack_put(bus, pack->rest | pack->masks[NJU_PORT_E]);
	if (ret)
		return ret;

	return nju_backpack_put(bus, pack->rest);
}

static int nju_backpack_write(struct nju_bus *bus, bool select, const u8 *buf, size_t len)
{
	int ret;

	ret = nju_backpack_begin(bus, select);
	for (; !ret && len; len--, buf++) {
		ret = nju_backpack_strobe(bus, *buf >> 4);
		if (!ret)
			ret = nju_backpack_strobe(bus, *buf);
	}

	return ret;
}

static int nju_backpack_write_once(struct nju_bus *bus, u8 byte)
{
	int ret;

	ret = nju_backpack_begin(bus, 0);
	if (ret)
		return ret;

	return nju_backpack_strobe(bus, byte >> 4);
}

static int nju_backpack_light(struct nju_bus *bus, bool on)
{
	struct nju_backpack *pack = bus->state;
	int ret;

	pack->light = on ? pack->masks[NJU_PORT_LIGHT] : 0;
	ret = nju_backpack_prepare(bus, 0, 0);
	if (ret)
		return ret;

	return nju_backpack_put(bus, pack->rest);
}

static const struct nju_bus_ops nju_backpack_ops = {
	.prepare = nju_backpack_prepare,
	.write = nju_backpack_write,
	.write_once = nju_backpack_write_once,
	.flush = nju_backpack_flush,
	.light = nju_backpack_light,
};

static int nju_backpack_read_ports(struct nju_backpack *pack, struct device *dev)
{
	static const char name[] = "njr,backpack-ports";
	u32 ports[NJU_PORTS] = { 4, 5, 6, 7, 0, 1, 2, 3 };
	unsigned int i;
	u8 used = 0;

	if (device_property_present(dev, name) &&
	    (device_property_count_u32(dev, name) != NJU_PORTS ||
	     device_property_read_u32_array(dev, name, ports, NJU_PORTS)))
		return dev_err_probe(dev, -EINVAL, "%s must have eight numbers\n", name);

	for (i = 0; i < NJU_PORTS && ports[i] < NJU_PORTS; i++) {
		pack->masks[i] = BIT(ports[i]);
		used |= pack->masks[i];
	}
	if (used != U8_MAX)
		return dev_err_probe(dev, -EINVAL, "%s must have each of 0 to 7 once\n", name);

	return 0;
}

static void nju_backpack_release(void *client)
{
	put_device(client);
}

/* The device link removes the display before the I2C bus, at an unbind and at power-off. */
static int nju_backpack_find(struct nju_backpack *pack, struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev_of_node(dev), "njr,backpack", 0);
	bool valid = node && of_device_is_compatible(node, "njr,lcd-backpack");
	struct device_link *link;
	int ret;

	pack->client = valid ? of_find_i2c_device_by_node(node) : NULL;
	of_node_put(node);
	if (!valid)
		return dev_err_probe(dev, -EINVAL, "njr,backpack must name an njr,lcd-backpack\n");
	if (!pack->client)
		return dev_err_probe(dev, -EPROBE_DEFER, "the backpack's I2C bus is not there\n");

	ret = devm_add_action_or_reset(dev, nju_backpack_release, &pack->client->dev);
	if (ret)
		return ret;

	link = device_link_add(dev, &pack->client->dev, DL_FLAG_AUTOREMOVE_CONSUMER);
	if (!link)
		return dev_err_probe(dev, -EINVAL, "cannot link to the backpack\n");
	if (READ_ONCE(link->status) != DL_STATE_CONSUMER_PROBE)
		return dev_err_probe(dev, -EPROBE_DEFER, "the backpack has no driver\n");

	return 0;
}

/* If the device tree gives no I2C clock rate, allow for both the slowest and the fastest. */
static void nju_backpack_measure(struct nju_backpack *pack)
{
	struct i2c_adapter *adapter = pack->client->adapter;
	struct i2c_adapter *root = adapter;
	u32 slowest = I2C_MAX_STANDARD_MODE_FREQ, fastest = I2C_MAX_FAST_MODE_PLUS_FREQ;
	u32 hz = 0;

	while (i2c_parent_is_i2c_adapter(root))
		root = i2c_parent_is_i2c_adapter(root);
	of_property_read_u32(dev_of_node(&root->dev), "clock-frequency", &hz);
	if (hz) {
		slowest = min_t(u32, hz, I2C_MAX_HIGH_SPEED_MODE_FREQ);
		fastest = max_t(u32, slowest, I2C_MAX_STANDARD_MODE_FREQ);
	}

	/* Count one clock less per byte, in case the controller runs fast. */
	pack->value_ns = (NJU_I2C_BYTE_CLOCKS - 1) * (NSEC_PER_SEC / fastest);
	pack->room = slowest / MSEC_PER_SEC * NJU_BACKPACK_MESSAGE_US / USEC_PER_MSEC;
	/* Subtract the I2C address byte. */
	pack->room = clamp_t(u32, pack->room / NJU_I2C_BYTE_CLOCKS, 2, NJU_BACKPACK_QUEUE + 1) - 1;
	if (adapter->quirks && adapter->quirks->max_write_len)
		pack->room = min_t(u32, pack->room, adapter->quirks->max_write_len);
	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C))
		pack->room = 1;
	/* With one value per message, an address byte precedes each value. */
	if (pack->room == 1)
		pack->value_ns *= 2;
}

int nju_backpack_init(struct nju_bus *bus)
{
	struct device *dev = bus->dev;
	int ret;

	if (bus->switched)
		return dev_err_probe(dev, -EINVAL,
				     "vdd-supply cannot go with njr,backpack, whose ports start high\n");

	bus->ops = &nju_backpack_ops;
	bus->kind = NJU_BUS_BACKPACK;
	bus->nibbles = true;
	bus->state = devm_kzalloc(dev, sizeof(struct nju_backpack), GFP_KERNEL);
	if (!bus->state)
		return -ENOMEM;

	ret = nju_backpack_read_ports(bus->state, dev);
	if (ret)
		return ret;

	ret = nju_backpack_find(bus->state, dev);
	if (ret)
		return ret;

	nju_backpack_measure(bus->state);
	return 0;
}

/* The display's driver does all the work. This driver only reserves the I2C address. */
static int nju_backpack_probe(struct i2c_client *client)
{
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_BYTE))
		return dev_err_probe(&client->dev, -EOPNOTSUPP, "the adapter cannot send a byte\n");

	return 0;
}

static const struct of_device_id nju_backpack_of_match[] = {
	{ .compatible = "njr,lcd-backpack" },
	{ }
};
MODULE_DEVICE_TABLE(of, nju_backpack_of_match);

static struct i2c_driver nju_backpack_driver = {
	.driver = {
		.name = "nju-backpack",
		.of_match_table = nju_backpack_of_match,
	},
	.nju_i2c_probe = nju_backpack_probe,
};
module_i2c_driver(nju_backpack_driver);
