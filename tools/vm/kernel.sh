#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# kernel.sh bench|stress: build that kernel once, and print its build directory.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

flavour=$1
set -- "$top/tools/vm/bench.config"
[ "$flavour" = bench ] || set -- "$@" "$top/tools/vm/$flavour.config"

[ "$(uname -m)" = x86_64 ] ||
	die "the bench runs this machine's programs in an x86-64 guest, so it needs an x86-64 host"
need gcc libc6-dev make flex bison bc libelf-dev lz4 perl
source=$(kernel_source)
key=$({
	grep -h '^CONFIG_' "$@"
	echo "$source"
	head -n 6 "$source/Makefile"
	gcc --version
} | digest)
build=$cache/$flavour-$key

mkdir -p "$build"
exec 9>"$build/lock"
flock 9
if [ ! -e "$build/complete" ]; then
	say "Building the $flavour kernel, once, in $build (8 to 15 minutes on two cores)"
	configure "$source" "$build" "$@"
	{ make -C "$source" O="$build" -j"$jobs" bzImage modules 2>&1 && : >"$build/complete"; } |
		tee "$build/log" | {
		steps=0
		while read -r _ file; do
			steps=$((steps + 1))
			[ $((steps % 100)) != 0 ] || say "  $steps files, now at $file"
		done
	}
	if [ ! -e "$build/complete" ]; then
		tail -n 30 "$build/log" >&2
		die "the kernel did not build; see $build/log"
	fi
fi
echo "$build"
