/* SPDX-License-Identifier: GPL-2.0 */
/* From text as people save it to UTF-8 */
#ifndef ENCODINGS_H
#define ENCODINGS_H

#include "common/util.h"

void encodings_start(const char *encoding, bool strict);
bool encodings_need_more(const char *bytes, size_t size);
char *encodings_convert(const char *bytes, size_t *size, bool last);
char *encodings_line(const char *bytes, size_t size, bool whole);

#endif
