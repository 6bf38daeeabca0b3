#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# all.sh [CHECK...]: run these checks of this folder, or all of them.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

[ $# != 0 ] || set -- style types bindings manual advice fuzz size shell cross kernels prefix package
for check; do
	[ -x "$top/tools/testing/check/$check.sh" ] || die "there is no check called $check"
	say "Checking: $check"
	"$top/tools/testing/check/$check.sh"
done
