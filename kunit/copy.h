/* SPDX-License-Identifier: GPL-2.0 */
/* Included before each file of the suites' copy of the drivers, so that it registers nothing. */
#include <linux/device.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/property.h>

#include "recorder.h"

#undef MODULE_DEVICE_TABLE
#define MODULE_DEVICE_TABLE(...)
#undef module_driver
#define module_driver(driver, ...)	const struct nju_driver *const copy_##driver = &(driver)

/* The recorder runs these around each test. */
#undef __init
#define __init
#undef __exit
#define __exit
#undef module_init
#define module_init(function)		int (*const copy_init)(void) = function
#undef module_exit
#define module_exit(function)		void (*const copy_exit)(void) = function

/* A test's device has no device-tree node, and its /dev/lcd has no file. */
#define device_get_match_data(dev)	recorder_match_data(dev)
#define misc_register(node)		recorder_misc_register(node)
