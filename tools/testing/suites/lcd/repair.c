// SPDX-License-Identifier: GPL-2.0
/* Character displays: putting right a chip that has lost its state. */
#include "harness/test.h"

#define SUITE "lcd-repair"

#define INTERVAL_MS	300
#define REFRESH		.node = "njr,refresh-interval-ms = <300>;"

static const struct rig refreshed[] = {
	{ .chip = NJU6635, .bus = M6800, .wires = RW, .model = "khz=270", REFRESH },
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW, .model = "khz=270", REFRESH },
	{ .chip = NJU6635, .bus = NIBBLES, .model = "khz=270", REFRESH },
	{ .chip = NJU6636, .bus = SPI, .model = "khz=90", REFRESH },
	{ .chip = NJU6636, .bus = M6800, .wires = RW, .model = "khz=90", REFRESH },
	{ .chip = NJU6467, .bus = SERIAL, .wires = RW, .model = "khz=25", REFRESH },
};

static const struct rig chips[] = {
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RESET },
	{ .chip = NJU6635, .bus = M6800, .wires = VDD | RW },
	{ .chip = NJU6636, .bus = SPI, .wires = VDD | RESET },
	{ .chip = NJU6636, .bus = M6800, .wires = RW },
	{ .chip = NJU6467, .bus = SPI },
};

/* Use every kind of state, and return the picture. */
static struct picture furnish(const struct rig *rig)
{
	if (rig->chip != NJU6635)
		rig_set(rig, "icons", "1,22");
	if (rig->chip == NJU6636)
		rig_set(rig, "contrast", "6");
	lcd("\x1b[LG21e11111e14121100;one\ntwo \2 é\x1b[LC");
	settle(rig);
	return shown_picture(rig);
}

static void check_furnished(const struct rig *rig, const struct picture *wanted)
{
	struct picture seen = shown_picture(rig);

	check_picture(&seen, wanted);
	check_text(state_text(rig, "icons"), rig->chip == NJU6635 ? "" : "1,22");
	if (rig->chip == NJU6636)
		check_equal(state(rig, "contrast"), 6);
}

TEST(refresh_is_invisible, refreshed)
{
	const struct picture *looks;
	struct picture wanted;
	int64_t odd = 0;
	size_t count;

	furnish(rig);
	lcd("\x1b[Lc");
	settle(rig);
	wanted = shown_picture(rig);
	poke(rig, "mark=1");
	record(rig);
	sleep_ms(10 * INTERVAL_MS);
	check(state(rig, "data") >= 10 * 12);

	/* On four lines the strobes that find the byte boundary cannot carry the pad mode. */
	looks = history(rig, &count);
	for (size_t i = 0; i + 1 < count; i++)
		if (!same_dots(&looks[i], &wanted))
			odd += looks[i + 1].time - looks[i].time;
	if (rig->bus != NIBBLES || at_full_speed())
		check_range(odd / 1000, 0, rig->bus == NIBBLES ? 12 * 300 : 0);
	settle(rig);
	check_furnished(rig, &wanted);
}

/* What the driver sends before it finds out is the fault's doing, so it is forgiven. */
static void check_heals(const struct rig *rig, const char *fault)
{
	int64_t limit = (at_full_speed() ? INTERVAL_MS : 3000) * MS;
	struct picture wanted = furnish(rig);

	for (int phase = 0; phase < 12; phase++) {
		bool right = false;

		sleep_ms(INTERVAL_MS + 29);
		poke(rig, fault);
		lcd("\x1b[Ll\x1b[Lr");
		for (int64_t end = now_ns() + limit; !right && now_ns() < end;) {
			struct picture seen;

			sleep_ms(10);
			seen = shown_picture(rig);
			right = same_dots(&seen, &wanted);
		}
		check(right);
	}
	sleep_ms(INTERVAL_MS);
	board("forgive %d", rig->socket);
	sleep_ms(2 * INTERVAL_MS);
	settle(rig);
	check_furnished(rig, &wanted);
}

TEST(lost_power, refreshed)
{
	check_heals(rig, "brownout=1");
}

static const struct rig nibble_buses[] = {
	{ .chip = NJU6635, .bus = NIBBLES, .wires = RW, .model = "khz=270", REFRESH },
	{ .chip = NJU6635, .bus = NIBBLES, .model = "khz=270", REFRESH },
	{
		.chip = NJU6635, .bus = EXPANDER, .model = "khz=270",
		.node = "njr,refresh-interval-ms = <1000>;",
	},
};

TEST(lost_nibble, nibble_buses)
{
	int interval = rig->bus == EXPANDER ? 1000 : INTERVAL_MS;

	for (int nibble = 0; nibble < 16; nibble += 3) {
		int64_t start;

		settle(rig);
		start = now_ns();
		poke(rig, str("slip=1 nibble=%d", nibble));
		draw_pattern(rig, nibble);
		sleep_ms(25);
		check(!shows_pattern(rig, nibble));
		board("forgive %d", rig->socket);
		while (!shows_pattern(rig, nibble)) {
			check(now_ns() < start + interval * MS);
			sleep_ms(10);
		}
		board("forgive %d", rig->socket);
	}
	/* Out of step, a bit of the address is read as the flag. */
	log_take("the busy flag stays high");
}

/* Out of step, the low half of one byte and the high half of the next make an instruction. */
TEST(lost_nibble_never_makes_the_test_code, nibble_buses)
{
	lcd("\fP");
	settle(rig);
	poke(rig, "slip=1 nibble=8");
	lcd("\r\x1b[LC");
	sleep_ms(3000);
	check_rows(rig, "P");
	board("forgive %d", rig->socket);
	log_take("the busy flag stays high");
}

TEST(reinitialise, chips)
{
	struct picture wanted = furnish(rig);

	poke(rig, "brownout=1");
	lcd("\x1b[LI\x1b[Lb\x1b[Lc");
	check_rows(rig, "");
	lcd("one\ntwo \2 é\x1b[LC");
	settle(rig);
	check_furnished(rig, &wanted);
}

TEST(resume, chips)
{
	struct picture wanted = furnish(rig);

	board_sleep(1000);
	check_equal(state_asleep(rig, "lit"), 0);
	check_equal(state_asleep(rig, "powered"), !(rig->wires & VDD));
	if (rig->chip == NJU6636 && !(rig->wires & VDD))
		check(state_asleep(rig, "asleep") && !state_asleep(rig, "supply"));
	settle(rig);
	check_furnished(rig, &wanted);
}

static const struct rig on_spi[] = {
	{ .chip = NJU6636, .bus = SPI },
	{ .chip = NJU6467, .bus = SPI },
};

TEST(failed_transfer, on_spi)
{
	struct picture wanted = furnish(rig);

	lcd("\x1b[Lc");
	settle(rig);
	poke(rig, "brownout=1");
	board("fail %d 0 1 %d", STEP_TRANSFER, EIO);
	lcd("\x1b[LC");
	sleep_ms(200);
	check_furnished(rig, &wanted);
	check_equal(take_bus_errors(), 1);
	take_spi_messages();
}

#define SLOW_REFRESH	.node = "njr,refresh-interval-ms = <1000>;"

static const struct rig on_expanders[] = {
	{ .chip = NJU6635, .bus = EXPANDER, .wires = RW | LIGHT, SLOW_REFRESH },
	{ .chip = NJU6636, .bus = EXPANDER, .node = "njr,refresh-interval-ms = <3000>;" },
};

static void await_pattern(const struct rig *rig, int pattern, int ms)
{
	for (; !shows_pattern(rig, pattern); ms -= 50) {
		check(ms > 0);
		sleep_ms(50);
	}
	/* What the chip made of the broken bytes is the fault's doing. */
	board("forgive %d", rig->socket);
	take_bus_errors();
}

/* Before 6.17 the expander's driver hides the error, and only the refresh finds it. */
TEST(one_i2c_fault_at_each_position, on_expanders)
{
	int step = 0;

	for (int hit = 1; hit; step += rig->chip == NJU6635 ? 1 : 7) {
		settle(rig);
		board("fail %d %d 1 %d", STEP_TRANSFER, step, EREMOTEIO);
		draw_pattern(rig, step);
		sleep_ms(100);
		for (int64_t since = now_ns(); !board_count("faults") && !shows_pattern(rig, step);)
			if (!may_look_again(rig, since))
				break;
		hit = board_count("faults");
		board("fail 0 0 0 0");
		await_pattern(rig, step, rig->chip == NJU6635 ? 1100 : 4000);
	}
	check(step > 30);
	sleep_ms(4000);
	board("forgive %d", rig->socket);
}

static const struct rig backpack[] = { { .chip = NJU6635, .bus = EXPANDER, .wires = RW | LIGHT } };

TEST(i2c_outage_from_each_position, backpack)
{
	int step = 0;

	for (int hit = 1; hit; step++) {
		settle(rig);
		board("fail %d %d 1000000 %d", STEP_TRANSFER, step, EREMOTEIO);
		draw_pattern(rig, step);
		sleep_ms(300);
		hit = board_count("faults");
		board("fail 0 0 0 0");
		await_pattern(rig, step, 1000);
	}
	check(step > 30);
}
