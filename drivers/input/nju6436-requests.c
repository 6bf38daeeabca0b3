// SPDX-License-Identifier: GPL-2.0
/*
 * REQ1 and REQ2. One code releases both, and throws away an unread key; no
 * look at REQ1 beforehand can rule that out. But DO carries IR whatever REQ2
 * does. So on a panel with keys, REQ2 is released only along with a key word.
 */

#include <linux/cleanup.h>
#include <linux/device.h>

#include "core/pin.h"
#include "nju6436.h"

/* A request that outlasts this many releases in a row is stuck. */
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

/* The line whose request is served for its own sake */
static struct nju6436_request *nju6436_served(struct nju6436 *panel)
{
	return panel->req1.pin ? &panel->req1 : &panel->req2;
}

static int nju6436_serve(struct nju6436 *panel, ktime_t since)
{
	int tries, ret, key = nju6436_asserted(&panel->req1), ir = 0;
	bool was_stuck = panel->req1.stuck;
	u8 words[NJU6436_TRIES];
	unsigned int i, count = 0;

	guard(mutex)(&panel->ir.lock);
	ret = min(key, 0);
	for (tries = 0; !ret && tries < NJU6436_TRIES && (!tries || key || ir); tries++) {
		ret = nju6436_link_end_request(panel, key ? &words[count++] : NULL);
		key = nju6436_asserted(&panel->req1);
		ir = nju6436_asserted(&panel->req2);
		ret = ret ?: min3(key, ir, 0);
		if (panel->req2.stuck && !key)
			break;
	}
	if (count)
		nju6436_ir_resume(panel, since);
	if (ret)
		return ret;

	nju6436_set_stuck(panel, &panel->req1, key);
	nju6436_set_stuck(panel, &panel->req2, ir);

	/* What was read while the line is shorted is IR or noise, not keys. */
	for (i = 0; !key && !was_stuck && i < count; i++)
		nju6436_keys_report(panel, words[i]);

	return 0;
}

static int nju6436_requests_run(struct nju_worker *worker)
{
	struct nju6436 *panel = container_of(worker, struct nju6436, requests);
	struct nju6436_request *request = nju6436_served(panel);
	ktime_t now = ktime_get();
	int ret;

	/* Noise on REMIN would bring REQ2 back as fast as it was released. */
	if (request == &panel->req2 && READ_ONCE(panel->ir.flooded))
		return 0;

	ret = nju6436_link_start(panel) ?: nju6436_asserted(request);
	if (!ret) {
		request->stuck = false;
	} else if (ret > 0 && (!request->stuck || now >= panel->poll_at)) {
		ret = nju6436_serve(panel, now);
		panel->poll_at = ktime_add_ms(now, NJU6436_STUCK_POLL_MS);
	}

	if (now >= panel->keys.release_at)
		nju6436_keys_release(panel);

	nju_worker_at(worker, min(panel->keys.release_at,
				  request->stuck ? panel->poll_at : KTIME_MAX));
	return min(ret, 0);
}

static irqreturn_t nju6436_request_thread(int irq, void *data)
{
	struct nju6436 *panel = data;

	if (READ_ONCE(panel->waking))
		pm_wakeup_hard_event(panel->nju.dev);

	nju_worker_run(&panel->requests);
	return IRQ_HANDLED;
}

int nju6436_requests_init(struct nju6436 *panel)
{
	struct device *dev = panel->nju.dev;

	nju_worker_init(&panel->requests, dev, nju6436_requests_run);
	return nju_pin_get_optional(dev, "req1", GPIOD_IN, &panel->req1.pin) ?:
	       nju_pin_get_optional(dev, "req2", GPIOD_IN, &panel->req2.pin);
}

int nju6436_requests_listen(struct nju6436 *panel)
{
	struct gpio_desc *pin = nju6436_served(panel)->pin;

	if (!pin)
		return 0;

	panel->key_irq = nju_pin_request_irq(panel->nju.dev, pin, panel->req1.pin ? "req1" : "req2",
					     NULL, nju6436_request_thread,
					     nju_pin_asserting_edge(pin) | IRQF_ONESHOT, panel);
	return min(panel->key_irq, 0);
}
