/* SPDX-License-Identifier: GPL-2.0 */
/* From the input's encoding to UTF-8 */
#ifndef ENCODINGS_H
#define ENCODINGS_H

#include "common/util.h"

extern const char *encoding_option;

#define ENCODING_OPTION \
	{ 'e', "encoding", "NAME", "The text's encoding; UTF-8 by default", \
	  .text = &encoding_option }

char *decode_piece(const char *bytes, size_t size, bool last);
char *decode_whole(const char *bytes, size_t size);

#endif
