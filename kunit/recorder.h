/* SPDX-License-Identifier: GPL-2.0 */
/* A device for one test, on a bus that records what the driver sends */
#ifndef KUNIT_RECORDER_H
#define KUNIT_RECORDER_H

#include <linux/prandom.h>
#include <linux/property.h>

struct kunit;
struct miscdevice;
struct nju_driver;

/* Flags beside a recorded byte: register select was high, or the byte had a single strobe */
#define SELECTED	BIT(8)
#define ONE_STROBE	BIT(9)

/* The properties that choose the bus */
#define DATA_LINES(count)	PROPERTY_ENTRY_U32("data-gpios", count)
#define SERIAL_BUS		PROPERTY_ENTRY_BOOL("sck-gpios")

/**
 * struct recorder - a test's device
 * @dev: the device
 * @driver: its driver, or NULL
 * @reply: what the chip answers to a query
 * @count: the number of bytes in @sent
 * @sent: the bytes since the last recorder_take(), with their flags
 * @text: the result of the last recorder_take() or recorder_get()
 */
struct recorder {
	struct device *dev;
	const struct nju_driver *driver;
	u8 reply;
	unsigned int count;
	u16 sent[2048];
	char *text;
};

extern const struct nju_driver *const copy_nju6635_driver, *const copy_nju6636_driver;
extern const struct nju_driver *const copy_nju6467_driver, *const copy_nju6436_driver;
extern int (*const copy_init)(void);
extern void (*const copy_exit)(void);
extern const struct file_operations *recorder_dev_lcd;

const void *recorder_match_data(const struct device *dev);
int recorder_misc_register(struct miscdevice *node);

struct recorder *recorder_add(struct kunit *test, const struct property_entry *properties);
struct recorder *recorder_probe(struct kunit *test, const struct nju_driver *driver,
				const struct property_entry *properties);
void recorder_unbind(struct recorder *recorder);
void recorder_exit(struct kunit *test);
void recorder_flush(struct recorder *recorder);
const char *recorder_take(struct recorder *recorder);
ssize_t recorder_set(struct recorder *recorder, const char *file, const char *text);
const char *recorder_get(struct recorder *recorder, const char *file);

#define EXPECT_SENT(test, bytes)	KUNIT_EXPECT_STREQ(test, recorder_take((test)->priv), bytes)
#define SET(test, file, text) \
	KUNIT_ASSERT_GT_MSG(test, recorder_set((test)->priv, file, text), 0, "%s", file)

/* module.c: a property test runs its body once for each seed, and prints a seed that fails. */
void try_seeds(struct kunit *test, unsigned int count, void (*body)(struct kunit *test));
u32 pick(u32 count);

#endif
