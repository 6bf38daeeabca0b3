// SPDX-License-Identifier: GPL-2.0
/* Ways to use and check a display that several suites need. */
#include <linux/kd.h>
#include <sys/ioctl.h>
#include <sys/wait.h>

#include "guest/remote.h"
#include "test.h"

#define FB_PITCH	(96 * 4)

/*
 * On a checking kernel, the driver's CPU budget can delay a flush by seconds: the code is slow,
 * and a thread is also charged for the time in which QEMU runs the other CPU. So a check may look
 * again there, until 30 s after @since.
 */
bool may_look_again(const struct rig *rig, int64_t since)
{
	if (at_full_speed() || now_ns() - since > 30000 * MS)
		return false;
	settle(rig);
	return true;
}

void lcd_write(const char *bytes, size_t size)
{
	check_equal(try_write("/dev/lcd", bytes, size), 0);
}

void lcd(const char *text)
{
	lcd_write(text, strlen(text));
}

static int count_characters(const char *text, size_t size)
{
	int count = 0;

	while (size--)
		count += (*text++ & 0xc0) != 0x80;
	return count;
}

static const char *pad_rows(const struct rig *rig, const char *rows)
{
	const char *padded = "", *display = shown_text(rig);

	for (; *display; display += strcspn(display, "\n") + 1) {
		int size = strcspn(rows, "\n");
		int spaces = count_characters(display, strcspn(display, "\n")) -
			     count_characters(rows, size);

		padded = str("%s%.*s%*s\n", padded, size, rows, spaces, "");
		rows += size + (rows[size] == '\n');
	}
	return str("%s%s", padded, rows);
}

void check_rows_at(const char *where, const struct rig *rig, const char *rows)
{
	int64_t since = now_ns();

	settle(rig);
	while (strcmp(shown_text(rig), pad_rows(rig, rows)) && may_look_again(rig, since))
		;
	check_text_at(where, shown_text(rig), pad_rows(rig, rows));
}

void check_picture_at(const char *where, const struct picture *seen, const struct picture *wanted)
{
	if (same_dots(seen, wanted))
		return;
	for (unsigned int y = 0; y < seen->height; y++) {
		printf("# ");
		for (unsigned int x = 0; x < seen->width; x++)
			putchar(".-+#"[2 * dot(seen, x, y) + dot(wanted, x, y)]);
		putchar('\n');
	}
	die("%s: wrong picture; + is an extra pixel, and - a missing pixel", where);
}

/* The error number of a write to a sysfs file, which must then read as before */
int refusal(const struct rig *rig, const char *file, const char *text)
{
	const char *before = rig_get(rig, file);
	int err = try_write(rig_path(rig, file), text, strlen(text));

	check_text(rig_get(rig, file), before);
	return err;
}

/* What a program does before it draws on an NJU6580 that may have the console */
void shut_out_console(const struct rig *rig)
{
	rig_set(rig, "console", "0");
}

const char *fb_node(const struct rig *rig)
{
	const char *folder = find_path(rig_path(rig, "graphics/fb*"));

	check(folder);
	return str("/dev%s", strrchr(folder, '/'));
}

/* @text fills the terminal, and should be drawn in that terminal's own font. */
void check_terminal(const struct rig *rig, const char *tty, const char *text)
{
	static uint8_t glyphs[512][32];
	struct console_font_op font = { KD_FONT_OP_GET, 0, 8, 32, 512, *glyphs };
	struct picture seen = shown_picture(rig), wanted = { .width = 96, .height = 16 };
	int fd = open_file(tty, O_RDWR | O_NOCTTY);
	int64_t since = now_ns();
	struct winsize size;

	check(!ioctl(fd, KDFONTOP, &font) && !ioctl(fd, TIOCGWINSZ, &size));
	close(fd);
	check_equal(strlen(text), size.ws_col * size.ws_row);
	for (unsigned int y = 0; y < size.ws_row * font.height; y++) {
		for (unsigned int x = 0; x < size.ws_col * font.width; x++) {
			int c = text[y / font.height * size.ws_col + x / font.width];

			set_dot(&wanted, x, y, glyphs[c][y % font.height] & 0x80 >> x % font.width);
		}
	}
	check(lit_dots(&wanted) > 0 || strspn(text, " ") == strlen(text));
	while (!same_dots(&seen, &wanted) && may_look_again(rig, since))
		seen = shown_picture(rig);
	check_picture(&seen, &wanted);
}

/* The daemon ends with the test's process group. */
void start_udev(void)
{
	check_equal(shell("rm -rf /run/udev; mkdir -p /run/udev && echo video:x:44: >/etc/group && "
			  "ln -sf /usr/bin/udevadm /tmp/systemd-udevd && "
			  "{ /tmp/systemd-udevd 2>/tmp/said & } && sleep 1"), 0);
}

/* Run @command as a user whose only group is @group. Return 0 if it succeeds. */
int shell_as(gid_t group, const char *command)
{
	pid_t child = fork();
	int status;

	check(child >= 0);
	if (!child) {
		check(!setgid(group) && !setuid(1000));
		_exit(!!shell("%s", command));
	}
	check_equal(waitpid(child, &status, 0), child);
	return status;
}

/* The events that wait are one press of this key, and its release. */
void check_one_tap(int keys, int row, int column)
{
	struct input_event event;

	for (int value = 1; value >= 0; value--)
		check(next_event(keys, EV_KEY, &event) && event.value == value &&
		      event.code == rig_key_code(row, column));
	check(!next_event(keys, EV_KEY, &event));
}

/* The stress kernel misses most frames, so it is sent more. */
int ir_tries(void)
{
	return at_full_speed() ? 1 : 200;
}

/* The scan code that a frame gives, or -1 */
long decode_nec(const struct rig *rig, int events, int address, int command)
{
	struct input_event event;

	for (int tries = ir_tries(); tries; tries--) {
		send_nec(rig, address, command);
		await_remote(rig);
		sleep_ms(20);
		if (next_event(events, EV_MSC, &event))
			return event.value;
	}
	return -1;
}

static bool pattern_dot(unsigned int pattern, unsigned int x, unsigned int y)
{
	return (x * 7 + y * 3 + pattern) % 5 < 2;
}

static const char *pattern_text(const struct rig *rig, unsigned int pattern)
{
	char letter = 'a' + pattern % 20;

	if (rig->chip == NJU6436)
		return str("%u,%u,%u,%u", pattern % 60, 60 + pattern % 50, 125 + pattern % 40,
			   239 - pattern % 50);
	return str("%c%c %08u", letter, letter + 1, pattern * 1234567 % 100000000);
}

/* Ask any chip to show one of many patterns. Successive ones differ all over. */
void draw_pattern(const struct rig *rig, unsigned int pattern)
{
	static uint32_t pixels[16][96];

	if (rig->chip != NJU6580) {
		rig_set(rig, rig->chip == NJU6436 ? "icons" : "message",
			pattern_text(rig, pattern));
		return;
	}
	shut_out_console(rig);
	for (unsigned int y = 0; y < 16; y++)
		for (unsigned int x = 0; x < 96; x++)
			pixels[y][x] = pattern_dot(pattern, x, y) ? 0xffffff : 0;
	check_equal(try_write(fb_node(rig), pixels, 16 * FB_PITCH), 0);
}

bool shows_pattern(const struct rig *rig, unsigned int pattern)
{
	struct picture picture;

	if (rig->chip == NJU6436)
		return !strcmp(state_text(rig, "icons"), pattern_text(rig, pattern));
	if (rig_has_text(rig))
		return !strcmp(shown_text(rig), pad_rows(rig, pattern_text(rig, pattern)));

	picture = shown_picture(rig);
	for (unsigned int y = 0; y < 16; y++)
		for (unsigned int x = 0; x < 96; x++)
			if (dot(&picture, x, y) != pattern_dot(pattern, x, y))
				return false;
	return true;
}

void check_works(const struct rig *rig)
{
	static unsigned int pattern;
	int64_t since;

	settle(rig);
	draw_pattern(rig, ++pattern);
	since = now_ns();
	settle(rig);
	while (!shows_pattern(rig, pattern) && may_look_again(rig, since))
		;
	check(shows_pattern(rig, pattern));
}

/* The connections of the circuit that release 1.2.0 gave for this "dtoverlay=" @line */
const char *released_wiring(const char *line)
{
	char *rest = strdup(read_file("/released/1.2.0/wiring", NULL));

	while (*rest) {
		char *wiring = strsep(&rest, "\n");

		if (!strcmp(strsep(&wiring, " "), line))
			return wiring;
	}
	die("release 1.2.0 has no circuit for %s", line);
}

/* Apply the "dtoverlay=" @line with no driver loaded, and load one as udev would. */
void rig_boot(struct rig *rig, int socket, const char *wiring, const char *folder,
	      const char *line)
{
	const char *name = rig_has_text(rig) ? "auxdisplay" : "display";
	bool panel = rig->chip == NJU6436;

	rig->socket = socket;
	if (panel)
		name = "front-panel";
	if (rig->bus == SPI)
		sprintf(rig->folder, "/sys/bus/spi/devices/spi0.%d",
			strstr(line, "spi0-") ? !panel : panel);
	else
		sprintf(rig->folder, "/sys/devices/platform/%s", name);
	check_equal(unload_module(str("nju%d", rig->chip)), 0);
	board("plug %d %s", socket, wiring);
	board_dtoverlay(folder, line);
	check_equal(shell("modprobe $(cat %s/modalias)", rig->folder), 0);
	check(rig_bound(rig));
}

/* Boot a circuit of the wiring pages. Its file has the overlay line, and then the connections. */
void rig_boot_circuit(struct rig *rig, int socket, const char *name)
{
	char *wiring = strdup(read_file(str("/wiring/%s", name), NULL));
	char *line = strsep(&wiring, "\n");

	/* The firmware cuts off a longer line. */
	check_range(strlen("dtoverlay=") + strlen(line), 0, 98);
	rig_boot(rig, socket, wiring, "/overlays", line);
}
