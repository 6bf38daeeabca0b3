// SPDX-License-Identifier: GPL-2.0
/* What each overlay parameter does to the device tree, as dts/README tells it. */
#include <libfdt.h>

#include "test.h"

#define TREE	"/sys/firmware/devicetree/base"
#define FLAG	-1
#define STRING	-2
#define VALUE	42

/* A parameter sets one cell of a property of the chip's node, or of another @node. */
static const struct effect {
	const char *parameter, *property;
	int cell;
	const char *node;
} effects[] = {
	{ "addr", "reg", 0, "/i2c/*@*" },
	{ "autorepeat", "autorepeat", FLAG },
	{ "contrast", "njr,contrast" },
	{ "display_height", "display-height-chars" },
	{ "display_width", "display-width-chars" },
	{ "external_supply", "njr,external-lcd-supply", FLAG },
	{ "fb_depth", "njr,fbdev-depth" },
	{ "height-mm", "height-mm" },
	{ "hflip", "njr,segment-reverse", FLAG },
	{ "icon_row", "njr,icon-row", STRING },
	{ "oscillator", "clock-frequency" },
	{ "pad_mode_b", "njr,pad-mode-b", FLAG },
	{ "pin_bl", "backlight-gpios", 1 },
	{ "pin_en", "enable-gpios", 1 },
	{ "pin_vdd", "gpios", 1, "/*vdd*" },
	{ "pin_vlcd", "gpios", 1, "/*vlcd*" },
	{ "rc-map-name", "linux,rc-map-name", STRING },
	{ "refresh", "njr,refresh-interval-ms" },
	{ "rotate", "rotation" },
	{ "settle_ms", "njr,power-settle-ms" },
	{ "speed", "spi-max-frequency" },
	{ "spi0-0", "reg" },
	{ "spi0-1", "reg" },
	{ "t1_high", "njr,t1-high", FLAG },
	{ "vflip", "njr,common-reverse", FLAG },
	{ "wakeup", "wakeup-source", FLAG },
	{ "width-mm", "width-mm" },
};

/* The released overlay for the backpack has an expander's GPIOs in the place of these. */
static int port_of(const char *name)
{
	static const char *const ports[] = {
		"pin_d4", "pin_d5", "pin_d6", "pin_d7", "pin_rs", "pin_rw", "pin_en", "pin_bl",
	};

	for (size_t i = 0; exists(TREE "/auxdisplay/njr,backpack") && i < ARRAY_SIZE(ports); i++)
		if (!strcmp(name, ports[i]))
			return i;
	return -1;
}

static struct effect effect_of(const char *overlay, const char *name)
{
	int first = strstr(overlay, "4bit") || strstr(overlay, "i2c") ? 4 : 0, number;

	if (port_of(name) >= 0)
		return (struct effect) { name, "njr,backpack-ports", port_of(name), NULL };
	for (size_t i = 0; i < ARRAY_SIZE(effects); i++)
		if (!strcmp(name, effects[i].parameter))
			return effects[i];
	if (sscanf(name, "pin_d%d", &number) == 1)
		return (struct effect) { name, "data-gpios", 3 * (number - first) + 1, NULL };
	if (sscanf(name, "key%d", &number) == 1)
		return (struct effect) { name, "linux,keymap", number / 10 * 5 + number % 10,
					 NULL };
	if (strncmp(name, "pin_", 4))
		die("no effect is listed for %s", name);
	return (struct effect) { name, str("%s-gpios", name + 4), 1, NULL };
}

static const char *chip_node(const char *overlay)
{
	const char *name = strstr(overlay, "6580") ? "display" : "auxdisplay";

	if (strstr(overlay, "6436"))
		name = "front-panel";
	return strstr(overlay, "spi") ? str("/spi/%s@*", name) : str("/%s", name);
}

static void check_effect(const char *overlay, struct effect effect)
{
	const char *node = effect.node ? effect.node : chip_node(overlay);
	const char *path = find_path(str(TREE "%s/%s", node, effect.property)), *bytes;
	uint32_t wanted = VALUE;

	if (!path)
		die("%s,%s gives no %s", overlay, effect.parameter, effect.property);
	bytes = read_file(path, NULL);
	if (!strncmp(effect.parameter, "spi0-", 5)) {
		wanted = effect.parameter[5] - '0';
		check_text(read_file(str(TREE "/spi/spidev@%u/status", wanted), NULL), "disabled");
	}
	if (!strncmp(effect.parameter, "key", 3))
		wanted |= effect.cell / 5 << 24 | effect.cell % 5 << 16;

	if (effect.cell == STRING)
		check_text(bytes, str("%d", VALUE));
	else if (effect.cell != FLAG && fdt32_ld((fdt32_t *)bytes + effect.cell) != wanted)
		die("%s,%s does not set %s", overlay, effect.parameter, effect.property);
}

/* Try each parameter that @overlay has in @names_from on the one in @folder. No driver may bind. */
void check_parameters(const char *names_from, const char *folder, const char *overlay)
{
	static _Alignas(8) char blob[1 << 15];
	int property, count = 0;

	check(!fdt_open_into(read_file(str("%s/%s.dtbo", names_from, overlay), NULL), blob,
			     sizeof(blob)));
	fdt_for_each_property_offset(property, blob, fdt_path_offset(blob, "/__overrides__")) {
		const char *name;

		fdt_getprop_by_offset(blob, property, &name, NULL);
		/* These choose the node's place, and the suite "several" boots each of them. */
		if (!strcmp(name, "node") || !strncmp(name, "i2c", 3) || !strncmp(name, "spi1", 4))
			continue;
		board_dtoverlay(folder, str("%s,%s=%d", overlay, name, VALUE));
		check_effect(overlay, effect_of(overlay, name));
		/* A regulator probes in the background. */
		sleep_ms(100);
		board_unload();
		count++;
	}
	check(count > 5);
	/* The expander that "addr" has moved does not answer. */
	log_take("pcf857x");
}
