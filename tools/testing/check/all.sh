#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# all.sh [CHECK...]: run these checks of this folder, or the usual ones. A check ends with status 77
# if this Debian lacks a package for it. With NJU_NO_SKIPS set, that is a failure.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

[ $# != 0 ] || set -- style types bindings manual advice defconfigs fuzz size simulate kernels \
	packagers prefix package
for check; do
	[ -x "$top/tools/testing/check/$check.sh" ] || die "there is no check called $check"
done

skipped=0
for check; do
	say "Checking: $check"
	status=0
	"$top/tools/testing/check/$check.sh" || status=$?
	[ $status = 0 ] || [ "$status${NJU_NO_SKIPS:-}" = 77 ] || die "the check $check has failed"
	[ $status = 0 ] || skipped=$((skipped + 1))
done
echo "$(($# - skipped)) checks passed, $skipped skipped"
