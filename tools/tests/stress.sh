#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# stress.sh [NAME...]: run every suite on two CPUs, with the kernel's checkers.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/vm/vm.sh"
. "$top/tools/tests/suites.sh"

build_guest stress
[ $# != 0 ] || set -- kunit all
NJU_TIMEOUT=${NJU_TIMEOUT:-3600} run_suites "$out/stress" "$(cat "$top/tools/tests/stress-job")" "$@"
tally "$out/stress"
