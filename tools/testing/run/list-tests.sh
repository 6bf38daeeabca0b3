#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# list-tests.sh [NAME...]: print the names of the tests that begin with a NAME, or of all tests.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
unset ARCH
. "$top/tools/testing/vm/arch.sh"

# shellcheck disable=SC2086 # lists of words
need $compiler_packages $command_packages
make -s -j"$jobs" -C "$top/tools/testing" O="$out/programs-$ARCH" CC=gcc "$out/programs-$ARCH/nju-test"
"$out/programs-$ARCH/nju-test" --list "$@" | grep . || die "no test's name begins with: $*"
