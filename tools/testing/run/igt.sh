#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# igt.sh [PROGRAM...]: run the generic tests of IGT (intel-gpu-tools) on the NJU6580.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/vm/vm.sh"
. "$top/tools/testing/run/suites.sh"

[ -x "${IGT_TESTS:-}/core_auth" ] ||
	die "set IGT_TESTS to the tests folder of a build of IGT; Debian 12's package has no tests"
build_guest bench
[ $# != 0 ] || set -- core_auth core_getclient core_getstats core_getversion core_setmaster \
	core_setmaster_vs_auth fbdev kms_addfb_basic kms_prop_blob kms_getfb kms_properties \
	kms_invalid_mode kms_rmfb kms_atomic drm_read dumb_buffer

# Counted time would race ahead whenever the guest waits for the host's files.
rm -rf "$out/igt"
boot_with_host "$out/igt/guest" "set -- '$(realpath "$IGT_TESTS")' $*
$(cat "$top/tools/testing/run/igt-job")" </dev/null | while read -r result name; do
	if [ "$result" = SUCCESS ]; then
		echo "ok $name"
	elif [ "$result" = SKIP ]; then
		echo "# skipped $name"
	elif grep -q "^$name " "$top/tools/testing/run/igt-known"; then
		echo "# known: $(grep "^$name " "$top/tools/testing/run/igt-known")"
	else
		echo "not ok $name"
	fi
done | tee "$out/igt.txt"
mv "$out/igt.txt" "$out/igt/"
finish "$out/igt/guest"
tally "$out/igt"
