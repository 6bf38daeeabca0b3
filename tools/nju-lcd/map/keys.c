// SPDX-License-Identifier: GPL-2.0
/* nju-lcd map: the panel's keys */
#include <ctype.h>
#include <libevdev/libevdev.h>

#include "map.h"

/* Record a press as an answer such as "S2 K1". The user may also type that answer. */
static const char *ask_press(const struct display *display)
{
	static const char question[] = "Press a key on the panel, or Enter here if that was all. ";
	static char answer[MAX_NAME];
	struct stroke stroke = {};
	int keys;

	if (answers_replaying())
		return answers_ask(question);

	keys = input_open(display, NODE_KEYS, true);
	fputs(question, stdout);
	while (!stroke.down && keys_next(display, keys, &stroke))
		;
	close(keys);
	if (!stroke.down)
		return answers_ask("");

	sprintf(answer, "S%d K%d", stroke.scan / ROW_STEP, stroke.scan % ROW_STEP);
	puts(answer);
	answers_take(answer);
	return answer;
}

static int code_of(const char *name)
{
	char *full __owned = format("KEY_%s", name);
	int code;

	for (char *c = full; *c; c++)
		*c = toupper((uint8_t)*c);
	code = libevdev_event_code_from_name(EV_KEY, full + strlen("KEY_"));
	return code < 0 ? libevdev_event_code_from_name(EV_KEY, full) : code;
}

static void warn_of_logind(int code)
{
	static const struct {
		int code;
		const char *action, *setting;
	} keys[] = {
		{ KEY_POWER, "switch the Pi off", "HandlePowerKey" },
		{ KEY_POWER2, "switch the Pi off", "HandlePowerKey" },
		{ KEY_RESTART, "reboot the Pi", "HandleRebootKey" },
		{ KEY_SLEEP, "try to suspend the Pi", "HandleSuspendKey" },
		{ KEY_SUSPEND, "try to hibernate the Pi", "HandleHibernateKey" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		if (keys[i].code == code)
			printf("Warning: this key will make systemd-logind %s. To prevent that,\n"
			       "answer \"back\" and choose another name, such as prog1; or set\n"
			       "%s=ignore in /etc/systemd/logind.conf; or keep\n"
			       "\"nju-lcd keys --grab\" running.\n", keys[i].action,
			       keys[i].setting);
}

int ask_key_code(void)
{
	bool is_new = !answers_replaying();
	int code;

	while ((code = code_of(answers_ask("What is it called? "))) <= 0)
		answers_refuse("Give a name from linux/input-event-codes.h, such as "
			       "playpause, stopcd, ejectcd, nextsong or volumeup.");
	if (is_new)
		warn_of_logind(code);
	return code;
}

void map_keys(const struct display *display, struct panel *panel)
{
	unsigned int row, column;
	const char *press;

	while (*(press = ask_press(display))) {
		if (sscanf(press, "S%u K%u", &row, &column) != 2 || row >= KEY_ROWS ||
		    column >= KEY_COLUMNS)
			answers_refuse("The panel has no such key.");
		else
			panel->keys[row * ROW_STEP + column] = ask_key_code();
	}
}
