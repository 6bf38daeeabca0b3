// SPDX-License-Identifier: GPL-2.0
#include "trace.h"
#include "util.h"

#define TRACING	"/sys/kernel/tracing/"

/* Start afresh with these @events, as the file set_event takes them. */
void trace_start(const char *events)
{
	if (shell("cd " TRACING " && : >set_event && : >trace && for event in %s; do "
		  "echo $event >>set_event || exit; done && echo 1 >tracing_on", events))
		die("cannot trace %s", events);
}

/* Return how many of the traced events contain @text. It may be asked again. */
long trace_stop(const char *text)
{
	char line[512];
	long count = 0;
	FILE *trace;

	write_file(TRACING "tracing_on", "0");
	write_file(TRACING "events/enable", "0");
	trace = fopen(TRACING "trace", "r");
	while (trace && fgets(line, sizeof(line), trace))
		count += line[0] != '#' && strstr(line, text);
	if (!trace || fclose(trace))
		die("cannot read the trace: %m");
	return count;
}

/* Those of the first rig's pins */
long traced_interrupts(void)
{
	return trace_stop("name=lcd") + trace_stop("name=spi0");
}

/* Count the timers, threads and work items of the drivers, and the board's interrupts, in @ms. */
long count_wake_ups(unsigned int ms)
{
	trace_start("hrtimer_expire_entry timer_expire_entry workqueue_execute_start "
		    "irq_handler_entry sched_wakeup");
	sleep_ms(ms);
	return trace_stop("nju_") + trace_stop("nju6") + traced_interrupts();
}
