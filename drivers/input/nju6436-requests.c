// SPDX-License-Identifier: GPL-2.0
/*
 * Serving REQ1 (a key word is ready) and REQ2 (IR was seen). One mode code releases both lines
 * and discards any unread key word, which can arrive even just after a check of REQ1. DO
 * carries IR whatever the state of REQ2. So on a panel with keys, REQ2 is released only while
 * REQ1 is served.
 */

#include <linux/cleanup.h>
#include <linux/device.h>

#include "core/pin.h"
#include "nju6436.h"

/* A request line that is still low after this many releases is stuck. */
#define NJU6436_TRIES		3
/* A stuck line has no edges, so it is polled. */
#define NJU6436_STUCK_POLL_MS	500

static int nju6436_asserted(const struct nju6436_request *request)
{
	return gpiod_get_value_cansleep(request->pin);
}

static void nju6436_set_stuck(struct nju6436 *panel, struct nju6436_request *request, bool stuck)
{
	if (stuck && !request->stuck)
		dev_err_ratelimited(panel->nju.dev, "REQ%d is stuck low; check its wiring\n",
				    request == &panel->req1 ? 1 : 2);
	request->stuck = stuck;
}

/* Return the line whose interrupt is used: REQ1 if it is wired, and otherwise REQ2. */
static struct nju6436_request *nju6436_served(struct nju6436 *panel)
{
	return panel->req1.pin ? &panel->req1 : &panel->req2;
}

/**
 * struct nju6436_round - the result of releasing the request lines
 * @key: REQ1 is low
 * @ir: REQ2 is low
 * @words: the key words that were read, as they were clocked in
 * @count: their number
 */
struct nju6436_round {
	bool key;
	bool ir;
	u8 words[NJU6436_TRIES];
	unsigned int count;
};

static int nju6436_look(struct nju6436 *panel, struct nju6436_round *round)
{
	int key = nju6436_asserted(&panel->req1);
	int ir = nju6436_asserted(&panel->req2);

	round->key = key > 0;
	round->ir = ir > 0;
	return min3(key, ir, 0);
}

static int nju6436_release_requests(struct nju6436 *panel, struct nju6436_round *round)
{
	unsigned int tries;
	int ret;

	for (tries = 0; tries < NJU6436_TRIES; tries++) {
		u8 *word = round->key ? &round->words[round->count++] : NULL;

		ret = nju6436_link_end_request(panel, word);
		if (ret)
			return ret;

		ret = nju6436_look(panel, round);
		if (ret)
			return ret;
		if (!round->key && (!round->ir || panel->req2.stuck))
			break;
	}

	return 0;
}

static int nju6436_serve(struct nju6436 *panel, ktime_t since)
{
	struct nju6436_round round = { .key = panel->req1.pin };
	bool was_stuck = panel->req1.stuck;
	unsigned int i;
	int ret;

	guard(mutex)(&panel->ir.lock);
	ret = nju6436_release_requests(panel, &round);
	if (round.count)
		nju6436_ir_resume(panel, since);
	if (ret)
		return ret;

	nju6436_set_stuck(panel, &panel->req1, round.key);
	nju6436_set_stuck(panel, &panel->req2, round.ir);

	/* What was read while the line is shorted is IR or noise, not keys. */
	for (i = 0; !round.key && !was_stuck && i < round.count; i++)
		nju6436_keys_report(panel, round.words[i]);

	return 0;
}

/* Noise on REMIN would bring REQ2 back as fast as it was released. */
static bool nju6436_is_flooded(struct nju6436 *panel, const struct nju6436_request *request)
{
	return request == &panel->req2 && READ_ONCE(panel->ir.flooded);
}

static int nju6436_handle_request(struct nju6436 *panel, struct nju6436_request *request,
				  ktime_t now)
{
	int ret;

	ret = nju6436_link_start(panel);
	if (ret)
		return ret;

	if (nju6436_is_flooded(panel, request))
		return 0;

	ret = nju6436_asserted(request);
	if (ret < 0)
		return ret;
	if (!ret) {
		request->stuck = false;
		return 0;
	}
	if (request->stuck && now < panel->poll_at)
		return 0;

	panel->poll_at = ktime_add_ms(now, NJU6436_STUCK_POLL_MS);
	return nju6436_serve(panel, now);
}

static int nju6436_requests_run(struct nju_worker *worker)
{
	struct nju6436 *panel = container_of(worker, struct nju6436, requests);
	struct nju6436_request *request = nju6436_served(panel);
	struct nju6436_words *words = &panel->keys.words;
	ktime_t now = ktime_get();
	int ret;

	ret = nju6436_handle_request(panel, request, now);
	if (ret || request->stuck)
		nju6436_words_start_timeout(words, now);
	if (now >= words->release_at) {
		nju6436_words_expire(words);
		nju6436_keys_release(panel);
	}

	/*
	 * If the interrupt stays off, a retry, the poll or the end of the flood brings another run.
	 */
	if (!ret && !request->stuck && !nju6436_is_flooded(panel, request) &&
	    xchg(&panel->key_irq_off, 0))
		enable_irq(panel->key_irq);

	nju_worker_at(worker, words->release_at);
	if (request->stuck && panel->poll_at > now)
		nju_worker_at(worker, panel->poll_at);
	return ret;
}

static irqreturn_t nju6436_request_thread(int irq, void *data)
{
	struct nju6436 *panel = data;

	if (READ_ONCE(panel->waking))
		pm_wakeup_hard_event(panel->nju.dev);

	/* Keep the interrupt off until a run has served the line. The run below can fail. */
	disable_irq_nosync(irq);
	WRITE_ONCE(panel->key_irq_off, 1);
	nju_worker_run(&panel->requests);
	return IRQ_HANDLED;
}

int nju6436_requests_init(struct nju6436 *panel)
{
	struct device *dev = panel->nju.dev;
	int ret;

	panel->requests.never_waits = true;
	ret = nju_worker_init(&panel->requests, &panel->nju.bus, nju6436_requests_run);
	if (ret)
		return ret;

	ret = nju_pin_get_optional(dev, "req1", GPIOD_IN, &panel->req1.pin);
	if (ret)
		return ret;

	return nju_pin_get_optional(dev, "req2", GPIOD_IN, &panel->req2.pin);
}

static void nju6436_requests_stop(void *requests)
{
	nju_worker_pause(requests);
}

int nju6436_requests_listen(struct nju6436 *panel)
{
	struct gpio_desc *pin = nju6436_served(panel)->pin;

	if (!pin)
		return 0;

	/*
	 * The line stays low until it is served, so with an edge trigger one lost edge stops the
	 * keys.
	 */
	panel->key_irq = nju_pin_request_irq(panel->nju.dev, pin, panel->req1.pin ? "req1" : "req2",
					     NULL, nju6436_request_thread,
					     nju_pin_asserted_level(pin) | IRQF_ONESHOT, panel);
	if (panel->key_irq < 0)
		return panel->key_irq;

	return devm_add_action_or_reset(panel->nju.dev, nju6436_requests_stop, &panel->requests);
}
