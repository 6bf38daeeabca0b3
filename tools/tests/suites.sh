# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Running the suites in one guest for each CPU. Source tools/vm/vm.sh first.

: "${jobs:?}"

# The KUnit suites run as their module loads. This gives their results the form of the others.
# shellcheck disable=SC2016 # for the guest's awk
kunit_job='modprobe nju-kunit
dmesg | sed "s/^[^]]*] //" | awk "
	/^    # Subtest: / { suite = \$3 }
	/^    (not )?ok [0-9]+ / { print (\$1 == \"ok\" ? \"ok\" : \"not ok\"), \"kunit.\" suite \".\" \$NF }
	/EXPECTATION|ASSERTION|Expected|^        not ok/ { print \"#\", \$0 }"'

# run_suites FOLDER EPILOGUE [NAME...]: run the tests whose names begin with a NAME, or all
# but the stress suites, and then the shell text EPILOGUE, in each guest.
run_suites() {
	results=$1 epilogue=$2
	shift 2
	rm -rf "$results"
	mkdir -p "$results"
	shards=$((jobs < 4 ? jobs : 4))
	for shard in $(seq 0 $((shards - 1))); do
		job="nju-test $shard $shards $*
$epilogue"
		case $shard/" ${*:-kunit} " in 0/*" kunit "*) job="$kunit_job; $job" ;; esac
		boot_counted "$results/$shard" "$job" | tee "$results/$shard.txt" |
			while IFS= read -r line; do printf '%s\n' "$line"; done &
	done
	wait

	for shard in $(seq 0 $((shards - 1))); do
		troubles "$results/$shard" | sed "s|^|not ok guest: $results/$shard/kernel.log: |"
	done | tee "$results/guests.txt"
}

# run_pi3 FOLDER [NAME...]: after run_suites, run the suite pi3 if it is chosen.
run_pi3() {
	results=$1
	shift
	case " ${*:-all} " in *" all "* | *" pi3 "*) ;; *) return ;; esac
	boot_pi3 "$results/pi3" 'nju-test 0 1 pi3'
	{
		tr -d '\r' <"$results/pi3/kernel.log" | grep -aE '^(ok|not ok|#) ' ||
			echo "not ok pi3: no test ran"
		troubles "$results/pi3" | sed "s|^|not ok guest: $results/pi3/kernel.log: |"
	} | tee "$results/pi3.txt"
}

# tally FOLDER: repeat the failures, print the totals, and fail unless all of some tests passed.
tally() {
	passed=$(cat "$1"/*.txt | grep -c '^ok ') || :
	failed=$(cat "$1"/*.txt | grep -c '^not ok ') || :
	[ "$failed" = 0 ] || { echo && grep -h '^not ok ' "$1"/*.txt; }
	[ $((passed + failed)) != 0 ] || echo "No test ran."
	echo "$passed passed, $failed failed"
	[ "$passed" != 0 ] && [ "$failed" = 0 ]
}
