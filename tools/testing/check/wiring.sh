#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The wiring pages are up to date and safe, and the check for that notices each kind of fault.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

need python3 make cpp device-tree-compiler
make -s -C "$top/dts" O="$out/overlays"
copy=$out/broken-wiring

check() {
	/usr/bin/python3 -B "$top/tools/wiring" check "$1" "$out/overlays"
}

# refuses FILE SED-SCRIPT WORDS: with that edit, the check fails and says the words.
refuses() {
	rm -rf "$copy"
	mkdir -p "$out"
	cp -R "$top/Documentation/wiring" "$copy"
	touch "$copy/$1"
	sed -i "$2" "$copy/$1"
	! complaint=$(check "$copy" 2>&1) || die "the wiring check accepts $2 in $1"
	echo "$complaint" | grep -q "$3" || die "the wiring check does not say '$3': $complaint"
}

check "$top/Documentation/wiring"
refuses nju6636.toml 's/ON = "GPIO12"/ON = "GPIO20"/' 'nju6636-spi: GPIO 20 .* is on two nets'
refuses nju6436.toml 's/"GPIO24"/"GPIO23"/' 'two outputs share a net'
refuses nju6580.toml 's/6800 = "open", 8080 = "open" }, output/6800 = "GND", 8080 = "GND" }, output/' \
	'DREQ (1) is on the supply'
refuses nju6467.toml 's/RESET = "GPIO12"/RESET = "GPIO13"/' 'serial.rw: GPIO 13 .* is on two nets'
refuses nju6467.toml 's/"pin_cs", 21, 25/"pin_cs", 21, 13/' 'audio: GPIO 13 .* is on two nets'
refuses nju6467.toml 's/"pin_cs", 21, 25/"pin_cs", 21, 22/' 'an audio board needs'
refuses nju6436.toml 's/"pin_mode", 22, 25/"pin_mode", 22, 13/' 'both use GPIO 13'
# shellcheck disable=SC2016 # the page's own quotes
{
	refuses nju6635.toml 's/and never open\./See ``pin_reset``./' 'pin_reset, which nju6635-i2c lacks'
	refuses nju6636.toml 's/with no pull-up\./See ``pin_reset``./' 'spi.rst names pin_reset without'
}
refuses nju6636.toml 's/number = "46"/number = "45"/' 'pad 45 is both'
refuses nju6635.toml 's/RESET = "GPIO12"/DB0 = "GPIO12", DB1 = "GPIO4", DB2 = "GPIO7"/' \
	'may only move, add or remove wires'
refuses nju6635-spare.svg '' "belongs to no circuit's page"
refuses nju6635-4bit.rst '/image::/d' 'is out of date'
rm -rf "$copy"
