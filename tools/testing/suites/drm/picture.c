// SPDX-License-Identifier: GPL-2.0
/* NJU6580: programs that draw through DRM. */
#include "guest/card.h"
#include "harness/test.h"

#define SUITE "drm-picture"

#define PIXELS	"njr,icon-row = \"pixels\";"

static const struct rig on_spi[] = { { .chip = NJU6580, .bus = SPI, .wires = RESET } };

static const struct rig both_heights[] = {
	{ .chip = NJU6580, .bus = SPI, .wires = RESET },
	{ .chip = NJU6580, .bus = I8080, .wires = RESET, .node = PIXELS },
};

#define WITH(kind, source)	{ .chip = NJU6580, .bus = kind, .wires = RESET, .node = source }
#define ORIENTATIONS(bus, height)			\
	WITH(bus, height),				\
	WITH(bus, height "njr,segment-reverse;"),	\
	WITH(bus, height "njr,common-reverse;"),	\
	WITH(bus, height "njr,segment-reverse; njr,common-reverse;")

static const struct rig every_shape[] = {
	ORIENTATIONS(SPI, ""), ORIENTATIONS(SPI, PIXELS),
	WITH(SERIAL, PIXELS), WITH(I8080, PIXELS), WITH(M6800, PIXELS),
};

/* The display shows @buffer from @left and @top on, mirrored as the rig's node says. */
static void check_buffer(const struct rig *rig, const struct buffer *buffer, int left, int top)
{
	const char *node = rig->node ?: "";
	int height = strstr(node, "pixels") ? 17 : 16;
	struct picture seen, wanted = {};

	settle(rig);
	seen = shown_picture(rig);
	for (int y = 0; y < height; y++)
		for (int x = 0; x < 96; x++)
			set_dot(&wanted, strstr(node, "segment-reverse") ? 95 - x : x,
				strstr(node, "common-reverse") ? height - 1 - y : y,
				buffer_lit(buffer, left + x, top + y));
	check_picture(&seen, &wanted);
}

TEST(border, every_shape)
{
	struct card card = card_open(rig);
	struct buffer buffer = card_start(&card, DRM_FORMAT_XRGB8888, 96);

	check_equal(card.mode.vdisplay, strstr(rig->node, "pixels") ? 17 : 16);
	for (unsigned int y = 0; y < buffer.height; y++)
		for (unsigned int x = 0; x < 96; x++)
			if (x % 95 == 0 || y % (buffer.height - 1) == 0)
				buffer_set(&buffer, x, y, 0xffffff);
	/* A border looks the same in a mirror. */
	buffer_set(&buffer, 3, 2, 0xffffff);
	card_redraw(&card, &buffer);
	check_buffer(rig, &buffer, 0, 0);
}

static drmModeClip random_clip(const struct buffer *buffer)
{
	drmModeClip clip = { .x1 = random() % buffer->width, .y1 = random() % buffer->height };

	clip.x2 = clip.x1 + 1 + random() % (buffer->width - clip.x1);
	clip.y2 = clip.y1 + 1 + random() % (buffer->height - clip.y1);
	return clip;
}

TEST(random_damage, both_heights)
{
	static const uint32_t formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_R1, DRM_FORMAT_RGB565 };
	struct card card = card_open(rig);

	for (int round = 0; round < 9; round++) {
		int left = random() % 13, top = random() % 4;
		struct buffer buffer = {
			.format = formats[round % 3],
			.width = 96 + left + random() % 5,
			.height = card.mode.vdisplay + top,
			.offset = random() % 8,
		};

		buffer.pitch = (round % 3 == 1 ? 15 : 452) + random() % 8;
		check_equal(card_add_buffer(&card, &buffer), 0);
		buffer_scribble(&buffer, (drmModeClip) { 0, 0, buffer.width, buffer.height });
		check_equal(card_show(&card, &buffer, left, top), 0);
		for (int i = 0; i < 8; i++) {
			drmModeClip clip = random_clip(&buffer);

			buffer_scribble(&buffer, clip);
			card_damage(&card, &buffer, clip);
			check_buffer(rig, &buffer, left, top);
		}
	}
}

/* In counted time. Converting each of these clips would take minutes. */
TEST(a_million_clips, on_spi)
{
	static struct drm_mode_rect clips[1000000];
	struct card card = card_open(rig);
	struct buffer buffer = card_start(&card, DRM_FORMAT_XRGB8888, 2048);
	static const size_t counts[] = { 2000, ARRAY_SIZE(clips) };

	for (size_t i = 0; i < ARRAY_SIZE(clips); i++)
		clips[i] = (struct drm_mode_rect) { 0, 0, 2048, 16 };
	for (size_t i = 0; i < ARRAY_SIZE(counts); i++) {
		drmModeAtomicReq *request = drmModeAtomicAlloc();
		int64_t start;
		uint32_t blob;

		buffer_scribble(&buffer, (drmModeClip) { 0, 0, 96, 16 });
		check(!drmModeCreatePropertyBlob(card.fd, clips, counts[i] * sizeof(*clips),
						 &blob));
		drmModeAtomicAddProperty(request, card.plane,
					 card_property(&card, card.plane, "FB_DAMAGE_CLIPS"), blob);
		start = now_ns();
		check_equal(drmModeAtomicCommit(card.fd, request, 0, NULL), 0);
		check_range((now_ns() - start) / MS, 0, 500);
		check_buffer(rig, &buffer, 0, 0);
	}
}

TEST(near_runs_are_joined, on_spi)
{
	struct card card = card_open(rig);
	struct buffer buffer = card_start(&card, DRM_FORMAT_R1, 96);
	static const int bytes_for_gap[] = { 4, 5, 6, 6, 6 };

	buffer_set(&buffer, 90, 9, 1);
	card_redraw(&card, &buffer);
	for (int gap = 0; gap < 5; gap++) {
		settle(rig);
		poke(rig, "mark=1");
		buffer_set(&buffer, 10 * gap + 5, 9, 1);
		buffer_set(&buffer, 10 * gap + 6 + gap, 9, 1);
		card_redraw(&card, &buffer);
		check_equal(state(rig, "bytes"), bytes_for_gap[gap]);
	}
	check_buffer(rig, &buffer, 0, 0);
}

TEST(invert_and_dpms, on_spi)
{
	struct card card = card_open(rig);
	struct buffer buffer = card_start(&card, DRM_FORMAT_R1, 96);
	uint32_t active = card_property(&card, card.crtc, "ACTIVE");
	struct picture picture;

	buffer_set(&buffer, 5, 5, 1);
	card_redraw(&card, &buffer);
	rig_set(rig, "invert", "1");
	check_equal(refusal(rig, "invert", "2"), ERANGE);
	for (int on = 0; on < 2; on++) {
		drmModeAtomicReq *request = drmModeAtomicAlloc();

		drmModeAtomicAddProperty(request, card.crtc, active, on);
		check_equal(drmModeAtomicCommit(card.fd, request, DRM_MODE_ATOMIC_ALLOW_MODESET,
						NULL),
			    0);
		settle(rig);
		check_equal(state(rig, "asleep"), !on);
		picture = shown_picture(rig);
		check_equal(lit_dots(&picture), on ? 96 * 16 - 1 : 0);
	}
}

TEST(wrong_mode_or_format, on_spi)
{
	struct card card = card_open(rig), wrong = card;
	struct buffer shown = card_start(&card, DRM_FORMAT_XRGB8888, 128);
	struct buffer alpha = { .format = DRM_FORMAT_ARGB8888, .width = 96, .height = 16 };
	struct buffer too_small = { .format = DRM_FORMAT_R1, .width = 95, .height = 16 };
	struct buffer too_wide = { .format = DRM_FORMAT_R1, .width = 2049, .height = 16 };

	buffer_scribble(&shown, (drmModeClip) { 0, 0, 128, 16 });
	card_redraw(&card, &shown);
	check(card_add_buffer(&card, &alpha) == EINVAL || card_show(&card, &alpha, 0, 0) == EINVAL);
	check_equal(card_add_buffer(&card, &too_wide), EINVAL);
	check_equal(card_add_buffer(&card, &too_small), 0);
	check_equal(card_show(&card, &too_small, 0, 0), ENOSPC);
	wrong.mode.clock = 148500;
	check_equal(card_show(&wrong, &shown, 0, 0), EINVAL);
	wrong.mode = card.mode;
	wrong.mode.vscan = 4;
	check_equal(card_show(&wrong, &shown, 0, 0), EINVAL);
	wrong.mode = card.mode;
	wrong.mode.hdisplay = 90;
	check_equal(card_show(&wrong, &shown, 0, 0), EINVAL);
	wrong.mode.hdisplay = 96;
	wrong.mode.vdisplay = 8;
	check_equal(card_show(&wrong, &shown, 0, 0), EINVAL);
	check_buffer(rig, &shown, 0, 0);
}

TEST(modetest_flips_pages, on_spi)
{
	struct card card = card_open(rig);
	size_t looks;

	close(card.fd);
	record(rig);
	check_equal(shell("sleep %d | modetest -M nju6580 -s %u:96x16 -v >/tmp/modetest 2>&1",
			  at_full_speed() ? 1 : 5, card.connector), 0);
	check(strstr(read_file("/tmp/modetest", NULL), "setting mode 96x16"));
	check(strstr(read_file("/tmp/modetest", NULL), "freq: "));
	history(rig, &looks);
	check(looks > 2);
}

TEST(unbind_with_a_buffer_mapped, both_heights)
{
	struct card card = card_open(rig);
	struct buffer buffer = card_start(&card, DRM_FORMAT_XRGB8888, 96);

	rig_unbind(rig);
	check_equal(state(rig, "asleep"), 1);
	poke(rig, "mark=1");
	buffer_scribble(&buffer, (drmModeClip) { 0, 0, 96, 16 });
	check_equal(card_show(&card, &buffer, 0, 0), ENODEV);
	close(card.fd);
	buffer_scribble(&buffer, (drmModeClip) { 0, 0, 96, 16 });
	check_equal(state(rig, "edges"), 0);

	check_equal(rig_bind(rig), 0);
	card = card_open(rig);
	buffer = card_start(&card, DRM_FORMAT_R1, 96);
	buffer_scribble(&buffer, (drmModeClip) { 0, 0, 96, 16 });
	card_redraw(&card, &buffer);
	check_buffer(rig, &buffer, 0, 0);
}

TEST(example_program, on_spi)
{
	struct picture seen, wanted = { .rows = { { 0xa0 }, { 0x40 } } };

	write_file("/tmp/bad.pbm", "P1 3 2 101 0");
	check(shell("nju-show /tmp/bad.pbm 2>/tmp/said"));
	check(strstr(read_file("/tmp/said", NULL), "cut short"));

	for (int binary = 0; binary < 2; binary++) {
		write_file("/tmp/good.pbm", binary ? "P4\n3 2\n\xbf\x5f" :
						     "P1\r\n# comment\r\n3 2\r\n1 0 1\r\n010\r\n");
		check_equal(shell("nju-show /tmp/good.pbm & sleep 0.5; "
				  "cp /sim/0/picture /tmp/seen; kill $!; wait $!"), 0);
		seen = read_picture("/tmp/seen");
		check_picture(&seen, &wanted);
	}
}
