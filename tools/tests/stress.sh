#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# stress.sh [NAME...]: run the suites on two CPUs, with the kernel's checkers.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/vm/vm.sh"
. "$top/tools/tests/suites.sh"

build_guest stress
# The suites left out are about the command, the overlays and exact times.
[ $# != 0 ] ||
	set -- kunit drm hdmi fairness lcd panel pi power properties settings stress overlays.an_led
NJU_TIMEOUT=${NJU_TIMEOUT:-3600} run_suites "$out/stress" "$(cat "$top/tools/tests/stress-job")" "$@"
tally "$out/stress"
