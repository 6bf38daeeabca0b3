// SPDX-License-Identifier: GPL-2.0
/* The NJU6436's mode codes and frames */

#include <linux/bitrev.h>
#include <linux/cleanup.h>
#include <linux/moduleparam.h>

#include "nju6436.h"

#define NJU6436_END_OF_READ	0x0
#define NJU6436_SELECT_BLOCK	0x1	/* plus the block, from 0 */
#define NJU6436_KEY_OUTPUT	0x8
#define NJU6436_SCAN_START	0x9
#define NJU6436_SCAN_INIT	0xb
#define NJU6436_SOFT_RESET	0xf

/* The chip keeps the last bits before CE falls, so a frame is padded at its start. */
#define NJU6436_PADDING		4

static bool reverse_mode_code;
module_param(reverse_mode_code, bool, 0644);
MODULE_PARM_DESC(reverse_mode_code, "Send mode codes D3 first; read when a chip is bound");

static const struct nju_serial_timing nju6436_serial = {
	.t_high = 200,
	.t_low = 200,
	.t_cyc = 500,
	.t_ds = 200,
	.t_dh = 200,
	.t_as = 200,
	.t_ah = 200,
	.t_css = 200,
	.t_csh = 200,
	.t_csw = 200,
};

const struct nju_bus_spec nju6436_bus = {
	.select = "mode",
	.serial = &nju6436_serial,
	.data_out = true,
	.cs_high = true,
};

/* Assumed: the datasheet gives neither time. Each is a dozen periods of the slowest oscillator. */
const struct nju_power_timing nju6436_power = {
	.reset_us = 1000,
	.ready_us = 1000,
	.reset_high = true,
};

void nju6436_link_init(struct nju6436_link *link)
{
	mutex_init(&link->lock);
	link->d3_first = READ_ONCE(reverse_mode_code);
}

/* Assumed: D0 goes first. The buses send the high bit first. */
static u8 nju6436_code_byte(const struct nju6436_link *link, u8 code)
{
	return link->d3_first ? code : bitrev8(code) >> NJU6436_PADDING;
}

/* The chip may have taken a broken frame for any mode code, so send all blocks again. */
static int nju6436_check(struct nju6436 *panel, int ret)
{
	if (ret) {
		panel->link.stale = GENMASK(NJU6436_BLOCKS - 1, 0);
		nju_worker_kick(&panel->nju.flush);
	}
	return ret;
}

static int nju6436_send_code(struct nju6436 *panel, u8 code)
{
	u8 byte = nju6436_code_byte(&panel->link, code);

	return nju6436_check(panel, nju_bus_write(&panel->nju.bus, true, &byte, 1));
}

/* Power and reset the chip, unless that has been done. */
int nju6436_link_start(struct nju6436 *panel)
{
	struct nju6436_link *link = &panel->link;
	int ret;

	guard(mutex)(&link->lock);
	if (link->started)
		return 0;

	link->stale = GENMASK(NJU6436_BLOCKS - 1, 0);
	ret = nju_power_start(&panel->nju.power);
	if (ret)
		return ret;

	ret = nju6436_send_code(panel, NJU6436_SOFT_RESET);
	if (ret)
		return ret;

	/* Start a scan explicitly: a key that is already down would not trigger one. */
	if (panel->req1.pin) {
		ret = nju6436_send_code(panel, NJU6436_SCAN_START);
		if (ret)
			return ret;
	}

	link->started = true;
	return 0;
}

void nju6436_link_stop(struct nju6436 *panel)
{
	guard(mutex)(&panel->link.lock);
	if (panel->link.started && nju6436_send_code(panel, NJU6436_SCAN_INIT))
		dev_warn(panel->nju.dev, "cannot stop the key scan\n");

	panel->link.started = false;
	nju_power_off(&panel->nju.power);
}

/* Send one block of @segments, if the chip does not have it or @again is set. */
int nju6436_link_send_block(struct nju6436 *panel, unsigned int block,
			    const unsigned long *segments, bool again)
{
	u8 frame[(NJU6436_PADDING + NJU6436_BLOCK_SEGMENTS) / BITS_PER_BYTE] = { };
	struct nju6436_link *link = &panel->link;
	unsigned int i;
	bool changed;
	int ret;

	guard(mutex)(&link->lock);
	changed = __test_and_clear_bit(block, &link->stale) || again;
	for (i = 0; i < NJU6436_BLOCK_SEGMENTS; i++) {
		unsigned int n = block * NJU6436_BLOCK_SEGMENTS + i, at = NJU6436_PADDING + i;
		bool lit = test_bit(n, segments);

		changed |= lit != test_bit(n, link->sent);
		__assign_bit(n, link->sent, lit);
		frame[at / BITS_PER_BYTE] |= lit << (7 - at % BITS_PER_BYTE);
	}
	if (!changed)
		return 0;

	ret = nju6436_send_code(panel, NJU6436_SELECT_BLOCK + block);
	if (ret)
		return ret;

	return nju6436_check(panel, nju_bus_write(&panel->nju.bus, false, frame, sizeof(frame)));
}

/* Call this with both workers paused. A dead bus must not hold up a suspend or a shutdown. */
void nju6436_link_blank(struct nju6436 *panel)
{
	DECLARE_BITMAP(none, NJU6436_SEGMENTS) = { };
	unsigned int block;

	for (block = 0; panel->link.started && block < NJU6436_BLOCKS; block++)
		if (nju6436_link_send_block(panel, block, none, false))
			break;
}

int nju6436_link_check(struct nju6436 *panel)
{
	guard(mutex)(&panel->link.lock);
	return nju6436_check(panel, nju_bus_check(&panel->nju.bus));
}

/* Release both requests. If @clocked is given, first read the key word's bits into it. */
int nju6436_link_end_request(struct nju6436 *panel, u8 *clocked)
{
	int ret;

	guard(mutex)(&panel->link.lock);
	if (clocked) {
		ret = nju_bus_query(&panel->nju.bus, true,
				    nju6436_code_byte(&panel->link, NJU6436_KEY_OUTPUT), clocked);
		if (ret)
			return nju6436_check(panel, ret);
	}

	return nju6436_send_code(panel, NJU6436_END_OF_READ);
}
