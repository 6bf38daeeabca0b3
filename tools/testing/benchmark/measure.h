/* SPDX-License-Identifier: GPL-2.0 */
/* Timing one kind of work on one rig */
#ifndef BENCHMARK_MEASURE_H
#define BENCHMARK_MEASURE_H

#include "guest/model.h"

/* Medians, in microseconds, bytes and I2C transfers */
struct figures {
	double latency;		/* from write() to the last strobe */
	double span;		/* from the first strobe to the last */
	double cpu;
	double bytes;
	double transfers;
	double calls;		/* into gpiolib, on the instant board */
	long wake_ups;
};

enum task { NOTHING, NEW_TEXT, REDRAW, COMMAND, NEW_FRAME };

/**
 * struct job - what to time
 * @rig: on what
 * @work: what is done
 * @busy: a program of normal priority spins meanwhile, and CPU time is not measured
 * @real_time: the writer has the priority of our drivers' threads
 */
struct job {
	struct rig rig;
	enum task work;
	bool busy, real_time;
};

struct figures measure(struct job job);
double busy_us(void (*work)(void), int window_ms);
pid_t start_spinning(void);
void stop_spinning(pid_t spinner);
void run_apart(void (*work)(void *result, void *argument), void *result, size_t size,
	       void *argument);

#endif
