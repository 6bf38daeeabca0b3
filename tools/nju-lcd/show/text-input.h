/* SPDX-License-Identifier: GPL-2.0 */
/* Text as people save it, turned into clean lines of UTF-8 */
#ifndef READER_H
#define READER_H

#include "common/util.h"

void reader_start(const char *words, const char *encoding);
char *reader_next(void (*wait)(int fd));

#endif
