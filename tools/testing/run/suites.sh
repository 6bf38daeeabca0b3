# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Running the suites in one guest for each CPU. Source tools/testing/vm/vm.sh first.

: "${jobs:?}" "${top:?}"

# The KUnit suites run as their module loads. This gives their results the form of the others.
# shellcheck disable=SC2016 # for the guest's awk
kunit_job='modprobe -a nju-kunit nju-models-kunit
rmmod nju-kunit nju-models-kunit
dmesg | sed "s/^[^]]*] //" | awk "
	/^    # Subtest: / { suite = \$3 }
	/^    (not )?ok [0-9]+ / { print (\$1 == \"ok\" ? \"ok\" : \"not ok\"), \"kunit.\" suite \".\" \$NF }
	/EXPECTATION|ASSERTION|Expected|^        not ok|^ *# .*seed/ { print \"#\", \$0 }"'

# run_suites FOLDER EPILOGUE [NAME...]: run the tests whose names begin with a NAME, or all
# but the stress suites, and then the shell text EPILOGUE, in each guest. vkms stands for HDMI,
# and those of the NJU6580 run both before it is there and after.
run_suites() {
	results=$1 epilogue=$2
	shift 2
	rm -rf "$results"
	mkdir -p "$results"
	shards=$((jobs < 4 ? jobs : 4))
	for shard in $(seq 0 $((shards - 1))); do
		job="export ROUNDS=${ROUNDS:-} SEED=${SEED:-}
nju-test $shard $shards $*
modprobe vkms
nju-test $shard $shards $*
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

# is_chosen SUITE [NAME...]
is_chosen() {
	suite=$1
	shift
	case " ${*:-all} " in *" all "* | *" $suite "*) ;; *) return 1 ;; esac
}

# collect FOLDER: print the results in the file FOLDER.txt, and what went wrong with that guest.
collect() {
	grep -aqE '^(not )?ok ' "$1.txt" || echo "not ok $1: no test ran" >>"$1.txt"
	troubles "$1" | sed "s|^|not ok guest: $1/kernel.log: |" >>"$1.txt"
	cat "$1.txt"
}

# run_power_off FOLDER: give each test of that suite a guest, which the test shuts down.
run_power_off() {
	for first in $(seq 0 $((jobs - 1))); do
		index=$first
		# On a PC, measuring the APIC's timer would take most of each of these boots.
		while kernel_options=noapictimer boot_counted "$1/off-$index" "POWER_OFF=1 nju-test $index 1000 power-off" \
			>"$1/off-$index.txt"; [ -s "$1/off-$index.txt" ]; do
			collect "$1/off-$index"
			index=$((index + jobs))
		done &
	done
	wait
	# The guests after the last test must have ended well, or tests were left out.
	find "$1" -name 'off-*.txt' -empty | while read -r file; do
		troubles "${file%.txt}" | sed "s|^|not ok guest: ${file%.txt}/kernel.log: |"
	done | tee "$1/off.txt"
}

# run_special FOLDER [NAME...]: after run_suites, run the suites that need a guest of their own.
run_special() {
	special=$1
	shift
	if is_chosen fbcon-map "$@"; then
		kernel_options='fbcon=map:01 drm_kms_helper.drm_fbdev_overalloc=200' \
			boot_counted "$special/map" 'modprobe vkms; nju-test 0 1' >"$special/map.txt"
		collect "$special/map"
	fi
	if is_chosen power-off "$@"; then
		run_power_off "$special"
	fi
}

# check_names FOLDER [NAME...]: give a failure for each NAME that has chosen no test.
check_names() {
	folder=$1
	shift
	for name; do
		case $name in all | -*) continue ;; esac
		sed -nE 's/^(not )?ok /:/p' "$folder"/*.txt | grep -qF ":$name" ||
			echo "not ok $name: no test's name begins so" | tee -a "$folder/names.txt"
	done
}

# as_ktap: turn the guests' results on standard input into one KTAP stream, line by line.
as_ktap() {
	echo 'KTAP version 1'
	number=0
	while IFS= read -r line; do
		case $line in
		'ok '*) printf 'ok %d %s\n' $((number += 1)) "${line#ok }" ;;
		'not ok '*) printf 'not ok %d %s\n' $((number += 1)) "${line#not ok }" ;;
		'#'*) printf '%s\n' "$line" ;;
		*) printf '# %s\n' "$line" ;;
		esac
	done
}

# tally FOLDER: repeat the failures, and print the totals. Fail unless some tests ran, and all of
# them passed.
tally() {
	folder=$1
	skipped=$(cat "$folder"/*.txt | grep -c '^ok .* # SKIP ') || :
	passed=$(($(cat "$folder"/*.txt | grep -c '^ok ' || :) - skipped))
	failed=$(cat "$folder"/*.txt | grep -c '^not ok ') || :
	sed -n 's/^not ok /# Failed: /p' "$folder"/*.txt
	[ $((passed + failed)) != 0 ] || echo "# No test ran."
	printf '%s passed, %s failed' "$passed" "$failed"
	[ "$skipped" = 0 ] || printf ', %s skipped' "$skipped"
	echo
	[ "$passed" != 0 ] && [ "$failed" = 0 ]
}
