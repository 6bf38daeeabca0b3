/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KLOG_H
#define KLOG_H

#include "common/util.h"

char *klog_lines(const char *about, const char *without);

#endif
