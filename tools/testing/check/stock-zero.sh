#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Use each chip on Debian's kernel for the Pi Zero, on QEMU's Pi Zero.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
ARCH=arm
. "$top/tools/testing/stock/guest.sh"

has_package "gcc-12-$triplet" || { say "Skipped: this Debian has no GCC 12 for armel." && exit 77; }
need "gcc-12-$triplet"
build_stock_guest zero i2c-bcm2835 spi-bcm2835
machine='-M raspi0 -m 512'
tree=$guest/bcm2835-rpi-zero.dtb
cp "$kernel/usr/lib/linux-image-$release/${tree##*/}" "$tree"

boot_stock mainline 'stock-job mainline' nju6580-serial.dtbo

# Correct the tree with the commands of the manual.
sed -n '/^Mainline/,$s/^  \(fdtput .*\)/\1/p' "$top/Documentation/other-boards.rst" |
	TREE=$tree sh -e
boot_stock corrected 'stock-job corrected' nju6636-spi.dtbo nju6635-i2c.dtbo

for overlay in nju6635-4bit nju6635-8bit nju6636-8bit nju6636-serial nju6467-serial \
	nju6580-serial; do
	boot_stock $overlay "stock-job tap $overlay" $overlay.dtbo
done
# QEMU's Pi has no GPIO inputs and no SPI controller, so these chips are on the simulated board.
boot_stock spi 'stock-job board nju6436-spi nju6636-spi' board.dtbo nju6436-spi.dtbo nju6636-spi.dtbo
tally "$results"
