#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The manual builds, has up-to-date wiring pages, and names every option, parameter and sysfs file.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

need python3-sphinx device-tree-compiler cpp groff-base
cd "$top"
tools/testing/check/wiring.sh
/usr/bin/python3 -B -m sphinx -q -E -W --keep-going Documentation "$out/manual"
sed -n 's/](/\n&/gp' README.md | sed -n 's/^](\([^)#]*\).*/\1/p' | while read -r link; do
	[ -e "$link" ] || die "README.md links to $link, which is not there"
done

[ -z "$(groff -man -ww -z tools/nju-lcd/nju-lcd.1 2>&1)" ] || die "nju-lcd.1 is malformed"
# shellcheck disable=SC2086 # a list of words
need ${command_packages:?}
make -s -C tools/nju-lcd O="$out/command"
sed -n 's/^	{ "\([a-z-]*\)", .*/\1/p' tools/nju-lcd/main.c | while read -r command; do
	grep -qw -e "$command" tools/nju-lcd/completion.bash || die "the completion lacks $command"
	help=$("$out/command/nju-lcd" "$command" --help)
	for word in "$command" $(echo "$help" | grep -o -e '--[a-z][a-z-]*'); do
		tr -d '\134' <tools/nju-lcd/nju-lcd.1 | grep -qw -e "$word" || die "nju-lcd.1 lacks $word"
	done
done

make -s -C dts O="$out/overlays"
for overlay in dts/*.dts; do
	name=$(basename "$overlay" .dts)
	entry=$(sed -n "/^Name: *${name%-pi5}\$/,/^Name:/p" dts/README)
	grep -qx "Name: *$name" dts/README || die "dts/README has no entry for $name"
	for parameter in $(fdtget -p "$out/overlays/$name.dtbo" /__overrides__ |
		sed 's/^key[0-5][0-4]$/key<row><column>/'); do
		echo "$entry" | grep -qE "^(Params:)? +$parameter " ||
			die "dts/README does not describe $parameter of $name"
	done
done

grep -rhoE '((DEVICE|BIN)_ATTR_R[WO]|__ATTR)\([a-z_0-9]+' drivers | sed 's/.*(//' |
	while read -r file; do
	grep -q "^What:.*/$file\$" Documentation/ABI/testing/* ||
		die "Documentation/ABI does not describe $file"
done
