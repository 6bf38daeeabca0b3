#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# test.sh [NAME...]: run the suites on the simulator kernel.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/vm/vm.sh"
. "$top/tools/testing/run/suites.sh"

check_shutdown() {
	if grep -aq 'nju6635 shows \[Power off\. ' "$out/test/0/kernel.log"; then
		echo "ok shutdown.the_last_words_stay"
	else
		echo "not ok shutdown.the_last_words_stay"
	fi | tee "$out/test/shutdown.txt"
}

build_guest bench
{
	# Each guest powers off with all five chips bound.
	run_suites "$out/test" 'nju-demo up' "$@"
	! is_chosen shutdown "$@" || check_shutdown
	run_special "$out/test" "$@"
	check_names "$out/test" "$@"
	: >"$out/test/complete"
} | as_ktap
[ -e "$out/test/complete" ] || die "the run ended early"
tally "$out/test"
