/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU6436_H
#define NJU6436_H

#include <linux/kfifo.h>

#include "core/device.h"
#include "nju6436-digits.h"
#include "nju6436-words.h"

#define NJU6436_SEGMENTS	240
#define NJU6436_BLOCKS		4
#define NJU6436_BLOCK_SEGMENTS	(NJU6436_SEGMENTS / NJU6436_BLOCKS)

/**
 * struct nju6436_link - the serial link, which the segments, the keys and IR share
 * @lock: protects the bus, the supplies and the other fields
 * @d3_first: mode codes go high bit first
 * @started: the chip has been reset since it got power
 * @stale: the blocks that do not hold what @sent says
 * @sent: the segments in the chip
 */
struct nju6436_link {
	struct mutex lock;	/* taken after &nju6436_ir.lock, and for one block at a time */
	bool d3_first;
	bool started;
	unsigned long stale;
	DECLARE_BITMAP(sent, NJU6436_SEGMENTS);
};

/**
 * struct nju6436_request - REQ1 or REQ2
 * @pin: the line, or NULL
 * @stuck: the line stayed low after End of Read Out
 */
struct nju6436_request {
	struct gpio_desc *pin;
	bool stuck;
};

/**
 * struct nju6436_keys - the state of the keys; only the request worker changes it
 * @input: their input device, or NULL
 * @words: the key state that the chip's key words imply
 * @reported: the keys that @input has as down, by their scan codes
 * @repeating: the key that was pressed last
 * @repeat_at: when that key is next due to repeat
 */
struct nju6436_keys {
	struct input_dev *input;
	struct nju6436_words words;
	u64 reported;
	unsigned int repeating;
	ktime_t repeat_at;
};

/**
 * struct nju6436_edge - a change of level on DO
 * @time: when DO changed
 * @level: the new level
 */
struct nju6436_edge {
	ktime_t time;
	bool level;
};

/**
 * struct nju6436_ir - the IR receiver
 * @rc: its rc-core device, or NULL
 * @lock: protects @last to @receiving
 * @last: the last edge that the decoders were given
 * @rest: DO's level between frames
 * @after_pulse: the last event given to the decoders was a pulse
 * @receiving: the decoders have not been told that the frame is over
 * @timeout: reports the end of the frame to the decoders
 * @edge_lock: protects @edges to @flooded
 * @edges: edges that may yet turn out to be key data
 * @lost: @edges has overflowed
 * @irq: DO's interrupt
 * @counted_since: when @count started
 * @count: edges since @counted_since
 * @flooded: @irq is disabled, because there were too many edges
 * @flood_end: enables @irq again
 * @warned: the flood has been logged
 */
struct nju6436_ir {
	struct rc_dev *rc;
	struct mutex lock;	/* held while keys are read, so that their edges stay in @edges */
	struct nju6436_edge last;
	bool rest;
	bool after_pulse;
	bool receiving;
	struct delayed_work timeout;
	spinlock_t edge_lock;	/* taken in DO's interrupt */
	DECLARE_KFIFO(edges, struct nju6436_edge, 32);
	bool lost;
	int irq;
	ktime_t counted_since;
	unsigned int count;
	bool flooded;
	struct delayed_work flood_end;
	bool warned;
};

/**
 * struct nju6436 - a front panel
 * @nju: the shared part, whose worker sends the segments
 * @inh: blanks the display, if wired
 * @link: the serial link
 * @requests: serves @req1 and @req2
 * @req1: a key word is ready
 * @req2: IR has been seen
 * @poll_at: when a stuck request is tried again
 * @key_irq: the interrupt of @req1
 * @key_irq_off: the handler has disabled @key_irq
 * @waking: the system is suspended, and a key should wake it
 * @wake_armed: @key_irq is enabled as a wake-up source
 * @keys: the keys
 * @ir: the IR receiver
 * @digits: the digits
 */
struct nju6436 {
	struct nju_device nju;
	struct gpio_desc *inh;
	struct nju6436_link link;
	struct nju_worker requests;
	struct nju6436_request req1;
	struct nju6436_request req2;
	ktime_t poll_at;
	int key_irq;
	int key_irq_off;
	bool waking;
	bool wake_armed;
	struct nju6436_keys keys;
	struct nju6436_ir ir;
	struct nju6436_digits digits;
};

static inline struct nju6436 *to_nju6436(struct nju_device *nju)
{
	return container_of(nju, struct nju6436, nju);
}

/* nju6436-link.c */
extern const struct nju_bus_spec nju6436_bus;
extern const struct nju_power_timing nju6436_power;
void nju6436_link_init(struct nju6436_link *link);
int nju6436_link_start(struct nju6436 *panel);
void nju6436_link_stop(struct nju6436 *panel);
int nju6436_link_send_block(struct nju6436 *panel, unsigned int block,
			    const unsigned long *segments, bool again);
void nju6436_link_blank(struct nju6436 *panel);
int nju6436_link_check(struct nju6436 *panel);
int nju6436_link_end_request(struct nju6436 *panel, u8 *clocked);

/* nju6436-requests.c */
int nju6436_requests_init(struct nju6436 *panel);
int nju6436_requests_listen(struct nju6436 *panel);

/* nju6436-keys.c */
int nju6436_keys_init(struct nju6436 *panel);
void nju6436_keys_report(struct nju6436 *panel, u8 clocked);
void nju6436_keys_release(struct nju6436 *panel);

/* nju6436-ir.c */
int nju6436_ir_init(struct nju6436 *panel);
void nju6436_ir_resume(struct nju6436 *panel, ktime_t since);

/* nju6436-segments.c */
extern const struct attribute_group nju6436_map_group;
int nju6436_digits_init(struct nju6436 *panel);
int nju6436_flush(struct nju_worker *worker);

#endif /* NJU6436_H */
