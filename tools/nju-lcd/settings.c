// SPDX-License-Identifier: GPL-2.0
/* nju-lcd get and nju-lcd set */
#include "common/command.h"
#include "common/display.h"

/* An on/off setting writes @on or @off to @file. It is on while the file @state reads @state_on. */
static const struct setting {
	const char *name, *file, *on, *off, *state, *state_on;
} settings[] = {
	{ "contrast", "contrast" },
	{ "icons", "icons" },
	{ "backlight", "bl_power", "0", "4", "actual_brightness", "1" },
	{ "invert", "invert", "1", "0", "invert", "1" },
	{ "power", "lcd_power", "0", "4", "lcd_power", "0" },
	{ "console", "console", "1", "0", "console", "1" },
	{ }
};

static const struct setting *find_setting(const char *name)
{
	char *names __owned = NULL;

	for (const struct setting *setting = settings; setting->name; setting++) {
		if (!strcmp(name, setting->name))
			return setting;
		append(&names, " %s", setting->name);
	}
	misuse("%s is none of the settings:%s", name, names);
}

static void print_value(const struct display *display, const struct setting *setting)
{
	char *value __owned = display_get(display, setting->on ? setting->state : setting->file);

	if (setting->on)
		puts(strcmp(value, setting->state_on) ? "off" : "on");
	else
		puts(value);
}

static int get(char **words)
{
	const struct setting *setting = *words ? find_setting(*words) : NULL;
	struct display display;

	if (setting) {
		display = display_choose_with(setting->file, setting->name);
		print_value(&display, setting);
		return 0;
	}

	display = display_choose(HAS_ANYTHING);
	for (setting = settings; setting->name; setting++) {
		if (!display_has_file(&display, setting->file))
			continue;
		printf("%s ", setting->name);
		print_value(&display, setting);
	}
	return 0;
}

static const char *switch_value(const struct setting *setting, const char *word)
{
	if (!strcmp(word, "on"))
		return setting->on;
	if (!strcmp(word, "off"))
		return setting->off;
	misuse("%s is on or off", setting->name);
}

static __noreturn void refuse(const struct display *display, const struct setting *setting)
{
	if (errno != EINVAL && errno != ERANGE)
		display_fail(display, setting->file);
	if (!strcmp(setting->name, "contrast"))
		misuse("contrast is a number from 0 to %d",
		       display_number(display, "max_contrast"));
	misuse("icons is a list of those that %s has, such as 0-3,17 or +5 or -5,7", display->name);
}

static int set(char **words)
{
	const struct setting *setting = find_setting(words[0]);
	const char *value = setting->on ? switch_value(setting, words[1]) : words[1];
	struct display display = display_choose_with(setting->file, setting->name);
	char *line __owned = format("%s\n", value);

	if (try_write(display.folder, setting->file, line))
		refuse(&display, setting);
	return 0;
}

const struct command get_command = { "[NAME]", .most_words = 1, .run = get };
const struct command set_command = { "NAME VALUE", .least_words = 2, .most_words = 2, .run = set };
