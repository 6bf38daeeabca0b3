// SPDX-License-Identifier: GPL-2.0
/* nju-lcd map: the remote control's buttons, as a keymap for ir-keytable */
#include <libevdev/libevdev.h>
#include <linux/lirc.h>
#include <sys/ioctl.h>

#include "common/events.h"
#include "map.h"

#define MAX_BUTTONS	256
#define KEYMAPS		"/etc/rc_keymaps"
#define KEYMAP_LIST	"/etc/rc_maps.cfg"

/* Each family of protocols: its last member, and its name in sysfs and in ir-keytable */
static const struct {
	int last;
	const char *name;
} protocols[] = {
	{ RC_PROTO_OTHER }, { RC_PROTO_RC5X_20, "rc-5" }, { RC_PROTO_RC5_SZ, "rc-5-sz" },
	{ RC_PROTO_JVC, "jvc" }, { RC_PROTO_SONY20, "sony" }, { RC_PROTO_NEC32, "nec" },
	{ RC_PROTO_SANYO, "sanyo" }, { RC_PROTO_MCIR2_MSE }, { RC_PROTO_RC6_MCE, "rc-6" },
	{ RC_PROTO_SHARP, "sharp" }, { RC_PROTO_XMP, "xmp" }, { RC_PROTO_CEC },
	{ RC_PROTO_IMON, "imon" }, { RC_PROTO_RCMM32, "rc-mm" },
};

static struct button {
	const char *protocol;
	unsigned long long scan;
	int code;
} buttons[MAX_BUTTONS];
static int button_count;

/* The receiver's folder in sysfs, and the protocols that it had on before */
static char *receiver, *protocols_before;

static const char *protocol_of(int number)
{
	for (size_t i = 0; i < ARRAY_SIZE(protocols); i++)
		if (number <= protocols[i].last)
			return protocols[i].name;
	return NULL;
}

static const char *protocol_called(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(protocols); i++)
		if (protocols[i].name && !strcmp(name, protocols[i].name))
			return protocols[i].name;
	return NULL;
}

static void restore_protocols(void)
{
	if (protocols_before)
		try_write(receiver, "protocols", protocols_before);
	replace(&protocols_before, NULL);
}

/* The kernel loads each decoder as it is asked for, and refuses one that it lacks. */
static void hear_all_protocols(void)
{
	char *list __owned = read_line(receiver, "protocols");
	int heard = 0;

	protocols_before = keep("none");
	for (char *name = strchr(list, '['); name; name = strchr(name + 1, '['))
		append(&protocols_before, " +%.*s", (int)strcspn(name + 1, "]"), name + 1);
	on_leaving(restore_protocols);

	for (size_t i = 0; i < ARRAY_SIZE(protocols); i++) {
		char *word __owned = protocols[i].name ? format("+%s", protocols[i].name) : NULL;

		heard += word && !try_write(receiver, "protocols", word);
	}
	if (!heard)
		errx(1, "cannot switch the IR protocols on; run this with sudo");
}

/* Record a press as an answer such as "nec 0x408". Reopening the node discards older presses. */
static const char *ask_button(const struct display *display)
{
	static const char question[] =
		"Press a button on the remote, or Enter here if that was all. ";
	static char answer[MAX_QUESTION];
	const char *path = display->nodes[NODE_LIRC];
	struct lirc_scancode got;
	int lirc;

	if (answers_replaying())
		return answers_ask(question);

	lirc = display_open(display, path, O_RDONLY);
	if (ioctl(lirc, LIRC_SET_REC_MODE, &(uint32_t) { LIRC_MODE_SCANCODE }))
		display_fail(display, path);
	fputs(question, stdout);
	*answer = '\0';
	while (!*answer && wait_until(lirc, STDIN_FILENO, NEVER) == lirc) {
		if (read(lirc, &got, sizeof(got)) != sizeof(got))
			display_fail(display, path);
		if (!(got.flags & LIRC_SCANCODE_FLAG_REPEAT) && protocol_of(got.rc_proto))
			sprintf(answer, "%s %#llx", protocol_of(got.rc_proto), got.scancode);
	}
	close(lirc);
	if (!*answer)
		return answers_ask("");

	puts(answer);
	answers_take(answer);
	return answer;
}

/* A button that is pressed again gets its new name. */
static void add_button(struct button button)
{
	int i = 0;

	while (i < button_count &&
	       (buttons[i].protocol != button.protocol || buttons[i].scan != button.scan))
		i++;
	if (i == MAX_BUTTONS)
		errx(1, "a keymap takes at most %d buttons", MAX_BUTTONS);
	buttons[i] = button;
	button_count += i == button_count;
}

static void learn(const struct display *display)
{
	char name[MAX_NAME];
	struct button button;
	const char *press;

	setjmp(start_again);
	button_count = 0;
	while (*(press = ask_button(display))) {
		if (sscanf(press, "%31s %llx", name, &button.scan) != 2 || !protocol_called(name)) {
			answers_refuse("That is not a protocol and a scan code.");
			continue;
		}
		button.protocol = protocol_called(name);
		button.code = ask_key_code();
		add_button(button);
	}
}

static char *make_keymap(const char *name)
{
	char *text = keep("# Written by nju-lcd map\n");

	for (size_t i = 0; i < ARRAY_SIZE(protocols); i++) {
		int count = 0;

		for (const struct button *button = buttons; button < buttons + button_count;
		     button++) {
			if (button->protocol != protocols[i].name)
				continue;
			if (!count++)
				append(&text, "\n[[protocols]]\nname = \"%s\"\nprotocol = \"%s\"\n"
				       "[protocols.scancodes]\n", name, button->protocol);
			append(&text, "0x%llx = \"%s\"\n", button->scan,
			       libevdev_event_code_get_name(EV_KEY, button->code));
		}
	}
	return text;
}

static void install(const char *name, const char *keymap)
{
	char *path __owned = format(KEYMAPS "/%s.toml", name);
	char *line __owned = format("\nnju6436 * %s.toml\n", name);
	char *question __owned = format("Copy it to %s, and name it in " KEYMAP_LIST "?", path);
	char *list __owned = slurp(KEYMAP_LIST, NULL);
	char *const load[] = { "ir-keytable", "-s", basename(receiver), "-c", "-w", path, NULL };

	if (!list || access(KEYMAPS, W_OK)) {
		printf("To install the keymap, install ir-keytable and run this with sudo.\n");
		return;
	}
	if (!ask_yes(question))
		return;

	save(path, keymap, strlen(keymap));
	if (!strstr(list, line)) {
		append(&list, "%s", line);
		save(KEYMAP_LIST, list, strlen(list));
	}
	if (run_program(load))
		errx(1, "ir-keytable cannot load %s", path);
	printf("Try: nju-lcd keys\n");
}

void map_remote(const struct display *display, const char *stem)
{
	glob_t found __globbed = find_all("%s/rc/rc*", display->folder);
	char *answers __owned = format("%s-remote.answers", stem);
	char *path __owned = format("%s.toml", stem);
	char *keymap __owned = NULL;
	int grabbed;

	if (!found.gl_pathc || !display->nodes[NODE_LIRC])
		errx(1, "%s has no IR receiver, or this kernel lacks CONFIG_LIRC", display->name);
	if (exists(path) && !exists(answers))
		errx(1, "%s exists already; remove it, or choose another name with -o", path);

	receiver = keep(*found.gl_pathv);
	grabbed = input_open(display, NODE_REMOTE, true);
	hear_all_protocols();
	answers_load(answers);
	learn(display);
	restore_protocols();
	close(grabbed);
	if (!button_count)
		return;

	keymap = make_keymap(basename(stem));
	save(path, keymap, strlen(keymap));
	printf("Wrote %s.\n", path);
	install(basename(stem), keymap);
}
