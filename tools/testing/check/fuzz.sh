#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Give damaged pictures to the command's readers, under ASan and UBSan. SEED and ROUNDS vary it.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

# shellcheck disable=SC2086 # a list of words
need gcc libc6-dev $command_packages
work=$out/pictures
make -s -C "$top/tools/testing/pictures" O="$work" "$work/fuzz"
# A refused picture ends its process without freeing anything.
export ASAN_OPTIONS=abort_on_error=1:detect_leaks=0 UBSAN_OPTIONS=abort_on_error=1
"$work/fuzz" "${SEED:-1}" "${ROUNDS:-4000}" "$work/case" "$top"/tools/testing/suites/pictures/*.* \
	2>"$work/log" || die "$(tail -n 60 "$work/log" | grep -v ' is damaged: ')"
