#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# kernel.sh bench|stress|rt: build that kernel once, and print its build directory.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/kernel-source.sh"
. "$top/tools/testing/vm/arch.sh"

flavour=$1
set -- "$top/tools/testing/vm/bench.config" "$top/tools/testing/vm/$ARCH.config"
[ "$flavour" = bench ] || set -- "$@" "$top/tools/testing/vm/$flavour.config"

# shellcheck disable=SC2086 # a list of words
need $compiler_packages make flex bison bc libelf-dev lz4 perl
source=$(kernel_source)
if [ "$ARCH" = x86_64 ] && [ ! -e "$source/drivers/of/empty_root.dts" ]; then
	die "on a PC this kernel has no device tree, which came with 6.9; add ARCH=arm64"
fi
key=$({
	grep -h '^CONFIG_' "$@"
	echo "$source"
	head -n 6 "$source/Makefile"
	"${CROSS_COMPILE}gcc" --version
} | digest)
build=$cache/$flavour-$ARCH-$key

mkdir -p "$build"
exec 9>"$build/lock"
flock 9
if [ ! -e "$build/complete" ]; then
	say "Building the $flavour kernel for $ARCH, once, in $build (8 to 15 minutes on two cores)"
	configure "$source" "$build" "$@"
	# KCSAN is to watch the drivers, and not to list the kernel's own races.
	{ make -C "$source" O="$build" -j"$jobs" KCSAN_SANITIZE=n "${image##*/}" modules 2>&1 &&
		: >"$build/complete"; } |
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
