#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Name the drivers that the last build in the current folder left out. DKMS hides what make prints.
for file in left-out-nju6*.c; do
	module=${file#left-out-}
	[ ! -e "$file" ] || echo "Skipping ${module%.c}: it does not compile for this kernel"
done
