/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KERNEL_LOG_H
#define KERNEL_LOG_H

#include "common/util.h"

char *klog_lines(const char *about, const char *without);

#endif
