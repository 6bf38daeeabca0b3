#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# missing.sh KDIR FOLDER...: name the drivers that the modules in those folders lack, and say why.
MAKEFLAGS='' make -s -C "$(dirname "$0")/../.." skipped KDIR="$1"
shift
find "$@" -maxdepth 1 -name 'nju6*.ko*' | sort | while read -r file; do
	module=${file##*/}
	[ "$(PATH=$PATH:/sbin modinfo -F nju_left_out "$file")" != Y ] ||
		echo "Skipping ${module%%.*}: it does not compile for this kernel"
done
