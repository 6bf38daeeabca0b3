// SPDX-License-Identifier: GPL-2.0
/* The kernel's messages during a test. Its process shares the place in the log with the runner. */
#include <syslog.h>

#include "test.h"

static struct {
	int level;
	char *text;
} messages[20000];
static size_t message_count;
static int kmsg;

void log_open(void)
{
	kmsg = open_file("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	lseek(kmsg, 0, SEEK_END);
}

static void log_read(void)
{
	char line[8192];
	ssize_t size;

	while ((size = read(kmsg, line, sizeof(line) - 1)) > 0) {
		line[size] = '\0';
		line[strcspn(line, "\n")] = '\0';
		if (message_count == ARRAY_SIZE(messages))
			die("the kernel's log is flooded with: %s", line);
		messages[message_count].level = LOG_PRI(atoi(line));
		messages[message_count++].text = strdup(strchr(line, ';') + 1);
	}
}

/* Return how many messages contain @text, and accept them as expected. */
int log_take(const char *text)
{
	size_t kept = 0, before;

	log_read();
	before = message_count;
	for (size_t i = 0; i < before; i++) {
		if (strstr(messages[i].text, text))
			free(messages[i].text);
		else
			messages[kept++] = messages[i];
	}
	message_count = kept;
	return before - kept;
}

/* Take all the messages so far, and print those that warn. */
bool log_is_quiet(void)
{
	int warnings = 0;

	/* The GPIO core's remark on spi-cs-high with a Raspberry Pi's cs-gpios */
	log_take("GPIO handle specifies active low - ignored");
	/* The board's Pi 4 has no DMA controller. */
	log_take("not using dma mode");
	/* The PM core's remark on a part of QEMU's arm64 machine that has no driver */
	log_take("9030000.pl061: Unbalanced pm_runtime_enable");
	if (!at_full_speed())
		log_take("hrtimer: interrupt took");
	for (size_t i = 0; i < message_count; i++)
		if (messages[i].level <= LOG_WARNING && warnings++ < 5)
			printf("# unexpected message: %s\n", messages[i].text);
	log_take("");
	return !warnings;
}

/* Return how many lines the SPI core logged. */
int take_spi_messages(void)
{
	return log_take("failed to prepare message") + log_take("SPI transfer failed") +
	       log_take("failed to transfer one message") + log_take("noqueue transfer failed") +
	       log_take("Failed to setup device");
}

/* For a test that has injected bus errors: return how many the drivers logged. */
int take_bus_errors(void)
{
	/* The count of those that the rate limit has held back, perhaps in an earlier test */
	log_take("nju_worker_finish: ");
	return log_take("cannot reach the chip");
}
