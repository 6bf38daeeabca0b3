#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Run the benchmark in the guest, and print the size of each module.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/vm/vm.sh"

# The part "pictures" runs on the host.
case ${*:-pictures} in pictures) "$top/tools/testing/pictures/benchmark.sh" ;; esac
[ "$*" != pictures ] || exit 0

build_guest bench
boot_counted "$out/benchmark" "nju-benchmark $*" | cat
finish "$out/benchmark"
printf '\n%-44s %8s\n' "Code and data of a module, $ARCH" bytes
(cd "$guest/modules" && "${CROSS_COMPILE}size" nju*.ko) | awk 'NR > 1 { printf "%-44s %8d\n", $6, $4 }'
