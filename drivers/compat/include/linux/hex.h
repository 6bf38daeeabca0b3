/* SPDX-License-Identifier: GPL-2.0 */
/* For kernels before 6.4 */
#include <linux/kernel.h>
