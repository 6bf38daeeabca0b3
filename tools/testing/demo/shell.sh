#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A shell in the guest, under a live view of the display.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/vm/vm.sh"

build_guest bench
size=$(stty size 2>/dev/null | sed -n 's/^\([1-9].*\) /stty rows \1 cols /p')
say "Booting the simulator"
trap 'printf "\033[?6l\033[r\033[999H\n"' EXIT
NJU_TIMEOUT=0 boot_with_host "$out/shell" "$size
$(cat "$top/tools/testing/demo/shell-job")" -icount shift=0,sleep=on
finish "$out/shell"
