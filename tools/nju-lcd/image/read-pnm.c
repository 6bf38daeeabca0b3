// SPDX-License-Identifier: GPL-2.0
/* PBM, PGM, PPM and PAM, through libnetpbm */
#include "readers.h"

#include <netpbm/pam.h>

#define MAX_DEPTH	4

/* libnetpbm passes no context to its error handler. */
static const struct scaler *reading;

static void on_error(const char *message)
{
	refuse_damaged(reading, format("%.*s", (int)strcspn(message, "\n"), message));
}

static struct rgba colour_of(const struct pam *pam, const sample *samples)
{
	struct rgba pixel = { .alpha = WHITE };
	unsigned int colours = pam->depth < 3 ? 1 : 3;
	uint8_t levels[MAX_DEPTH] = {};

	for (unsigned int i = 0; i < pam->depth; i++)
		levels[i] = (samples[i] * WHITE + pam->maxval / 2) / pam->maxval;

	pixel.red = levels[0];
	pixel.green = levels[colours / 2];
	pixel.blue = levels[colours - 1];
	if (pam->depth > colours)
		pixel.alpha = levels[colours];
	return pixel;
}

void read_pnm(struct scaler *scaler, uint8_t *bytes, size_t size)
{
	struct pam pam;
	tuple *row;
	FILE *file;

	if (starts_with((char *)bytes, "P7 332"))
		errx(1, "%s is an xv thumbnail; convert it to PNG", scaler->path);
	/* In the plain forms, libnetpbm needs white space after the last number. */
	if (bytes[1] <= '3')
		bytes[size++] = '\n';

	file = must_have(fmemopen(bytes, size, "rb"));
	reading = scaler;
	pm_setusererrormsgfn(on_error);
	pnm_readpaminit(file, &pam, PAM_STRUCT_SIZE(tuple_type));
	if (starts_with(pam.tuple_type, "CMYK"))
		errx(1, "%s is a PAM picture in CMYK; convert it to RGB", scaler->path);
	if (pam.depth > MAX_DEPTH)
		refuse_damaged(scaler, "it has more than four values for each pixel");
	scaler_start(scaler, pam.width, pam.height, UPRIGHT);

	row = pnm_allocpamrow(&pam);
	for (int y = 0; y < pam.height; y++) {
		pnm_readpamrow(&pam, row);
		for (int x = 0; x < pam.width; x++)
			scaler_add(scaler, x, y, colour_of(&pam, row[x]));
	}
	scaler_end_frame(scaler, 0);
	pnm_freepamrow(row);
	fclose(file);
}
