// SPDX-License-Identifier: GPL-2.0
/* nju-lcd keys */
#include <libevdev/libevdev.h>
#include <sys/ioctl.h>
#include <sys/param.h>

#include "common/command.h"
#include "common/events.h"
#include "common/input.h"

#define REPEAT_DELAY_MS		500
#define REPEAT_PERIOD_MS	125

/* The keys or the remote control. @due has, for each held key, when to print it next, or 0. */
struct source {
	int fd;
	int64_t due[KEY_CNT];
};

static bool grab, repeat;
static int long_ms;

static void print_key(int code, const char *suffix)
{
	const char *name = libevdev_event_code_get_name(EV_KEY, code);

	if (name)
		printf("%s%s\n", name, suffix);
	else
		printf("KEY_%d%s\n", code, suffix);
	if (fflush(stdout))
		err(1, "cannot write the output");
}

static void on_press(struct source *source, int code)
{
	if (long_ms) {
		source->due[code] = now_ms() + long_ms;
		return;
	}
	print_key(code, "");
	if (repeat)
		source->due[code] = now_ms() + REPEAT_DELAY_MS;
}

static void on_release(struct source *source, int code)
{
	if (long_ms && source->due[code])
		print_key(code, "");
	source->due[code] = 0;
}

static void read_event(const struct display *display, struct source *source)
{
	struct input_event event;

	if (read(source->fd, &event, sizeof(event)) != sizeof(event))
		display_fail(display, display->folder);
	if (event.type == EV_KEY && event.value == 1)
		on_press(source, event.code);
	if (event.type == EV_KEY && event.value == 0)
		on_release(source, event.code);
}

/*
 * Ask the kernel: a release event is lost if another program grabs the device, or on an
 * overflow.
 */
static bool is_down(const struct source *source, int code)
{
	unsigned long keys[howmany(KEY_CNT, LONG_BIT)] = {};

	ioctl(source->fd, EVIOCGKEY(sizeof(keys)), keys);
	return keys[code / LONG_BIT] >> code % LONG_BIT & 1;
}

static void on_held(struct source *source, int code)
{
	source->due[code] = 0;
	if (!is_down(source, code))
		return;
	print_key(code, long_ms ? " long" : "");
	if (repeat)
		source->due[code] = now_ms() + REPEAT_PERIOD_MS;
}

static int64_t next_due(const struct source *source)
{
	int64_t next = NEVER;

	for (int code = 0; code < KEY_CNT; code++)
		if (source->due[code])
			next = MIN(next, source->due[code]);
	return next;
}

static void print_held_keys(struct source *source)
{
	for (int code = 0; code < KEY_CNT; code++)
		if (source->due[code] && source->due[code] <= now_ms())
			on_held(source, code);
}

static int run(char **words)
{
	static struct source keys, remote;
	struct display display;

	if (repeat && long_ms)
		misuse("--repeat cannot go with --long");
	display = display_choose(HAS_INPUT);
	keys.fd = input_open(&display, NODE_KEYS, grab);
	remote.fd = input_open(&display, NODE_REMOTE, grab);

	for (;;) {
		int fd = wait_until(keys.fd, remote.fd, MIN(next_due(&keys), next_due(&remote)));

		if (fd >= 0) {
			read_event(&display, fd == keys.fd ? &keys : &remote);
		} else {
			print_held_keys(&keys);
			print_held_keys(&remote);
		}
	}
	return 0;
}

static const struct command_option options[] = {
	{ 0, "grab", NULL, "Keep the keys from the console and all other programs", .flag = &grab },
	{ 0, "repeat", NULL, "Print the name again while the key is held", .flag = &repeat },
	{ 0, "long", "SECONDS", "Print \"NAME long\" for a key that is held this long",
	  .ms = &long_ms },
	{ }
};

const struct command keys_command = { .options = options, .run = run };
