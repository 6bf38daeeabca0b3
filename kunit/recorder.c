// SPDX-License-Identifier: GPL-2.0
#include <kunit/test.h>
#include <linux/miscdevice.h>

#include "compat/sysfs.h"
#include "core/bus-kind.h"
#include "core/device.h"
#include "recorder.h"

const struct file_operations *recorder_dev_lcd;

static struct recorder *recorder_of(const struct device *dev)
{
	return *(struct recorder **)dev_get_platdata(dev);
}

const void *recorder_match_data(const struct device *dev)
{
	return recorder_of(dev)->driver->of_match->data;
}

int recorder_misc_register(struct miscdevice *node)
{
	recorder_dev_lcd = node->fops;
	return misc_register(node);
}

static int record(struct nju_bus *bus, u16 entry)
{
	struct recorder *recorder = bus->state;

	if (recorder->count < ARRAY_SIZE(recorder->sent))
		recorder->sent[recorder->count++] = entry;
	return 0;
}

static int bus_prepare(struct nju_bus *bus, bool select, u8 byte)
{
	return 0;
}

static int bus_write(struct nju_bus *bus, bool select, const u8 *buf, size_t len)
{
	while (len--)
		record(bus, *buf++ | (select ? SELECTED : 0));
	return 0;
}

static int bus_write_once(struct nju_bus *bus, u8 byte)
{
	return record(bus, byte | ONE_STROBE);
}

static int bus_query(struct nju_bus *bus, bool select, u8 request, u8 *reply)
{
	*reply = recorder_of(bus->dev)->reply;
	return bus_write(bus, select, &request, 1);
}

static const struct nju_bus_ops bus_ops = {
	.prepare = bus_prepare,
	.write = bus_write,
	.write_once = bus_write_once,
	.query = bus_query,
};

static int bus_init(struct nju_bus *bus, enum nju_bus_kind kind)
{
	bus->ops = &bus_ops;
	bus->state = recorder_of(bus->dev);
	bus->kind = kind;
	return 0;
}

int nju_parallel_init(struct nju_bus *bus)
{
	u32 lines = 0;

	device_property_read_u32(bus->dev, "data-gpios", &lines);
	bus->nibbles = lines == 4;
	return bus_init(bus, NJU_BUS_PARALLEL);
}

/* As on SPI, the chip's output needs no GPIO. */
int nju_serial_init(struct nju_bus *bus)
{
	return bus_init(bus, NJU_BUS_SPI);
}

int nju_spi_init(struct nju_bus *bus)
{
	return -ENODEV;
}

int nju_backpack_init(struct nju_bus *bus)
{
	return -ENODEV;
}

/* Give the test a device without a driver. The suite's exit function has to be recorder_exit(). */
struct recorder *recorder_add(struct kunit *test, const struct property_entry *properties)
{
	struct recorder *recorder = kunit_kzalloc(test, sizeof(*recorder), GFP_KERNEL);
	struct platform_device *pdev;

	KUNIT_ASSERT_NOT_NULL(test, recorder);
	recorder->text = kunit_kzalloc(test, 2 * PAGE_SIZE, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, recorder->text);
	/* sysfs_emit() wants a whole page. */
	recorder->text = PTR_ALIGN(recorder->text, PAGE_SIZE);

	pdev = platform_device_register_full(&(struct platform_device_info) {
		.name = "nju-kunit",
		.id = PLATFORM_DEVID_AUTO,
		.properties = properties,
		.data = &recorder,
		.size_data = sizeof(recorder),
	});
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, pdev);
	recorder->dev = &pdev->dev;
	test->priv = recorder;
	KUNIT_ASSERT_EQ(test, copy_init(), 0);
	KUNIT_ASSERT_NOT_NULL(test, devres_open_group(recorder->dev, recorder, GFP_KERNEL));
	return recorder;
}

struct recorder *recorder_probe(struct kunit *test, const struct nju_driver *driver,
				const struct property_entry *properties)
{
	struct recorder *recorder = recorder_add(test, properties);

	recorder->driver = driver;
	KUNIT_ASSERT_EQ(test, driver->probe(recorder->dev), 0);
	return recorder;
}

void recorder_unbind(struct recorder *recorder)
{
	if (dev_get_drvdata(recorder->dev))
		devres_release_group(recorder->dev, recorder);
	dev_set_drvdata(recorder->dev, NULL);
}

void recorder_exit(struct kunit *test)
{
	struct recorder *recorder = test->priv;

	if (!recorder)
		return;

	recorder_unbind(recorder);
	copy_exit();
	platform_device_unregister(to_platform_device(recorder->dev));
	test->priv = NULL;
}

/* Wait until the driver has sent every change. */
void recorder_flush(struct recorder *recorder)
{
	struct nju_device *nju = dev_get_drvdata(recorder->dev);

	if (nju)
		nju_worker_run(&nju->flush);
}

/*
 * Return the bytes that have been sent since the last call, in hex. Those with register select
 * high are in brackets, a single strobe has a '!', and "20*8" is a byte that is sent eight times.
 */
const char *recorder_take(struct recorder *recorder)
{
	const u16 *sent = recorder->sent;
	unsigned int i, run, len = 0;

	recorder_flush(recorder);
	*recorder->text = '\0';
	for (i = 0; i < recorder->count; i += run) {
		bool opens = sent[i] & SELECTED && !(i && sent[i - 1] & SELECTED), closes;
		char times[12] = "";

		for (run = 1; i + run < recorder->count && sent[i + run] == sent[i];)
			run++;
		if (run > 1)
			sprintf(times, "*%u", run);
		closes = sent[i] & SELECTED &&
			 !(i + run < recorder->count && sent[i + run] & SELECTED);
		len += scnprintf(recorder->text + len, PAGE_SIZE - len, "%s%s%02x%s%s%s",
				 i ? " " : "", opens ? "[" : "", sent[i] & U8_MAX,
				 sent[i] & ONE_STROBE ? "!" : "", times, closes ? "]" : "");
	}
	recorder->count = 0;
	return recorder->text;
}

/* Read or write one of the driver's sysfs files, through the recorder's text. */
static ssize_t use_file(struct recorder *recorder, const char *file, bool write, size_t len)
{
	const struct attribute_group **group;
	struct device *dev = recorder->dev;
	char *buf = recorder->text;

	for (group = recorder->driver->groups; *group; group++) {
		for (int i = 0; (*group)->attrs && (*group)->attrs[i]; i++) {
			struct device_attribute *attr =
				container_of((*group)->attrs[i], struct device_attribute, attr);

			if (strcmp(attr->attr.name, file))
				continue;
			if ((*group)->is_visible &&
			    !(*group)->is_visible(&dev->kobj, &attr->attr, i))
				return -ENOENT;
			return write ? attr->store(dev, attr, buf, len) :
				       attr->show(dev, attr, buf);
		}
		for (int i = 0; (*group)->bin_attrs && (*group)->bin_attrs[i]; i++) {
			nju_bin_attribute *attr = (*group)->bin_attrs[i];

			if (!strcmp(attr->attr.name, file))
				return (write ? attr->write : attr->read)(NULL, &dev->kobj, attr,
									  buf, 0, len);
		}
	}
	return -ENOENT;
}

ssize_t recorder_set(struct recorder *recorder, const char *file, const char *text)
{
	return use_file(recorder, file, true, strscpy(recorder->text, text, PAGE_SIZE));
}

const char *recorder_get(struct recorder *recorder, const char *file)
{
	ssize_t len = use_file(recorder, file, false, PAGE_SIZE - 1);

	recorder->text[max_t(ssize_t, len, 0)] = '\0';
	return recorder->text;
}
