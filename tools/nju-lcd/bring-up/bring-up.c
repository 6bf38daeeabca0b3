// SPDX-License-Identifier: GPL-2.0
/* nju-lcd bring-up: running the checks, trying the alternative settings, and writing the report */
#include <sys/stat.h>
#include <sys/utsname.h>

#include "common/questions.h"
#include "bring-up.h"
#include "common/command.h"
#include "common/kernel-log.h"
#include "common/events.h"
#include "common/save.h"

static const char *output;
static struct display display;
/* The folder of the module's parameters */
static char *parameters;
/* The module parameter that has been toggled for a trial, and is not yet confirmed */
static const char *on_trial;

static bool is_set(const char *parameter)
{
	char *value __owned = read_line(parameters, parameter);

	return *value == 'Y';
}

static int turn_round(const char *parameter)
{
	return try_write(parameters, parameter, is_set(parameter) ? "N" : "Y");
}

static void rebind_with(const char *parameter)
{
	if (turn_round(parameter))
		err(1, "cannot write %s/%s", parameters, parameter);
	on_trial = on_trial ? NULL : parameter;
	wait_watch(NULL);
	display_rebind(&display);
	wait_watch(&display);
}

static void tidy(void)
{
	if (display.has & HAS_PIXELS)
		try_write(display.folder, "scroll_speed", "0");
	if (!on_trial)
		return;
	turn_round(on_trial);
	try_write(display.driver, "unbind", display.name);
	try_write(display.driver, "bind", display.name);
}

static enum outcome try_other_reading(const struct check *check)
{
	enum outcome outcome;

	printf("Trying the module parameter that reverses this assumption.\n");
	rebind_with(check->parameter);
	outcome = check->run(&display);
	if (outcome == CONFIRMED)
		on_trial = NULL;
	else
		rebind_with(check->parameter);
	return outcome;
}

/* Return whether the check passes, either as it is or with its module parameter toggled. */
static bool run_check(const struct check *check, FILE *report)
{
	static const char *const words[] = { "refuted", "confirmed", "not tried" };
	enum outcome outcome = check->run(&display);

	if (outcome == REFUTED && check->parameter)
		outcome = try_other_reading(check);

	fprintf(report, "Assumption %s: ", check->rows);
	if (outcome == CONFIRMED && check->parameter && is_set(check->parameter))
		fprintf(report, "refuted, and the chip works with %s=1\n", check->parameter);
	else
		fprintf(report, "%s\n", words[outcome]);
	if (outcome == REFUTED) {
		char *seen __owned = ask_line("What happened instead, in a line? ");

		fprintf(report, "  Seen: %s\n", seen);
	}
	return outcome != REFUTED;
}

static char *module_options(void)
{
	char *text = keep("");

	for (const struct check *check = checks; check->chip; check++)
		if (check->chip == display.chip && check->parameter)
			append(&text, " %s=%d", check->parameter, is_set(check->parameter));
	return text;
}

static void offer_options(const char *before)
{
	char *options __owned = module_options();
	char *path __owned = format("/etc/modprobe.d/nju-lcd-%d.conf", display.chip);
	char *line __owned = format("options nju%d%s\n", display.chip, options);
	char *question __owned = format("Write that to %s, for each boot?", path);

	if (!strcmp(options, before))
		return;
	printf("\nThis chip needs: %s", line);
	if (ask_yes(question))
		save(path, line, strlen(line));
}

static char *name_report(void)
{
	char *path = output ? keep(output) : NULL;

	for (int number = 1; !output && (!path || exists(path)); number++)
		replace(&path, format("nju%d-report-%d.txt", display.chip, number));
	return path;
}

/* Return whether the chip has passed every check. */
static bool fill_report(FILE *report)
{
	char *model __owned = read_line(TREE, "model");
	char *driver __owned = format("nju%d ", display.chip);
	char *log __owned = NULL;
	struct utsname kernel;
	bool works = true;

	uname(&kernel);
	fprintf(report, "nju-lcd " VERSION " on Linux %s, %s %s\nNJU%d, %s, %dx%d\n",
		kernel.release,
		kernel.machine, model, display.chip, display.bus, display.width, display.height);
	for (const struct check *check = checks; check->chip; check++)
		if (check->chip == display.chip)
			works &= run_check(check, report);

	log = klog_lines(driver, NULL);
	fputs(log, report);
	return works;
}

static int run(char **words)
{
	char *before __owned = NULL;
	char *path __owned = NULL;
	struct stat old;
	FILE *report;
	bool works;

	display = display_choose(HAS_ANYTHING);
	parameters = format("/sys/module/nju%d/parameters", display.chip);
	before = module_options();
	if (*before && geteuid())
		errx(1, "trying the datasheet's other readings needs root; run this with sudo");
	path = name_report();
	if (!stat(path, &old) && S_ISREG(old.st_mode))
		save(path, "", 0);
	report = fopen(path, "we");
	if (!report)
		err(1, "cannot write %s", path);

	setlinebuf(report);
	wait_watch(&display);
	on_leaving(tidy);
	works = fill_report(report);
	if (ferror(report) || fclose(report))
		err(1, "cannot write %s", path);
	offer_options(before);

	printf("The report is in %s. It tells the maintainers how this chip behaves.\n",
	       path);
	if (*REPORT_ADDRESS)
		printf("Please send it to %s.\n", REPORT_ADDRESS);
	return !works;
}

static const struct command_option options[] = {
	{ 'o', "output", "FILE", "The report; by default a new file here", .text = &output },
	{ }
};

const struct command bring_up_command = { .options = options, .run = run };
