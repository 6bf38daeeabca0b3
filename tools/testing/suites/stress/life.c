// SPDX-License-Identifier: GPL-2.0
/* Binding, reloading and suspending under load. */
#include <signal.h>
#include <sys/wait.h>

#include "guest/remote.h"
#include "harness/test.h"

#define SUITE "stress-life"

#define LED	"led@2 { reg = <2>; label = \"blinker\"; linux,default-trigger = \"timer\";" \
		"led-pattern = <8 8>; };"

static const struct rig chips[] = {
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW | RESET | LIGHT },
	{ .chip = NJU6636, .bus = SPI, .wires = VDD | RESET, .node = LED },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW | VDD, .node = LED },
	{
		.chip = NJU6580, .bus = SPI, .wires = RESET | DREQ | VDD,
		.node = "njr,icon-row = \"icons\";" LED,
	},
	{ .chip = NJU6436, .bus = SPI, .wires = KEYS | IR | DIGITS | INH | VDD, .node = LED },
	{ .chip = NJU6436, .bus = SERIAL, .wires = KEYS | IR | DIGITS | RESET, .node = LED },
};

/* The users take every error in their stride: the device comes and goes under them. */
static void write_text(const struct rig *rig)
{
	const char *text = str("%s\rcount %ld é\n", rig_has_text(rig) ? "\x1b[L*" : "",
			       random() % 1000);

	try_write(rig->chip == NJU6580 ? "/dev/tty1" : "/dev/lcd", text, strlen(text));
}

static void use_sysfs(const struct rig *rig)
{
	static const char *const uses[][2] = {
		{ "message", "a message that scrolls" }, { "scroll_step_ms", "5" },
		{ "icons", "3-9" }, { "icons", "11" }, { "contrast", "1" }, { "contrast", "5" },
		{ "scroll_speed", "4" }, { "scroll_pages", "1" }, { "scroll_pages", "3" },
		{ "text", "" },
	};
	const char *const *use = uses[random() % ARRAY_SIZE(uses)];
	int fd = open(rig_path(rig, use[0]), O_RDONLY);
	char text[128];

	try_write(rig_path(rig, use[0]), use[1], strlen(use[1]));
	if (fd >= 0 && read(fd, text, sizeof(text)) < 0)
		check_equal(errno, ENODEV);
	close(fd);
}

static void use_panel(const struct rig *rig)
{
	int row = random() % 6;

	press(rig, row, 1);
	send_nec(rig, 1, 2);
	await_remote(rig);
	release(rig, row, 1);
}

static pid_t users[3];

static void start_users(const struct rig *rig)
{
	void (*const jobs[])(const struct rig *rig) = { write_text, use_sysfs, use_panel };

	for (int i = 0; i < (rig->chip == NJU6436 ? 3 : 2); i++) {
		users[i] = fork();
		check(users[i] >= 0);
		for (srandom(i + 1); !users[i]; sleep_us(random() % 20000))
			jobs[i](rig);
	}
}

static void stop_users(const struct rig *rig)
{
	int status;

	for (size_t i = 0; i < ARRAY_SIZE(users) && users[i]; i++) {
		kill(users[i], SIGKILL);
		check(waitpid(users[i], &status, 0) > 0 && WIFSIGNALED(status));
		users[i] = 0;
	}
	if (rig->chip != NJU6635)
		write_file("/sys/class/leds/blinker/trigger", "none");
	if (rig->chip == NJU6580)
		rig_set(rig, "scroll_speed", "0");
	else
		rig_set(rig, "message", "\n");
	for (int row = 0; rig->chip == NJU6436 && row < 6; row++)
		release(rig, row, 1);
	sleep_ms(500);
}

TEST_UNPLUGGED(bind_and_unbind, chips)
{
	rig_up(rig);
	start_users(rig);
	for (int cycle = 0; cycle < 200; cycle++) {
		sleep_us(random() % (cycle % 10 ? 20000 : 400000));
		rig_unbind(rig);
		check_equal(rig_bind(rig), 0);
	}
	stop_users(rig);
	check_works(rig);
}

TEST_UNPLUGGED(modules_and_overlays, chips)
{
	const char *module = strdup(str("nju%d", rig->chip));

	rig_up(rig);
	start_users(rig);
	for (int cycle = 0; cycle < 10; cycle++) {
		sleep_ms(150);
		/* The console holds the NJU6580's module. */
		if (rig->chip == NJU6580)
			rig_unbind(rig);
		check_equal(unload_module(module), 0);
		rig_load_driver(rig);
		sleep_ms(150);
		board_unload();
		board_apply("/tmp/rig.dtbo");
		check(rig_bound(rig));
	}
	stop_users(rig);
	check_works(rig);
}

static void check_sleep(const struct rig *rig)
{
	board_sleep(600);
	check_equal(state_asleep(rig, "powered"), !(rig->wires & VDD));
}

TEST_UNPLUGGED(suspend_and_resume, chips)
{
	struct picture before, after;

	rig_up(rig);
	for (int cycle = 0; cycle < 50; cycle++) {
		if (cycle % 10 == 0) {
			start_users(rig);
			sleep_ms(200);
			check_sleep(rig);
			stop_users(rig);
			continue;
		}

		/*
		 * The console redraws itself on resume, over anything else in its buffer.
		 * Its cursor is hidden, since two looks would catch it in either state.
		 */
		if (rig->chip == NJU6580)
			write_file("/dev/tty1", str("\ncycle %d\033[?25l", cycle));
		else
			draw_pattern(rig, cycle);
		settle(rig);
		before = shown_picture(rig);
		check(lit_dots(&before) > 0);
		check_sleep(rig);
		settle(rig);
		after = shown_picture(rig);
		check_picture(&after, &before);
	}
}
