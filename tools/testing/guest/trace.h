/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's trace events. */
#ifndef GUEST_TRACE_H
#define GUEST_TRACE_H

void trace_start(const char *events);
long trace_stop(const char *text);
long traced_interrupts(void);
long count_wake_ups(unsigned int ms);

#endif
