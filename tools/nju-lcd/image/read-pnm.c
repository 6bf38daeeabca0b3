// SPDX-License-Identifier: GPL-2.0
/* PBM, PGM, PPM and PAM, through libnetpbm */
#include "readers.h"

#include <netpbm/pam.h>

/* A thumbnail of the viewer xv is a PGM whose values have three, three and two bits of colour. */
#define XV_START	"P7 332"
#define XV_AS_PGM	"P5    "
#define MAX_DEPTH	5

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

	if (starts_with(pam->tuple_type, "CMYK")) {
		colours = 4;
		pixel = rgba_of_inks(WHITE - levels[0], WHITE - levels[1], WHITE - levels[2],
				     WHITE - levels[3]);
	} else {
		pixel.red = levels[0];
		pixel.green = levels[colours / 2];
		pixel.blue = levels[colours - 1];
	}
	if (pam->depth > colours)
		pixel.alpha = levels[colours];
	return pixel;
}

static struct rgba colour_of_xv(sample value)
{
	return (struct rgba) {
		(value >> 5 & 7) * WHITE / 7, (value >> 2 & 7) * WHITE / 7, (value & 3) * WHITE / 3,
		WHITE,
	};
}

void read_pnm(struct scaler *scaler, uint8_t *bytes, size_t size)
{
	bool is_xv = starts_with((char *)bytes, XV_START);
	struct pam pam;
	tuple *row;
	FILE *file;

	if (is_xv)
		memcpy(bytes, XV_AS_PGM, strlen(XV_AS_PGM));
	/* In the plain forms, libnetpbm needs white space after the last number. */
	if (bytes[1] <= '3')
		bytes[size++] = '\n';

	file = must_have(fmemopen(bytes, size, "rb"));
	reading = scaler;
	pm_setusererrormsgfn(on_error);
	pnm_readpaminit(file, &pam, PAM_STRUCT_SIZE(tuple_type));
	if (pam.depth > MAX_DEPTH)
		refuse_damaged(scaler, "it has more than five values for each pixel");
	scaler_start(scaler, pam.width, pam.height, UPRIGHT);

	row = pnm_allocpamrow(&pam);
	for (int y = 0; y < pam.height; y++) {
		pnm_readpamrow(&pam, row);
		for (int x = 0; x < pam.width; x++)
			scaler_add(scaler, x, y,
				   is_xv ? colour_of_xv(*row[x]) : colour_of(&pam, row[x]));
	}
	scaler_end_frame(scaler, 0);
	pnm_freepamrow(row);
	fclose(file);
}
