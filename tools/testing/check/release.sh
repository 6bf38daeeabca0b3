#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Everything that is too long for CI. A release passes this and .ci/run.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

cd "$top"
# The stress suites are the likeliest to fail, so they run first.
make stress
NJU_NO_SKIPS=1 make check CHECK="upgrade read-only failures updates clang cross cross-build stock-16k"
