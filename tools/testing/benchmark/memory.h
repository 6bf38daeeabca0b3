/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BENCHMARK_MEMORY_H
#define BENCHMARK_MEMORY_H

void print_memory(void);

#endif
