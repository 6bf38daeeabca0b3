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
# kmemleak reports an object only if two scans, some seconds apart, find it unchanged.
NJU_TIMEOUT=${NJU_TIMEOUT:-3600} run_suites "$out/stress" '
	for scan in 1 2; do sleep 6; echo scan >/sys/kernel/debug/kmemleak; done
	cat /sys/kernel/debug/kmemleak >/tmp/leaks
	sed "s/^/# /" /tmp/leaks
	[ ! -s /tmp/leaks ]
	grep -q "debug_locks: *1" /proc/lockdep_stats
	nju-demo up
	yes >/dev/lcd & yes >/dev/tty1 & sleep 0.1' "$@"
tally "$out/stress"
