// SPDX-License-Identifier: GPL-2.0
/*
 * Passing the edges on DO to rc-core. DO switches from IR to key data when REQ1 falls, and REQ1
 * may be on an expander that cannot be read in an interrupt. So the interrupt handler only
 * timestamps the edges. The IRQ thread reads REQ1, and passes the earlier edges on if REQ1 is
 * high. Otherwise the key read discards them.
 */

#include <linux/cleanup.h>
#include <linux/devm-helpers.h>
#include <linux/property.h>

#include <media/rc-core.h>

#include "core/pin.h"
#include "nju6436.h"

/* Longer than any protocol's pulse, so a level that lasts this long is the idle level */
#define NJU6436_REST_US		30000
/* If DO carries key data for longer than this, an IR pulse could be missed and a bit misread. */
#define NJU6436_BLIND_US	250
/* No protocol has pulses under 150 us, so edges at this rate are noise from an open REMIN. */
#define NJU6436_FLOOD_EDGES	200
#define NJU6436_FLOOD_US	(NJU6436_FLOOD_EDGES * 100)
#define NJU6436_FLOOD_PAUSE_MS	1000

static void nju6436_ir_store(struct nju6436_ir *ir, struct ir_raw_event event)
{
	/*
	 * Pulses and spaces alternate. If they do not, the idle level was wrong, so reset the
	 * decoders.
	 */
	if (event.pulse == ir->after_pulse)
		event = (struct ir_raw_event){ .overflow = true };
	ir->after_pulse = event.pulse;

	ir_raw_event_store(ir->rc, &event);
	ir_raw_event_handle(ir->rc);
}

/*
 * Report the end of a frame. rc-core has its own timer for this, but does not tell the driver
 * when it has fired. The driver would then report the same space again, and rc-core would warn.
 */
static void nju6436_ir_timeout(struct work_struct *work)
{
	struct nju6436_ir *ir = container_of(work, struct nju6436_ir, timeout.work);

	guard(mutex)(&ir->lock);
	if (delayed_work_pending(&ir->timeout))
		return;

	ir->receiving = false;
	nju6436_ir_store(ir, (struct ir_raw_event){
		.timeout = true,
		.duration = min_t(s64, ktime_us_delta(ktime_get(), ir->last.time), IR_MAX_DURATION),
	});
}

static void nju6436_ir_report(struct nju6436_ir *ir, struct nju6436_edge edge)
{
	s64 us = ktime_us_delta(edge.time, ir->last.time);

	if (edge.level == ir->last.level)
		return;

	/* Learn the polarity: receivers differ, and the GPIO's flags describe the key data. */
	if (us >= NJU6436_REST_US)
		ir->rest = ir->last.level;

	if (ir->receiving)
		nju6436_ir_store(ir, (struct ir_raw_event){
			.pulse = ir->last.level != ir->rest,
			.duration = clamp_t(s64, us, 1, IR_MAX_DURATION),
		});
	ir->last = edge;
	ir->receiving = true;
	mod_delayed_work(system_highpri_wq, &ir->timeout, usecs_to_jiffies(ir->rc->timeout) + 1);
}

static struct nju6436_edge nju6436_ir_sample(struct nju6436 *panel)
{
	return (struct nju6436_edge){
		.time = ktime_get(),
		.level = gpiod_get_value(panel->nju.bus.miso) > 0,
	};
}

static void nju6436_ir_count(struct nju6436 *panel, ktime_t now)
{
	struct nju6436_ir *ir = &panel->ir;

	if (ktime_us_delta(now, ir->counted_since) > NJU6436_FLOOD_US) {
		ir->counted_since = now;
		ir->count = 0;
	}
	if (++ir->count != NJU6436_FLOOD_EDGES || ir->flooded)
		return;

	WRITE_ONCE(ir->flooded, true);
	disable_irq_nosync(ir->irq);
	schedule_delayed_work(&ir->flood_end, msecs_to_jiffies(NJU6436_FLOOD_PAUSE_MS));
}

static void nju6436_ir_flood_end(struct work_struct *work)
{
	struct nju6436 *panel = container_of(work, struct nju6436, ir.flood_end.work);
	struct nju6436_ir *ir = &panel->ir;

	if (!ir->warned)
		dev_warn(panel->nju.dev,
			 "DO is full of noise; tie REMIN low or give it a receiver\n");
	ir->warned = true;

	scoped_guard(spinlock_irqsave, &ir->edge_lock) {
		WRITE_ONCE(ir->flooded, false);
		ir->lost = true;
	}
	enable_irq(ir->irq);
	nju_worker_kick(&panel->requests);
}

static irqreturn_t nju6436_ir_interrupt(int irq, void *data)
{
	struct nju6436 *panel = data;
	struct nju6436_edge edge = nju6436_ir_sample(panel);

	guard(spinlock_irqsave)(&panel->ir.edge_lock);
	panel->ir.lost |= !kfifo_put(&panel->ir.edges, edge);
	nju6436_ir_count(panel, edge.time);
	return IRQ_WAKE_THREAD;
}

static irqreturn_t nju6436_ir_thread(int irq, void *data)
{
	struct nju6436 *panel = data;
	struct nju6436_ir *ir = &panel->ir;
	struct nju6436_edge edge;
	unsigned int count;
	bool lost;

	guard(mutex)(&ir->lock);
	scoped_guard(spinlock_irqsave, &ir->edge_lock) {
		count = kfifo_len(&ir->edges);
		lost = ir->lost;
	}
	if (gpiod_get_value_cansleep(panel->req1.pin))
		return IRQ_HANDLED;

	while (count-- && kfifo_out_spinlocked(&ir->edges, &edge, 1, &ir->edge_lock))
		nju6436_ir_report(ir, edge);
	if (lost)
		nju6436_ir_resume(panel, 0);

	return IRQ_HANDLED;
}

/* DO carried key data from the time @since, and now carries IR again. Hold &nju6436_ir.lock. */
void nju6436_ir_resume(struct nju6436 *panel, ktime_t since)
{
	struct nju6436_ir *ir = &panel->ir;
	struct nju6436_edge edge;

	if (!ir->rc)
		return;

	scoped_guard(spinlock_irqsave, &ir->edge_lock) {
		if (kfifo_get(&ir->edges, &edge))
			since = min(since, edge.time);
		kfifo_reset(&ir->edges);
		ir->lost = false;
		edge = nju6436_ir_sample(panel);
	}

	/* Drop a frame in progress rather than risk decoding it wrongly. */
	if (ktime_us_delta(edge.time, since) > NJU6436_BLIND_US &&
	    ktime_us_delta(since, ir->last.time) < NJU6436_REST_US)
		nju6436_ir_store(ir, (struct ir_raw_event){ .overflow = true });

	nju6436_ir_report(ir, edge);
}

/* Disable the interrupt first, or it could queue the work again. */
static void nju6436_ir_stop(void *data)
{
	struct nju6436_ir *ir = data;

	disable_irq(ir->irq);
	cancel_delayed_work_sync(&ir->flood_end);
}

static int nju6436_ir_listen(struct nju6436 *panel)
{
	struct gpio_desc *pin = panel->nju.bus.miso;
	struct device *dev = panel->nju.dev;
	struct nju6436_ir *ir = &panel->ir;
	int ret;

	ir->last = nju6436_ir_sample(panel);
	ir->rest = ir->last.level;
	ir->irq = gpiod_to_irq(pin);
	INIT_DELAYED_WORK(&ir->flood_end, nju6436_ir_flood_end);

	ret = nju_pin_request_irq(dev, pin, "miso", nju6436_ir_interrupt, nju6436_ir_thread,
				  IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING, panel);
	if (ret < 0)
		return ret;

	return devm_add_action_or_reset(dev, nju6436_ir_stop, ir);
}

int nju6436_ir_init(struct nju6436 *panel)
{
	struct gpio_desc *pin = panel->nju.bus.miso;
	struct device *dev = panel->nju.dev;
	struct nju6436_ir *ir = &panel->ir;
	struct rc_dev *rc;
	int ret;

	if (!panel->req2.pin)
		return 0;
	if (!pin || gpiod_cansleep(pin))
		return dev_err_probe(dev, -EINVAL,
				     "IR needs miso-gpios, on a pin that does not sleep\n");

	rc = devm_rc_allocate_device(dev, RC_DRIVER_IR_RAW);
	if (!rc)
		return -ENOMEM;

	rc->device_name = "NJU6436 IR";
	rc->driver_name = KBUILD_MODNAME;
	rc->input_id.bustype = panel->nju.bus.kind == NJU_BUS_SPI ? BUS_SPI : BUS_HOST;
	rc->allowed_protocols = RC_PROTO_BIT_ALL_IR_DECODER;
	rc->min_timeout = 1;
	rc->timeout = IR_DEFAULT_TIMEOUT;
	rc->max_timeout = 10 * IR_DEFAULT_TIMEOUT;
	rc->map_name = RC_MAP_EMPTY;
	if (device_property_present(dev, "linux,rc-map-name") &&
	    device_property_read_string(dev, "linux,rc-map-name", &rc->map_name))
		return dev_err_probe(dev, -EINVAL, "linux,rc-map-name must be a string\n");

	ret = devm_rc_register_device(dev, rc);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the IR receiver\n");

	ret = devm_delayed_work_autocancel(dev, &ir->timeout, nju6436_ir_timeout);
	if (ret)
		return ret;

	/*
	 * lircd drops a frame that has no space before it, and rc-core adds that space only after a
	 * timeout. The overflow event keeps rc-core from warning about two spaces in a row.
	 */
	ir_raw_event_overflow(rc);
	ir_raw_event_store(rc, &(struct ir_raw_event){ .timeout = true, .duration = rc->timeout });
	ir_raw_event_handle(rc);

	ir->rc = rc;
	return nju6436_ir_listen(panel);
}
