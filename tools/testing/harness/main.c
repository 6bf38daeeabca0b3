// SPDX-License-Identifier: GPL-2.0
/*
 * nju-test SHARD SHARDS [NAME...]: run one share of the tests whose names begin with a NAME.
 * nju-test --list [NAME...]: print those tests' names. This also works on the host.
 *
 * With no NAME, run everything except the stress suites and "soak". "all" adds the stress suites.
 * "-NAME" leaves tests out. The first NAME that matches a test decides.
 */
#include <signal.h>
#include <sys/wait.h>

#include "test.h"

/* In the guest's time, which runs far ahead of the host's while the guest is idle */
#define TEST_SECONDS	1800
#define TAINT_TROUBLE	(BIT(5) | BIT(7) | BIT(9) | BIT(14))
#define SKIPPED		77
#define SKIP_REASON	"/tmp/skipped"

static struct test *tests, **last_test = &tests;

void add_test(struct test *test)
{
	*last_test = test;
	last_test = &test->next;
}

/* For a test that needs what this kernel lacks */
void skip(const char *reason)
{
	write_file(SKIP_REASON, str(" # SKIP %s", reason));
	exit(SKIPPED);
}

void check_at(const char *where, bool holds)
{
	if (!holds)
		die("%s does not hold", where);
}

void check_range_at(const char *where, long long value, long long least,
		    long long most)
{
	if (value < least || value > most)
		die("%s is %lld, not %s", where, value,
		    least == most ? str("%lld", least) : str("%lld to %lld", least, most));
}

void check_text_at(const char *where, const char *text, const char *expected)
{
	if (strcmp(text, expected))
		die("%s: got\n[%s]\n# and not\n[%s]", where, text, expected);
}

static bool no_violation(void)
{
	if (!board_count("violations"))
		return true;
	shell("grep -h '^violation .' /sim/*/state 2>/dev/null | sed 's/^/# /'");
	return false;
}

static __noreturn void run_child(const struct test *test, struct rig rig)
{
	setpgid(0, 0);
	alarm(TEST_SECONDS);
	srandom(1);
	if (!test->unplugged) {
		rig_up(&rig);
		settle(&rig);
	}
	test->run(&rig);
	exit(!log_is_quiet());
}

static bool run(const struct test *test, const struct rig *rig)
{
	long taint = atol(read_file("/proc/sys/kernel/tainted", NULL));
	pid_t child = fork();
	bool passed;
	int status;

	if (!child)
		run_child(test, *rig);
	if (child < 0 || waitpid(child, &status, 0) < 0)
		die("cannot start a test: %m");
	kill(-child, SIGKILL);
	sleep_ms(100);
	if (WIFSIGNALED(status))
		printf("# ended by: %s\n", strsignal(WTERMSIG(status)));
	board("fail 0 0 0 0");
	board("lose-edges 0");
	board_unload();
	passed = no_violation() && (!status || WEXITSTATUS(status) == SKIPPED);
	board_clear();
	return log_is_quiet() && passed &&
	       !((atol(read_file("/proc/sys/kernel/tainted", NULL)) ^ taint) & TAINT_TROUBLE);
}

static bool starts(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

/* Some suites need a guest of their own kind. */
static bool runs_here(const char *name)
{
	bool mapped = strstr(read_file("/proc/cmdline", NULL), "fbcon=map");

	if (starts(name, "power-off"))
		return getenv("POWER_OFF");
	if (mapped || starts(name, "fbcon-map"))
		return mapped && starts(name, "fbcon-map");
	if (exists("/sys/module/vkms"))
		return starts(name, at_full_speed() ? "drm" : "drm-fbdev") || starts(name, "hdmi");
	return !starts(name, "hdmi");
}

static bool chosen(const char *name, char **prefixes)
{
	if (starts(name, "soak"))
		return *prefixes && !strcmp(*prefixes, "soak");
	if (!*prefixes)
		return !starts(name, "stress");
	for (; *prefixes; prefixes++) {
		if (**prefixes == '-' && starts(name, *prefixes + 1))
			return false;
		if (!strcmp(*prefixes, "all") || starts(name, *prefixes))
			return true;
	}
	return false;
}

static const char *name_of(const struct test *test, const struct rig *rig, const char *suffix)
{
	static char name[256];

	snprintf(name, sizeof(name), "%s.%s [%td: %s%s]", test->suite, test->name, rig - test->rigs,
		 rig_name(rig), suffix);
	return name;
}

static void list_tests(char **prefixes)
{
	for (const struct test *test = tests; test; test = test->next)
		for (const struct rig *rig = test->rigs; rig < test->rigs + test->count; rig++)
			if (!*prefixes || chosen(name_of(test, rig, ""), prefixes))
				puts(name_of(test, rig, ""));
}

static void run_tests(int shard, int shards, char **prefixes)
{
	const char *suffix = exists("/sys/module/vkms") ? ", beside HDMI" : "";
	int index = 0;

	setlinebuf(stdout);
	log_open();
	for (const struct test *test = tests; test; test = test->next) {
		for (const struct rig *rig = test->rigs; rig < test->rigs + test->count; rig++) {
			const char *name = name_of(test, rig, suffix);

			if (!runs_here(name) || !chosen(name, prefixes))
				continue;
			if (index++ % shards != shard)
				continue;
			write_file("/dev/kmsg", str("<6>nju-test: %s\n", name));
			write_file(SKIP_REASON, "");
			printf("%s %s", run(test, rig) ? "ok" : "not ok", name);
			puts(read_file(SKIP_REASON, NULL));
		}
	}
}

int main(int argc, char **argv)
{
	if (argc >= 2 && !strcmp(argv[1], "--list"))
		list_tests(argv + 2);
	else if (argc >= 3 && atoi(argv[2]) >= 1)
		run_tests(atoi(argv[1]), atoi(argv[2]), argv + 3);
	else
		die("usage: nju-test SHARD SHARDS [NAME...], or nju-test --list [NAME...]");
	return 0;
}
