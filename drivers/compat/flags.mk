# SPDX-License-Identifier: GPL-2.0
# For a Kbuild file that has set nju_source to the folder "drivers".

# The second folder is searched after the kernel's own. 6.1 warns of guard() in mid-block.
ccflags-y += -I$(nju_source) -I$(nju_source)/compat/include -Wno-declaration-after-statement
