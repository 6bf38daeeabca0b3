#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# checkpatch on all C, shellcheck on all scripts, and flake8 on the Python.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/kernel-source.sh"

need perl shellcheck flake8
source=$(kernel_source)
cd "$top"

# checkpatch FOLDER OPTION...
checkpatch() {
	folder=$1
	shift
	find "$folder" -name '*.[ch]' ! -name '*.mod.c' ! -name "${except:-}" -print0 | sort -z |
		xargs -0 -n 8 -P "$jobs" "$source/scripts/checkpatch.pl" --no-tree --strict --terse \
			--show-types --no-summary "$@" -f
}

# Tests make table rows with macros, and their strings are scripts and rows of the display.
tests=COMPLEX_MACRO,MACRO_ARG_REUSE,SPLIT_STRING,QUOTED_WHITESPACE_BEFORE_NEWLINE
status=0
except=nju6580.h
checkpatch drivers || status=1
except=
# It has a copy of the fbdev operations, which is changed.
checkpatch drivers/drm/nju6580.h --ignore CONST_STRUCT || status=1
checkpatch kunit --ignore "$tests" || status=1
# Programs use the names of libdrm and zlib, have no kernel macros for attributes, and name
# functions after the commands that those send.
programs=$tests,CAMELCASE,PREFER_DEFINED_ATTRIBUTE_MACRO,EMBEDDED_FUNCTION_NAME
checkpatch tools/testing --ignore "$programs" || status=1
checkpatch tools/examples --ignore "$programs" || status=1
# checkpatch takes a variable that frees itself for a statement.
checkpatch tools/nju-lcd --ignore "$programs,LINE_SPACING" || status=1
{
	grep -rlE '^#!/bin/(sh|busybox)|^# shellcheck shell' tools debian .ci
	echo dkms.conf
} | xargs shellcheck -x -P "$top"
/usr/bin/flake8 --max-line-length 100 tools Documentation || status=1
exit $status
