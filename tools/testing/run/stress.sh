#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# stress.sh [NAME...]: run the suites with the kernel's checkers. KERNEL is stress, kcsan or rt.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/vm/vm.sh"
. "$top/tools/testing/run/suites.sh"

# Its 52 days would take ten times as long with the checkers.
if [ "$*" = soak ]; then
	build_guest bench
	NJU_TIMEOUT=${NJU_TIMEOUT:-7200} run_suites "$out/soak" : soak | as_ktap
	tally "$out/soak"
	exit
fi

flavour=${KERNEL:-stress}
if [ "$flavour" = kcsan ]; then
	flavour=rt
	# KCSAN watches one access in a hundred, and lets interrupts and other threads in meanwhile.
	kernel_options="kcsan.early_enable=1 kcsan.skip_watch=100 kcsan.interrupt_watcher=1"
	kernel_options="$kernel_options kcsan.udelay_task=20 kcsan.udelay_interrupt=5"
fi
build_guest "$flavour"
# Four CPUs that take turns are so slow that they get only the suites with races in them.
[ $# != 0 ] || [ "$flavour" != rt ] || set -- stress recovery fairness
# The suites left out are about the command, the overlays and exact times.
[ $# != 0 ] || set -- kunit overlays.an_led -command -overlays -released -load -timing \
	-refresh.loses all
NJU_TIMEOUT=${NJU_TIMEOUT:-3600}
{
	run_suites "$out/stress" "$(cat "$top/tools/testing/run/stress-job")" "$@"
	check_names "$out/stress" "$@"
} | as_ktap
tally "$out/stress"
