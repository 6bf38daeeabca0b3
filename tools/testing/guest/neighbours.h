/* SPDX-License-Identifier: GPL-2.0 */
/* Programs that compete with the drivers for the I2C bus and the CPU */
#ifndef GUEST_NEIGHBOURS_H
#define GUEST_NEIGHBOURS_H

#include "card.h"

/* Each step of this text needs new glyphs. */
#define MANY_GLYPHS	"▁▂▃▄▅▆▇█ Жёлтый щит ▇▅▃▁ ▉▊▋▌▍▎▏\nЮжный фьюжн ░▒▓ Эхо Цейлона ▖▗▘▙▚"

struct flips {
	long per_second;
	long permille;	/* of a CPU, for the driver's thread */
};

int sensor_open(void);
bool sensor_read(int sensor);
long sensor_longest_wait_us(int ms);
int64_t thread_ns(const struct rig *rig);
struct flips flip_pages(const struct rig *rig, struct card *card, const struct buffer *pages,
			int ms);
void start_two_pages(struct card *card, struct buffer *pages);

#endif
