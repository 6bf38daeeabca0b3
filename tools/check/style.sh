#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# checkpatch on all C and device-tree source, and shellcheck on all scripts.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

need perl shellcheck
source=$(kernel_source)
cd "$top"
find drivers kunit tools -name '*.[ch]' ! -name '*.mod.c' -print0 | sort -z |
	xargs -0 -n 12 -P "$jobs" "$source/scripts/checkpatch.pl" --strict --terse --show-types \
		--no-summary --root="$source" -f
{
	grep -rlE '^#!/bin/(sh|busybox)|^# shellcheck shell' tools debian .ci
	echo dkms.conf
} | xargs shellcheck -x -P "$top"
