// SPDX-License-Identifier: GPL-2.0
/* The memory that a bound device holds, from the allocator's trace. */
#include "guest/trace.h"
#include "measure.h"
#include "memory.h"

#define MAX_BLOCKS	4096

struct block {
	char address[20];
	long size;
};

/* Sum the traced allocations that were not freed. */
static long sum_live(void)
{
	static struct block blocks[MAX_BLOCKS];
	FILE *trace = fopen("/sys/kernel/tracing/trace", "r");
	size_t count = 0;
	char line[512];
	long sum = 0;

	while (trace && fgets(line, sizeof(line), trace)) {
		char *address = strstr(line, " ptr="), *size = strstr(line, " bytes_alloc=");
		struct block block = {};

		/* What came before this mark belongs to starting the trace. */
		if (strstr(line, "tracing_mark_write: bind"))
			count = 0;
		if (!address || sscanf(address, " ptr=%19s", block.address) != 1)
			continue;
		for (size_t i = 0; i < count; i++)
			if (!strcmp(blocks[i].address, block.address))
				blocks[i] = blocks[--count];
		if (!size)
			continue;
		if (count == MAX_BLOCKS)
			die("too many allocations");
		block.size = atol(size + strlen(" bytes_alloc="));
		blocks[count++] = block;
	}
	while (count--)
		sum += blocks[count].size;
	return sum;
}

static void weigh_device(void *bytes, void *rig)
{
	rig_up(rig);
	rig_unbind(rig);
	trace_start("kmalloc kfree");
	write_file("/sys/kernel/tracing/trace_marker", "bind");
	if (rig_bind(rig))
		die("cannot bind again");
	sleep_ms(1000);
	trace_stop("");
	*(long *)bytes = sum_live();
}

void print_memory(void)
{
	static struct rig rigs[] = {
		{ .chip = NJU6635, .bus = M6800, .wires = RW | RESET | LIGHT },
		{ .chip = NJU6636, .bus = SPI, .wires = RESET | LIGHT },
		{ .chip = NJU6467, .bus = SERIAL, .wires = RW | RESET | LIGHT },
		{ .chip = NJU6580, .bus = SPI, .wires = RESET | DREQ },
		{ .chip = NJU6436, .bus = SPI, .wires = KEYS | IR | DIGITS },
	};
	long bytes;

	write_file("/sys/kernel/tracing/options/hash-ptr", "0");
	printf("\n%-44s %8s\n", "Heap memory of a bound device", "bytes");
	for (size_t i = 0; i < ARRAY_SIZE(rigs); i++) {
		run_apart(weigh_device, &bytes, sizeof(bytes), &rigs[i]);
		printf("%-44s %8ld\n", rig_name(&rigs[i]), bytes);
	}
}
