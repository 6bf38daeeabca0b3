#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# coverage.sh [NAME...]: report the lines of drivers/ that the suites run. Fail under 90%, or
# under 50% if the only NAME is "kunit".
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/vm/vm.sh"
. "$top/tools/testing/run/suites.sh"

build_guest bench coverage
[ $# != 0 ] || set -- all
least=90
[ "$*" != kunit ] || least=50
# The counters are in debugfs, where a file's size reads as 0.
# shellcheck disable=SC2016 # for the guest's shell
run_suites "$out/coverage" '
	find /sys/kernel/debug/gcov -name "*.gcda" | while read -r file; do
		mkdir -p "/out/$(dirname "${file##*/modules/}")"
		cat "$file" >"/out/${file##*/modules/}"
	done' "$@"
tally "$out/coverage"

cd "$guest/modules"
for run in "$out"/coverage/*/; do
	finish "$run"
	find drivers kunit -name '*.gcda' -delete
	cp -R "$run/out/." .
	find drivers kunit/copy -name '*.gcno' -exec gcov --stdout {} + 2>/dev/null
done | awk -F : -v missed="$out/coverage/missed" -v least=$least '
	$3 == "Source" { file = $4; sub(/kunit\/\.\.\//, "", file) }
	$3 == "Source" { ours = index(file, "/modules/drivers/") || file ~ /^(\.\/)?drivers\// }
	!ours || $1 ~ /-$/ || $2 + 0 == 0 { next }
	{
		sub(/.*drivers\//, "drivers/", file)
		line = file ":" $2 + 0
		if (!(line in hit)) { lines[file]++; lines["total"]++; hit[line] = 0 }
		if ($1 ~ /[0-9]/ && !hit[line]++) { run[file]++; run["total"]++ }
	}
	END {
		for (line in hit)
			if (!hit[line])
				print line | "sort -V >\"" missed "\""
		for (file in lines)
			printf "%-42s %5d of %5d lines  %5.1f%%\n", file, run[file], lines[file],
				100 * run[file] / lines[file] | "sort"
		exit !(lines["total"] && run["total"] >= least / 100 * lines["total"])
	}' || die "less than $least% of the lines ran; $out/coverage/missed lists the others"
