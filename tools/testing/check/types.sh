#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# sparse and W=1 on drivers/, and mypy on the Python. Any word from them fails.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/vm/vm.sh"

need sparse mypy python3-sphinx
/usr/bin/mypy --strict --no-error-summary --cache-dir "$out/mypy" "$top"/tools/wiring/*.py
/usr/bin/mypy --strict --no-error-summary --cache-dir /dev/null --follow-imports=skip \
	"$top/Documentation/conf.py"
kernel=$("$top/tools/testing/vm/kernel.sh" bench)
rm -rf "$out/types"
mirror "$out/types"
# This sparse cannot see the unlock at the end of a guard(), so lockdep checks the locks instead.
make -s -j"$jobs" -C "$kernel" M="$out/types" W=1 C=1 CF=-Wno-context modules \
	>"$out/types/log" 2>&1 || :
[ ! -s "$out/types/log" ] || die "$(cat "$out/types/log")"
[ -e "$out/types/nju6635.ko" ] || die "no module was built"
