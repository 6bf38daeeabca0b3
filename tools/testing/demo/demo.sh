#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Use each chip in the guest, show the display, and save it as build/demo.png.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/vm/vm.sh"

build_guest bench
boot_counted "$out/demo" "$(cat "$top/tools/testing/demo/demo-job")" | cat
finish "$out/demo"
cp "$out/demo/out/demo.png" "$out/demo.png"
echo "Saved as $out/demo.png"
