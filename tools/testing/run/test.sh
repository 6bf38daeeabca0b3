#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# test.sh [NAME...]: run the suites on the simulator kernel.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/vm/vm.sh"
. "$top/tools/testing/run/suites.sh"

# last_words NAME JOB TEXT: after JOB and a power-off, the NJU6635 shows TEXT.
last_words() {
	boot_counted "$out/test/$1" "nju-sim up; $2" >/dev/null
	if grep -aqF "nju6635 shows [$3" "$out/test/$1/kernel.log"; then
		echo "ok shutdown.$1"
	else
		echo "not ok shutdown.$1"
	fi | tee "$out/test/$1.txt"
}

check_shutdown() {
	last_words dev_lcd_gives_way_to_the_kernel 'echo Hello >/dev/lcd' 'Power off. ' &
	last_words a_message_stays 'nju-lcd -d 6635 text Bye' 'Bye '
	wait
}

build_guest bench
{
	# Each guest powers off with all five chips bound.
	run_suites "$out/test" 'nju-sim up' "$@"
	! is_chosen shutdown "$@" || check_shutdown
	run_special "$out/test" "$@"
	check_names "$out/test" "$@"
	: >"$out/test/complete"
} | as_ktap
[ -e "$out/test/complete" ] || die "the run ended early"
tally "$out/test"
