#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The words that DKMS appends for a kernel that was built with clang reach kbuild.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/sources.sh"
unset ARCH
. "$top/tools/testing/vm/vm.sh"

need clang lld llvm
source=$(kernel_source)
bench=$("$top/tools/testing/vm/kernel.sh" bench)
objects=$out/clang
(
	export LLVM=1
	configure "$source" "$objects" "$top/tools/testing/vm/bench.config" \
		"$top/tools/testing/vm/$ARCH.config"
	make -s -j"$jobs" -C "$objects" modules_prepare
)
# The kernel with the same options has the same symbols.
cp "$bench/Module.symvers" "$objects/"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
make -s -C "$top" install DESTDIR="$work"
cd "$work"/usr/src/nju-lcd-*
command=$(dkms_command "$objects")
for words in 'CC=clang LD=ld.lld' LLVM=1; do
	make -s clean
	MAKEFLAGS="-s -j$jobs" sh -c "$command $words" >log 2>&1 || die "$(cat log)"
	[ ! -s log ] || die "with $words: $(cat log)"
	for module in nju-core nju-char nju6635 nju6636 nju6467 nju6580 nju6436; do
		readelf -p .comment $module.ko | grep -q clang || die "$words does not reach $module"
	done
done
