#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# mutate.sh [PATTERN...]: halve each time in the drivers in turn, or those whose names match,
# and expect a violation from the suite "timing". The file "survivors" lists those that give none.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/vm/vm.sh"

# Print "NAME FILE LINE FIELD" for each timing value. A name is a table and a field, or a macro.
list_values() {
	(cd "$top" && awk '
		/^(static )?const struct .* = \{/ { match($0, /[a-z0-9_]+ = /); table = substr($0, RSTART, RLENGTH - 3) }
		/^#define NJU.*_(WAKE_._NS|SUPPLY_MS|OFF_US)\t|^#define NJU6580_SETTLE_MS/ { print $2, FILENAME, FNR, $2 }
		/^\t*\.|^const struct nju_power_timing/ {
			part = /^\t\.(write|clear) = / ? substr($1, 2) "." : ""
			for (rest = $0; match(rest, /\.(t_[a-z]+|pw_[a-z]+|re[a-z]+_us|[a-z]+_ns) = [0-9]/);) {
				field = substr(rest, RSTART + 1, RLENGTH - 5)
				print table "." part field, FILENAME, FNR, field
				rest = substr(rest, RSTART + RLENGTH)
			}
		}' drivers/core/supply.c drivers/*/nju6*.c)
}

# add_mutant NAME FILE LINE FIELD: build the module that this changes, for the instant board.
add_mutant() {
	module=$(basename "$2" .c | sed 's/-.*//; s/^supply$/nju-core/')
	sed -E "$3s/\\b($4( = |[[:space:]]+\\(?))([0-9]+)/\\1\\3 \\/ 2/" "$top/$2" >"$work/$2"
	! cmp -s "$top/$2" "$work/$2" || die "cannot halve $1"
	make -s -j"$jobs" -C "$kernel" M="$work" modules
	add_instant "$work/$module.ko" "$root/mutants/$1"
	cp "$top/$2" "$work/$2"
}

build_guest bench
work=$guest/mutant
mirror "$work"
list_values | grep -F "$(printf '%s\n' "$@")" >"$work/values" || die "no timing value is called $*"
while read -r name file line field; do
	add_mutant "$name" "$file" "$line" "$field"
done <"$work/values"
pack_image image

boot_counted "$out/mutate" "$(cat "$top/tools/testing/run/mutate-job")" | tee "$out/mutate.txt"
finish "$out/mutate"
[ "$(grep -cE '^(caught|survived) ' "$out/mutate.txt")" = "$(wc -l <"$work/values")" ] ||
	die "not every mutant ran"

status=0
while read -r verdict name _; do
	listed=survived
	grep -q "^${name}[[:space:]]" "$top/tools/testing/run/survivors" || listed=caught
	[ "$verdict" = "$listed" ] || { say "not as tools/testing/run/survivors says: $name" && status=1; }
done <"$out/mutate.txt"
echo "$(grep -c ^caught "$out/mutate.txt") caught, $(grep -c ^survived "$out/mutate.txt") survived"
exit $status
