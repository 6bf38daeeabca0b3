// SPDX-License-Identifier: GPL-2.0
/* The keys' input device */

#include <linux/bitfield.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/moduleparam.h>
#include <linux/property.h>

#include "nju6436.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define NJU6436_DEFAULT_HZ	130000
#define NJU6436_MIN_HZ		15000
#define NJU6436_MAX_HZ		400000

/* The same delay and period as the input core's software repeat */
#define NJU6436_DELAY_MS	250
#define NJU6436_PERIOD_MS	33
#define NJU6436_MAX_REPEATS	8

static bool reverse_key_word;
module_param(reverse_key_word, bool, 0644);
MODULE_PARM_DESC(reverse_key_word, "Take key words in the other order; read when a chip is bound");

static void nju6436_keys_send(struct input_dev *input, unsigned int scan, int value)
{
	const unsigned short *keymap = input->keycode;

	if (value != 2)
		input_event(input, EV_MSC, MSC_SCAN, scan);
	input_event(input, EV_KEY, keymap[scan], value);
	input_sync(input);
}

static void nju6436_keys_send_changes(struct nju6436_keys *keys)
{
	u64 released = keys->reported & ~keys->words.down;
	u64 pressed = keys->words.down & ~keys->reported;

	keys->reported = keys->words.down;
	for (; released; released &= released - 1)
		nju6436_keys_send(keys->input, __ffs64(released), 0);
	for (; pressed; pressed &= pressed - 1) {
		keys->repeating = __ffs64(pressed);
		keys->repeat_at = ktime_add_ms(keys->words.word_at, keys->input->rep[REP_DELAY]);
		nju6436_keys_send(keys->input, keys->repeating, 1);
	}
}

/*
 * The input core's repeat timer would keep running during the silence that signals a release.
 * So the driver sends the repeats that are due only when a key word shows that the key is still
 * down.
 */
static void nju6436_keys_repeat(struct nju6436_keys *keys)
{
	const struct input_dev *input = keys->input;
	unsigned int count;

	if (!test_bit(EV_REP, input->evbit) || !input->rep[REP_DELAY] || !input->rep[REP_PERIOD] ||
	    !(keys->words.shown & BIT_ULL(keys->repeating)))
		return;

	for (count = 0; keys->repeat_at <= keys->words.word_at; count++) {
		if (count == NJU6436_MAX_REPEATS) {
			keys->repeat_at = keys->words.word_at;
			break;
		}
		nju6436_keys_send(keys->input, keys->repeating, 2);
		keys->repeat_at = ktime_add_ms(keys->repeat_at, input->rep[REP_PERIOD]);
	}
}

void nju6436_keys_release(struct nju6436 *panel)
{
	nju6436_words_release(&panel->keys.words);
	nju6436_keys_send_changes(&panel->keys);
}

/* Report one key word. Bit 7 of @clocked is the bit from the first clock. */
void nju6436_keys_report(struct nju6436 *panel, u8 clocked)
{
	struct nju6436_keys *keys = &panel->keys;
	u8 word = nju6436_words_sort(&keys->words, clocked);
	u8 row = FIELD_GET(NJU6436_WORD_ROW, word);

	trace_nju6436_key_word(panel->nju.dev, clocked, row, FIELD_GET(NJU6436_WORD_COLUMNS, word));
	if (!nju6436_words_take(&keys->words, word, ktime_get())) {
		dev_err_ratelimited(panel->nju.dev,
				    "key word %#04x has row %u; check DO and njr,key-word-order\n",
				    word, row);
		nju6436_words_start_timeout(&keys->words, ktime_get());
		return;
	}

	nju6436_keys_send_changes(keys);
	nju6436_keys_repeat(keys);
}

static int nju6436_keys_read_order(struct nju6436_words *words, struct device *dev)
{
	static const char name[] = "njr,key-word-order";
	unsigned int i, seen = 0;

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) == BITS_PER_BYTE &&
	    !device_property_read_u32_array(dev, name, words->order, BITS_PER_BYTE))
		for (i = 0; i < BITS_PER_BYTE && words->order[i] < BITS_PER_BYTE; i++)
			seen |= BIT(words->order[i]);

	if (seen != U8_MAX)
		return dev_err_probe(dev, -EINVAL, "%s must have each of 0 to 7 once\n", name);
	return 0;
}

/* matrix_keypad_build_keymap() does not check the key codes' range, so check it here. */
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

	keys->words.release_at = KTIME_MAX;
	if (!panel->req1.pin == device_property_present(dev, "linux,keymap"))
		return dev_err_probe(dev, -EINVAL, "keys need both req1-gpios and linux,keymap\n");
	if (!panel->req1.pin)
		return 0;
	if (panel->nju.bus.kind != NJU_BUS_SPI && !panel->nju.bus.miso)
		return dev_err_probe(dev, -EINVAL, "miso-gpios is missing, and keys need it\n");
	if (panel->nju.bus.lacks_mode_1)
		return dev_err_probe(dev, -EINVAL, "keys need SPI mode 1, which this bus lacks\n");

	ret = nju_property_u32(dev, "clock-frequency", NJU6436_MIN_HZ, NJU6436_MAX_HZ, &hz);
	if (ret)
		return ret;

	nju6436_words_init(&keys->words, hz);
	ret = nju6436_keys_read_order(&keys->words, dev);
	if (ret)
		return ret;

	if (READ_ONCE(reverse_key_word))
		nju6436_words_reverse(&keys->words);

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	input->name = "NJU6436 keys";
	input->id.bustype = panel->nju.bus.kind == NJU_BUS_SPI ? BUS_SPI : BUS_HOST;
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (device_property_read_bool(dev, "autorepeat")) {
		__set_bit(EV_REP, input->evbit);
		input->rep[REP_DELAY] = NJU6436_DELAY_MS;
		input->rep[REP_PERIOD] = NJU6436_PERIOD_MS;
	}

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
