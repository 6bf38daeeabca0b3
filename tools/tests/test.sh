#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# test.sh [NAME...]: run the suites on the bench kernel.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/vm/vm.sh"
. "$top/tools/tests/suites.sh"

build_guest bench
# Each guest powers off with all five chips bound.
run_suites "$out/test" 'nju-demo up' "$@"
run_special "$out/test" "$@"
tally "$out/test"
