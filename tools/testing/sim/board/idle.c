// SPDX-License-Identifier: GPL-2.0
/* An LED trigger that the idle loop drives, as it does the trigger "cpu" on 32-bit arm. */
#include <linux/leds.h>
#include <trace/events/power.h>

#include "board.h"

static struct led_trigger sim_idle_trigger;

static void sim_idle_changed(void *unused, unsigned int state, unsigned int cpu)
{
	led_trigger_event(&sim_idle_trigger, state == PWR_EVENT_EXIT ? LED_FULL : LED_OFF);
}

static int sim_idle_activate(struct led_classdev *led)
{
	return register_trace_cpu_idle(sim_idle_changed, led);
}

static void sim_idle_deactivate(struct led_classdev *led)
{
	unregister_trace_cpu_idle(sim_idle_changed, led);
}

void sim_idle_init(void)
{
	sim_idle_trigger.name = "nju-sim-cpu";
	sim_idle_trigger.activate = sim_idle_activate;
	sim_idle_trigger.deactivate = sim_idle_deactivate;
	led_trigger_register(&sim_idle_trigger);
}
