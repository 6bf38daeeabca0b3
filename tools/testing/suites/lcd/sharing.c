// SPDX-License-Identifier: GPL-2.0
/* /dev/lcd as a file: several programs at once, waiting for the display, and the module's life. */
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/uio.h>
#include <sys/wait.h>

#include "harness/test.h"

#define SUITE "lcd-sharing"

static const struct rig chips[] = {
	{ .chip = NJU6635, .bus = M6800 },
	{ .chip = NJU6636, .bus = SPI },
};

static const struct rig one[] = { { .chip = NJU6635, .bus = M6800 } };

static void put(int fd, const char *text)
{
	check_equal(write(fd, text, strlen(text)), strlen(text));
}

TEST(a_clock_and_a_notifier, chips)
{
	int clock = open_file("/dev/lcd", O_WRONLY), other = open_file("/dev/lcd", O_WRONLY);

	put(clock, "12:00\x1b[L");
	put(other, "\x1b[Lx0y1;Alert\x1b[3");
	put(clock, "x4y0;1");
	put(other, "1m!");
	check_rows(rig, "12:01!\nAlert");
}

TEST(an_abandoned_escape_ends, one)
{
	lcd("\033[LG0");
	lcd("\fHello");
	check_rows(rig, "Hello");
	lcd("\033[LG0");
	sleep_ms(1500);
	lcd(", you");
	check_rows(rig, "Hello, you");
	lcd("\033[Lx");
	sleep_ms(500);
	lcd("0;J");
	check_rows(rig, "Jello, you");
}

TEST(a_writer_with_no_memory_to_spare, one)
{
	int fd = open_file("/dev/lcd", O_WRONLY);
	char text[600];

	/* The escape lies across two of the pieces in which the driver reads a write. */
	sprintf(text, "%*s\033[Lx0y0;\fone\r\n\033[1;31mtwo\033[m\r", 252, "");
	check(!setrlimit(RLIMIT_MEMLOCK, &(struct rlimit) { 4096, 4096 }));
	check(!seteuid(1000) && !mlockall(MCL_FUTURE));
	while (mmap(NULL, 1, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != MAP_FAILED)
		;
	put(fd, text);
	put(fd, "\033[L");
	check(write(fd, "x1;", 3) < 0 && errno == ENOMEM);
	check(!munlockall() && !seteuid(0));
	put(fd, "x1;o");
	check_rows(rig, "one\ntoo");
}

TEST(o_excl_keeps_it_to_one, one)
{
	int fd = open_file("/dev/lcd", O_WRONLY);

	check(open("/dev/lcd", O_WRONLY | O_EXCL) < 0 && errno == EBUSY);
	close(fd);
	fd = open_file("/dev/lcd", O_WRONLY | O_EXCL);
	check_equal(try_write("/dev/lcd", "x", 1), EBUSY);
	close(fd);
	lcd("free");
	check_rows(rig, "free");
}

TEST(writev_is_one_write, one)
{
	struct iovec parts[] = { { "\fAB", 3 }, { "\r\n\033[", 4 }, { "2CCD", 4 } };
	int fd = open_file("/dev/lcd", O_RDWR);

	check(read(fd, &(char) { 0 }, 1) < 0 && errno == EINVAL);
	check_equal(writev(fd, parts, ARRAY_SIZE(parts)), 11);
	check_rows(rig, "AB\n  CD");
	poke(rig, "mark=1");
	check_equal(writev(fd, parts, ARRAY_SIZE(parts)), 11);
	settle(rig);
	check_equal(state(rig, "bytes"), 0);
}

static pid_t start_writer(int fd, const char *bytes, size_t size, int pause_us)
{
	pid_t child = fork();

	check(child >= 0);
	while (!child) {
		check(write(fd, bytes, size) > 0);
		if (pause_us)
			sleep_us(random() % pause_us);
	}
	return child;
}

static void stop_writer(pid_t writer)
{
	int status;

	kill(writer, SIGKILL);
	check(waitpid(writer, &status, 0) == writer && WIFSIGNALED(status));
}

/* Each write fills the screen with one letter, twice over, and is long enough to be preempted. */
TEST(writes_are_whole, chips)
{
	int fd = open_file("/dev/lcd", O_WRONLY), seen = 0;
	pid_t writers[4];

	for (int i = 0; i < 4; i++) {
		char row[17] = {};

		memset(row, 'a' + i, 16);
		writers[i] = start_writer(fd, str("\f%s\n%s\x1b[H%s\n%s", row, row, row, row), 71,
					  i ? 3000 : 100);
	}
	sleep_ms(20);
	for (int look = 0; look < 300; look++) {
		const char *text = rig_get(rig, "text");

		check_equal(strspn(text, str("%c\n", *text)), 34);
		seen |= BIT(*text - 'a');
		sleep_us(random() % 500);
	}
	for (int i = 0; i < 4; i++)
		stop_writer(writers[i]);
	check(__builtin_popcount(seen) > 1);
}

TEST(half_a_write_is_never_shown, chips)
{
	const char *text = "\f";

	lcd("same");
	settle(rig);
	for (int i = 0; i < 150; i++)
		text = str("%s\rother text\n\x1b[H", text);
	poke(rig, "mark=1");
	lcd(str("%s\fsame", text));
	settle(rig);
	check_equal(state(rig, "bytes"), 0);
}

TEST(megabytes_starve_nobody, one)
{
	static char flood[64 << 20];
	pid_t writer = start_writer(open_file("/dev/lcd", O_WRONLY), flood, sizeof(flood), 0);
	int64_t start;

	sleep_ms(20);
	start = now_ns();
	lcd("\x1b[L+");
	/* The flood's one write would last for seconds. */
	check_range((now_ns() - start) / MS, 0, 500);
	stop_writer(writer);
	check_range((now_ns() - start) / MS, 0, 1000);
}

static const struct rig on_spi[] = {
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6467, .bus = SPI },
};

TEST(fsync_waits_and_tells, on_spi)
{
	int fd = open_file("/dev/lcd", O_WRONLY), synced = open_file("/dev/lcd", O_WRONLY | O_SYNC);

	put(fd, "first");
	check_equal(fsync(fd), 0);
	check(!strncmp(shown_text(rig), "first ", 6));
	put(synced, "\f");
	check(!strncmp(shown_text(rig), "      ", 6));

	board("fail %d 0 1000000 %d", STEP_TRANSFER, ETIMEDOUT);
	check(write(synced, "lost", 4) < 0 && errno == ETIMEDOUT);
	sleep_ms(20000);
	check(fsync(fd) < 0 && errno == ETIMEDOUT);
	board("fail 0 0 0 0");
	check_equal(fsync(fd), 0);
	check(!strncmp(shown_text(rig), "lost ", 5));
	check_equal(take_bus_errors(), 1);
	take_spi_messages();

	rig_unbind(rig);
	check(fsync(fd) < 0 && errno == ENODEV);
}

TEST(an_open_file_holds_the_module, one)
{
	int fd = open_file("/dev/lcd", O_WRONLY);

	check_equal(unload_module("nju6635"), 0);
	check_equal(unload_module("nju_char"), EAGAIN);
	put(fd, "still there");
	close(fd);
	check_equal(unload_module("nju_char"), 0);
	check(!exists("/dev/lcd"));
}

static const struct rig character_chips[] = {
	{ .chip = NJU6635, .bus = NIBBLES },
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6467, .bus = SERIAL },
};

TEST_UNPLUGGED(kernel_without_charlcd, character_chips)
{
	check_equal(unload_module("hd44780") + unload_module("hd44780_common"), 0);
	check_equal(unload_module("charlcd"), 0);
	load_module("nju-core");
	check_equal(shell("insmod /no-charlcd/nju-char.ko"), 0);
	load_module(str("nju%d", rig->chip));
	board_apply_source(rig_plug(rig));
	check(!exists("/dev/lcd"));
	check_equal(log_take("no /dev/lcd: this kernel lacks CONFIG_CHARLCD"), 1);
	check_works(rig);
	check_text(rig_get(rig, "text"), shown_text(rig));
	if (rig->chip == NJU6635)
		return;
	rig_set(rig, "icons", "3");
	settle(rig);
	check_text(state_text(rig, "icons"), "3");
}

#undef SUITE
#define SUITE "stress-sharing"

TEST(unfinished_escapes_on_one_descriptor, one)
{
	static const char escapes[] = "\x1b[LG00000000000000000;\n\x1b[Lx1\x1b[LG0000";
	int fd = open_file("/dev/lcd", O_WRONLY);
	pid_t writers[16];

	for (size_t i = 0; i < ARRAY_SIZE(writers); i++)
		writers[i] = start_writer(fd, escapes, sizeof(escapes) - 1 - i, 40000);
	sleep_ms(10000);
	for (size_t i = 0; i < ARRAY_SIZE(writers); i++)
		stop_writer(writers[i]);
	put(fd, "\n\fok");
	check_rows(rig, "ok");
}
