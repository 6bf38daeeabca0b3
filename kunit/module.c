// SPDX-License-Identifier: GPL-2.0
#include <linux/module.h>

MODULE_DESCRIPTION("KUnit suites of the New Japan Radio LCD drivers");
MODULE_LICENSE("GPL");
