#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Use each chip on Debian's arm64 kernel with 16 KiB pages, which is the page size of a Pi 5.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
ARCH=arm64
. "$top/tools/testing/stock/guest.sh"

if ! has_package "linux-headers-6.12-$(dpkg --print-architecture)"; then
	say "Skipped: this Debian has no linux-image-6.12-arm64-16k."
	exit 77
fi
build_stock_guest 16k
machine='-M virt -cpu cortex-a76'
tree=$guest/virt.dtb
# shellcheck disable=SC2086 # a list of options
"$qemu" $machine -m 1024 -nodefaults -display none -machine "dumpdtb=$tree" 2>/dev/null

boot_stock dots 'grep -q "^KernelPageSize: *16 kB" /proc/self/smaps
stock-job board nju6580-spi' board.dtbo nju6580-spi.dtbo
for overlay in nju6635-4bit nju6467-serial; do
	boot_stock $overlay "stock-job board $overlay" board.dtbo $overlay.dtbo
done
boot_stock spi 'stock-job board nju6436-spi nju6636-spi' board.dtbo nju6436-spi.dtbo nju6636-spi.dtbo
tally "$results"
