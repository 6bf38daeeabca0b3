// SPDX-License-Identifier: GPL-2.0
#include <../drivers/auxdisplay/charlcd.h>

#include "charlcd-layout.h"

const struct charlcd_fact charlcd_kernel_facts[] = CHARLCD_FACTS;
