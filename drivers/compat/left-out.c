// SPDX-License-Identifier: GPL-2.0
/*
 * A placeholder for a module that does not compile for this kernel. DKMS fixes its list of
 * modules before the build, and installs nothing if one of them is missing.
 */

#include <linux/module.h>

static int __init nju_left_out(void)
{
	pr_err(KBUILD_MODNAME ": does not compile for this kernel; install a newer nju-lcd\n");
	return -ENOEXEC;
}
module_init(nju_left_out);

MODULE_INFO(nju_left_out, "Y");
MODULE_DESCRIPTION("Placeholder for a New Japan Radio LCD module that did not compile");
MODULE_LICENSE("GPL");
