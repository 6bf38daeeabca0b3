// SPDX-License-Identifier: GPL-2.0
/*
 * Each question depends only on the earlier answers, so the list of answers is the whole state.
 * Saving the list lets the user resume, and dropping its last entry goes back a step.
 */
#include "map.h"

#define HEADER	"nju-lcd map answers, version 1\n"

jmp_buf start_again;

static const char *file;
static char **answers;
static int count, used;
static bool typed;

static void remember(const char *answer)
{
	answers = must_have(reallocarray(answers, count + 1, sizeof(*answers)));
	answers[count++] = keep(answer);
}

static void store(void)
{
	size_t size;
	char *text;
	FILE *out = must_have(open_memstream(&text, &size));

	fputs(HEADER, out);
	for (int i = 0; i < count; i++)
		fprintf(out, "%s\n", answers[i]);
	fclose(out);
	save_over(file, text, size);
	free(text);
}

void answers_load(const char *path)
{
	char *rest = slurp(path, NULL);

	printf("At any question, \"back\" undoes an answer and \"quit\" stops for now.\n");
	file = keep(path);
	count = 0;
	used = 0;
	if (!rest && errno == ENOENT)
		return;
	if (!rest)
		err(1, "%s", file);
	if (!starts_with(rest, HEADER))
		errx(1, "%s is not a list of answers; choose another name with -o", file);

	for (rest += strlen(HEADER); rest && *rest;)
		remember(strsep(&rest, "\n"));
	printf("Resuming after the %d answers in %s. Remove that file to start again.\n",
	       count, file);
}

bool answers_replaying(void)
{
	return used < count;
}

/* Record @answer as if the user had just typed it. */
void answers_take(const char *answer)
{
	remember(answer);
	used = count;
	typed = true;
	store();
}

/* The answer lasts as long as the program. */
const char *answers_ask(const char *question)
{
	static char *answer;

	typed = false;
	if (answers_replaying())
		return answers[used++];

	replace(&answer, ask_line(question));
	if (!strcmp(answer, "quit")) {
		printf("The answers are in %s. Run the same command to resume.\n", file);
		exit(0);
	}
	if (!strcmp(answer, "back")) {
		count -= count > 0;
		used = 0;
		store();
		longjmp(start_again, 1);
	}
	answers_take(answer);
	return answers[count - 1];
}

/* Forget the last answer, so that its question can be asked again. */
void answers_refuse(const char *reason)
{
	if (!typed)
		errx(1, "%s:%d: %s", file, used + 1, reason);
	printf("%s\n", reason);
	used = --count;
	store();
}

bool answers_yes(const char *question)
{
	char prompt[MAX_QUESTION];
	int answer;

	snprintf(prompt, sizeof(prompt), "%s [y/n] ", question);
	while ((answer = yes_or_no(answers_ask(prompt))) < 0)
		answers_refuse("Answer y or n.");
	return answer;
}

int answers_number(const char *question, int least, int most)
{
	char hint[MAX_QUESTION];
	int number;

	snprintf(hint, sizeof(hint), "Give a number from %d to %d.", least, most);
	while (!parse_number(answers_ask(question), least, most, &number))
		answers_refuse(hint);
	return number;
}
