// SPDX-License-Identifier: GPL-2.0
/* NJU6580: the fbdev node, and life beside HDMI and a desktop. */
#include <libudev.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "guest/card.h"
#include "harness/test.h"

#define SUITE "drm-fbdev"

static const struct rig on_spi[] = {
	{ .chip = NJU6580, .bus = SPI, .wires = RESET, .node = "njr,icon-row = \"icons\";" },
};

static const struct rig depths[] = {
	{ .chip = NJU6580, .bus = SPI, .wires = RESET },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET, .node = "njr,fbdev-depth = <16>;" },
};

static struct buffer frame_of(int fd)
{
	static uint8_t bytes[96 * 16 * 4];
	struct fb_var_screeninfo info;
	size_t size;

	check_equal(ioctl(fd, FBIOGET_VSCREENINFO, &info), 0);
	size = 96 * 16 * info.bits_per_pixel / 8;
	check_equal(pread(fd, bytes, size, 0), size);
	return (struct buffer) {
		info.bits_per_pixel == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888,
		96, 16, 96 * info.bits_per_pixel / 8, .bytes = bytes,
	};
}

static void check_frame(const struct rig *rig, const struct buffer *frame)
{
	struct picture seen, wanted = {};

	sleep_ms(100);
	settle(rig);
	seen = shown_picture(rig);
	for (int i = 0; i < 96 * 16; i++)
		set_dot(&wanted, i % 96, i / 96, buffer_lit(frame, i % 96, i / 96));
	check_picture(&seen, &wanted);
}

static void write_noise(int fd, struct buffer *frame, size_t offset, size_t size)
{
	for (size_t i = 0; i < size; i++)
		frame->bytes[offset + i] = random() & random();
	check_equal(pwrite(fd, frame->bytes + offset, size, offset), size);
}

TEST(writes_of_any_place_and_length, depths)
{
	int fd = open_file(fb_node(rig), O_RDWR);
	struct buffer frame = frame_of(fd);
	size_t size = 16 * frame.pitch;

	shut_out_console(rig);
	check_equal(frame.pitch, rig->node ? 192 : 384);
	for (int y = 0; y < 16; y++)
		write_noise(fd, &frame, y * frame.pitch, frame.pitch);
	check_frame(rig, &frame);

	for (int round = 0; round < 60; round++) {
		size_t offset = random() % size, length = 1 + random() % (size - offset);

		if (round % 3)
			length = frame.pitch - offset % frame.pitch;
		if (round % 3 == 2)
			length = 1 + random() % length;
		write_noise(fd, &frame, offset, length);
		check_frame(rig, &frame);
	}
}

TEST(a_picture_from_fbi, on_spi)
{
	struct picture seen, wanted = {};
	FILE *file = fopen("/tmp/picture.ppm", "w");

	fprintf(file, "P6\n96 16\n255\n");
	for (int i = 0; i < 96 * 16; i++) {
		set_dot(&wanted, i % 96, i / 96, random() % 2);
		for (int channel = 0; channel < 3; channel++)
			putc(dot(&wanted, i % 96, i / 96) ? 255 : 0, file);
	}
	fclose(file);
	shell("fbi -d %s -noverbose -1 -t 5 /tmp/picture.ppm </dev/tty1 2>/tmp/said &",
	      fb_node(rig));
	for (int ms = 0; ms < 30000; ms += 100) {
		sleep_ms(100);
		seen = shown_picture(rig);
		if (same_dots(&seen, &wanted))
			break;
	}
	/* It puts the console back as it ends. */
	sleep_ms(6000);
	check_picture(&seen, &wanted);
}

#undef SUITE
#define SUITE "hdmi"

TEST(a_write_lights_the_display, on_spi)
{
	struct picture seen;

	check_text(fb_node(rig), "/dev/fb1");
	rig_set(rig, "icons", "0-9");
	rig_set(rig, "invert", "1");
	settle(rig);
	check_equal(state(rig, "lit"), 0);
	check_equal(shell("head -c 6144 /dev/zero >/dev/fb1"), 0);
	sleep_ms(200);
	seen = shown_picture(rig);
	check_equal(lit_dots(&seen), 96 * 16 + 10);
}

static void check_blank_file(const struct rig *rig, const char *expected)
{
	sleep_ms(300);
	check_text(read_file(find_path(rig_path(rig, "graphics/fb*/blank")), NULL), expected);
}

TEST(the_blank_file_follows_the_display, on_spi)
{
	if (!*read_file(find_path(rig_path(rig, "graphics/fb*/blank")), NULL))
		skip("this kernel's blank file is always empty");
	check_blank_file(rig, "4\n");
	check_works(rig);
	check_blank_file(rig, "0\n");

	check_equal(ioctl(open_file(fb_node(rig), O_RDWR), FBIOBLANK, FB_BLANK_POWERDOWN), 0);
	draw_pattern(rig, 7);
	check_blank_file(rig, "4\n");
	check_equal(state(rig, "lit"), 0);
}

TEST(an_mmap_lights_the_display, depths)
{
	int fd = open_file(fb_node(rig), O_RDWR);
	struct buffer frame = frame_of(fd);

	frame.bytes = mmap(NULL, 16 * frame.pitch, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	check(frame.bytes != MAP_FAILED);
	buffer_scribble(&frame, (drmModeClip) { 0, 0, 96, 16 });
	sleep_ms(100);
	check_frame(rig, &frame);
}

TEST(a_write_respects_blanking_and_a_drm_master, on_spi)
{
	int fd = open_file(fb_node(rig), O_RDWR);
	struct buffer frame = frame_of(fd), shown;
	struct card card;

	check_equal(ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN), 0);
	write_noise(fd, &frame, 0, 1000);
	sleep_ms(300);
	check_equal(state(rig, "lit"), 0);
	check_equal(ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK), 0);
	check_frame(rig, &frame);

	card = card_open(rig);
	shown = card_start(&card, DRM_FORMAT_R1, 96);
	write_noise(fd, &frame, 0, 2000);
	check_frame(rig, &shown);
	munmap(shown.bytes, shown.pitch * shown.height);
	close(card.fd);
	write_noise(fd, &frame, 0, 3000);
	check_frame(rig, &frame);
}

TEST(a_buffer_from_the_other_card, on_spi)
{
	struct card card = card_open(rig), hdmi = { .fd = drmOpen("vkms", NULL) };
	struct buffer buffer = { .format = DRM_FORMAT_XRGB8888, .width = 96, .height = 16 };
	uint32_t handles[4] = {};
	int prime;

	if (drmModeGetResources(hdmi.fd)->min_height > 16)
		skip("this kernel's vkms takes no buffer as low as 16 rows");
	check_equal(card_add_buffer(&hdmi, &buffer), 0);
	buffer_scribble(&buffer, (drmModeClip) { 0, 0, 96, 16 });
	check_equal(drmPrimeHandleToFD(hdmi.fd, buffer.handle, DRM_RDWR, &prime), 0);
	check_equal(drmPrimeFDToHandle(card.fd, prime, handles), 0);
	check_equal(drmModeAddFB2(card.fd, 96, 16, buffer.format, handles,
				  (uint32_t[4]) { buffer.pitch }, (uint32_t[4]) {}, &buffer.id, 0),
				  0);
	check_equal(card_show(&card, &buffer, 0, 0), 0);
	check_frame(rig, &buffer);
}

/* The cards that wlroots would open, and those for which logind would make a seat */
static void check_seats(const char *on_seat0, const char *masters)
{
	struct udev *udev = udev_new();
	struct udev_enumerate *cards = udev_enumerate_new(udev);
	const char *opened = "", *seats = "";
	struct udev_list_entry *entry;

	check_equal(shell("udevadm trigger -s drm -c add && sleep 2"), 0);
	udev_enumerate_add_match_subsystem(cards, "drm");
	udev_enumerate_add_match_sysname(cards, "card[0-9]");
	udev_enumerate_scan_devices(cards);
	udev_list_entry_foreach(entry, udev_enumerate_get_list_entry(cards)) {
		const char *path = udev_list_entry_get_name(entry);
		struct udev_device *card = udev_device_new_from_syspath(udev, path);
		const char *seat = udev_device_get_property_value(card, "ID_SEAT") ?: "seat0";
		const char *name = strstr(path, "vkms") ? "hdmi " : "lcd ";
		struct stat node;

		if (!strcmp(seat, "seat0"))
			opened = str("%s%s", opened, name);
		if (udev_device_has_current_tag(card, "master-of-seat"))
			seats = str("%s%s", seats, name);
		check(!stat(udev_device_get_devnode(card), &node));
		check(node.st_gid == 44 && (node.st_mode & 0777) == 0660);
	}
	check(strlen(opened) == strlen(on_seat0) && strstr(opened, "hdmi"));
	check(strlen(seats) == strlen(masters) && strstr(seats, "hdmi"));
}

TEST(off_the_desktops_seat, on_spi)
{
	start_udev();
	check_seats("hdmi ", "hdmi ");
	check_equal(shell("mkdir /run/udev/rules.d && "
			  "ln -s /dev/null /run/udev/rules.d/72-nju-lcd-seat.rules && "
			  "udevadm control --reload"), 0);
	check_seats("hdmi lcd ", "hdmi lcd ");
}
