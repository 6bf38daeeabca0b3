// SPDX-License-Identifier: GPL-2.0
/* nju-lcd bring-up: going through the checks, trying the other readings, and the report */
#include <sys/utsname.h>

#include "common/questions.h"
#include "bring-up.h"
#include "commands.h"
#include "common/kernel-log.h"
#include "common/events.h"

static struct display display;
/* The parameter that has been turned round and has not proved itself yet */
static const char *on_trial;

static const char *parameter_path(const char *parameter)
{
	return brief("/sys/module/nju%d/parameters/%s", display.chip, parameter);
}

static bool is_set(const char *parameter)
{
	return *first_line(parameter_path(parameter)) == 'Y';
}

static int turn_round(const char *parameter)
{
	return try_write(parameter_path(parameter), is_set(parameter) ? "N" : "Y");
}

static void rebind_with(const char *parameter)
{
	if (turn_round(parameter))
		err(1, "cannot write %s", parameter_path(parameter));
	on_trial = on_trial ? NULL : parameter;
	display_rebind(&display);
	wait_watch(&display);
}

static void tidy(void)
{
	if (display.has & HAS_DOTS)
		try_write(brief("%s/scroll_speed", display.folder), "0");
	if (!on_trial)
		return;
	turn_round(on_trial);
	try_write(brief("%s/unbind", display.driver), display.name);
	try_write(brief("%s/bind", display.driver), display.name);
}

static enum outcome try_other_reading(const struct check *check)
{
	enum outcome outcome;

	printf("The datasheet can be read another way. Trying that.\n");
	rebind_with(check->parameter);
	outcome = check->run(&display);
	if (outcome == CONFIRMED)
		on_trial = NULL;
	else
		rebind_with(check->parameter);
	return outcome;
}

/* Return whether the chip works in this respect, under either reading. */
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
	if (outcome == REFUTED)
		fprintf(report, "  Seen: %s\n", ask_line("What happened instead, in a line? "));
	return outcome != REFUTED;
}

static const char *module_options(void)
{
	const char *text = "";

	for (const struct check *check = checks; check->chip; check++)
		if (check->chip == display.chip && check->parameter)
			text = brief("%s %s=%d", text, check->parameter, is_set(check->parameter));
	return keep(text);
}

static void offer_options(const char *options)
{
	const char *path = keep(brief("/etc/modprobe.d/nju-lcd-%d.conf", display.chip));
	const char *line = keep(brief("options nju%d%s\n", display.chip, options));

	printf("\nThis chip needs: %s", line);
	if (ask_yes(brief("Write that to %s, for each boot?", path)))
		save(path, line, strlen(line));
}

int run_bring_up(const struct options *options)
{
	const char *path = options->output, *before;
	struct utsname kernel;
	bool works = true;
	FILE *report;

	display = display_choose(options->display, HAS_ANYTHING);
	before = module_options();
	if (*before && geteuid())
		errx(1, "trying the datasheet's other readings needs root; run this with sudo");
	for (int number = 1; !options->output && (!path || exists(path)); number++)
		path = keep(brief("nju%d-report-%d.txt", display.chip, number));
	report = fopen(path, "we");
	if (!report)
		err(1, "cannot write %s", path);

	setlinebuf(report);
	uname(&kernel);
	fprintf(report, "nju-lcd " VERSION " on Linux %s, %s %s\nNJU%d, %s, %dx%d\n",
		kernel.release,
		kernel.machine, first_line(TREE "/model"), display.chip, display.bus, display.width,
		display.height);
	wait_watch(&display);
	on_leaving(tidy);
	for (const struct check *check = checks; check->chip; check++)
		if (check->chip == display.chip)
			works &= run_check(check, report);

	fputs(klog_lines(brief("nju%d ", display.chip), NULL), report);
	if (ferror(report) || fclose(report))
		err(1, "cannot write %s", path);
	if (strcmp(before, module_options()))
		offer_options(module_options());
	printf("The report is in %s. Please send it to the project.\n", path);
	return !works;
}
