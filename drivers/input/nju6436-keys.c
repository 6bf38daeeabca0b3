// SPDX-License-Identifier: GPL-2.0
/* From key words to input events */

#include <linux/bitfield.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/math64.h>
#include <linux/property.h>

#include "nju6436.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define NJU6436_WORD_ROW	GENMASK(7, 5)	/* A2 to A0 */
#define NJU6436_WORD_COLUMNS	GENMASK(4, 0)	/* B4 to B0 */
#define NJU6436_ROW_SHIFT	3

#define NJU6436_DEFAULT_HZ	130000
#define NJU6436_MIN_HZ		15000
#define NJU6436_MAX_HZ		400000

/*
 * Assumed: a held key is announced again after two scans, and a release perhaps
 * never. A third scan passes when the pressed keys change between the two, and
 * one row's time is margin. In periods of the oscillator:
 */
#define NJU6436_REPEAT_PERIODS	(2 * 6144)
#define NJU6436_RELEASE_PERIODS	(3 * 6144 + 1024)

static void nju6436_keys_set_row(struct nju6436_keys *keys, unsigned int row, u8 columns)
{
	unsigned long changed = keys->down[row] ^ columns;
	const unsigned short *keymap = keys->input->keycode;
	unsigned int column;

	keys->down[row] = columns;
	for_each_set_bit(column, &changed, NJU6436_COLUMNS) {
		unsigned int scan = MATRIX_SCAN_CODE(row, column, NJU6436_ROW_SHIFT);

		input_event(keys->input, EV_MSC, MSC_SCAN, scan);
		input_report_key(keys->input, keymap[scan], columns & BIT(column));
		input_sync(keys->input);
	}
}

static void nju6436_keys_release_from(struct nju6436_keys *keys, unsigned int row)
{
	for (; keys->input && row < NJU6436_ROWS; row++)
		nju6436_keys_set_row(keys, row, 0);
}

void nju6436_keys_release(struct nju6436 *panel)
{
	nju6436_keys_release_from(&panel->keys, 0);
	panel->keys.release_at = KTIME_MAX;
}

/*
 * The oscillator may be 15% slower than stated, which no margin within a prompt
 * release would cover. The shortest time between two words tells how slow it is.
 */
static void nju6436_keys_expect_word(struct nju6436_keys *keys)
{
	ktime_t now = ktime_get();
	u64 us;

	if (keys->release_at != KTIME_MAX)
		keys->fastest_us = min_not_zero(keys->fastest_us,
						(u32)ktime_us_delta(now, keys->word_at));

	us = (u64)max(keys->repeat_us, keys->fastest_us) * NJU6436_RELEASE_PERIODS;
	keys->word_at = now;
	keys->release_at = ktime_add_us(now, div_u64(us, NJU6436_REPEAT_PERIODS));
}

/* Take the bits of one key word, with that of the first clock in bit 7. */
void nju6436_keys_report(struct nju6436 *panel, u8 clocked)
{
	struct nju6436_keys *keys = &panel->keys;
	u8 word = 0, row, columns;
	unsigned int clock;

	for (clock = 0; clock < BITS_PER_BYTE; clock++)
		if (clocked & (0x80 >> clock))
			word |= BIT(keys->order[clock]);

	row = FIELD_GET(NJU6436_WORD_ROW, word);
	columns = FIELD_GET(NJU6436_WORD_COLUMNS, word);
	trace_nju6436_key_word(panel->nju.dev, clocked, row, columns);

	if (row >= NJU6436_ROWS) {
		dev_err_ratelimited(panel->nju.dev,
				    "key word %#04x has row %u; check DO and njr,key-word-order\n",
				    word, row);
	} else if (!columns) {
		nju6436_keys_release(panel);
	} else {
		/* The word is the highest pressed row. It says nothing of those that it hides. */
		nju6436_keys_release_from(keys, row + 1);
		nju6436_keys_set_row(keys, row, columns);
		nju6436_keys_expect_word(keys);
	}
}

static int nju6436_keys_read_order(struct nju6436_keys *keys, struct device *dev)
{
	static const char name[] = "njr,key-word-order";
	unsigned int i, seen = 0;

	/* Assumed: B0 comes first and A2 last. */
	for (i = 0; i < BITS_PER_BYTE; i++)
		keys->order[i] = i;
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) == BITS_PER_BYTE &&
	    !device_property_read_u32_array(dev, name, keys->order, BITS_PER_BYTE))
		for (i = 0; i < BITS_PER_BYTE && keys->order[i] < BITS_PER_BYTE; i++)
			seen |= BIT(keys->order[i]);

	if (seen != U8_MAX)
		return dev_err_probe(dev, -EINVAL, "%s must have each of 0 to 7 once\n", name);
	return 0;
}

/* The helper sets a bit for each code, without asking whether there is such a bit. */
static int nju6436_keys_build_keymap(struct input_dev *input, struct device *dev)
{
	u32 entries[NJU6436_ROWS * NJU6436_COLUMNS];
	int i, count = device_property_count_u32(dev, "linux,keymap");

	if (count < 1 || count > ARRAY_SIZE(entries) ||
	    device_property_read_u32_array(dev, "linux,keymap", entries, count))
		return -EINVAL;
	for (i = 0; i < count; i++)
		if (KEY_VAL(entries[i]) > KEY_MAX)
			return -EINVAL;

	return matrix_keypad_build_keymap(NULL, NULL, NJU6436_ROWS, NJU6436_COLUMNS, NULL, input);
}

int nju6436_keys_init(struct nju6436 *panel)
{
	struct nju6436_keys *keys = &panel->keys;
	struct device *dev = panel->nju.dev;
	u32 hz = NJU6436_DEFAULT_HZ;
	struct input_dev *input;
	int ret;

	keys->release_at = KTIME_MAX;
	if (!panel->req1.pin == device_property_present(dev, "linux,keymap"))
		return dev_err_probe(dev, -EINVAL, "keys need both req1-gpios and linux,keymap\n");
	if (!panel->req1.pin)
		return 0;
	if (!panel->nju.bus.spi && !panel->nju.bus.miso)
		return dev_err_probe(dev, -EINVAL, "miso-gpios is missing, and keys need it\n");

	ret = nju6436_keys_read_order(keys, dev) ?:
	      nju_property_u32(dev, "clock-frequency", NJU6436_MIN_HZ, NJU6436_MAX_HZ, &hz);
	if (ret)
		return ret;
	keys->repeat_us = div_u64((u64)NJU6436_REPEAT_PERIODS * USEC_PER_SEC, hz);

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	input->name = "NJU6436 keys";
	input->id.bustype = panel->nju.bus.spi ? BUS_SPI : BUS_HOST;
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (device_property_read_bool(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	ret = nju6436_keys_build_keymap(input, dev);
	if (ret)
		return dev_err_probe(dev, ret,
				     "linux,keymap takes rows 0 to 5, columns 0 to 4, codes up to %#x\n",
				     KEY_MAX);

	ret = input_register_device(input);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the input device\n");

	keys->input = input;
	return 0;
}
