#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The ways in which Yocto, Buildroot and unusual copies of the source run make
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/sources.sh"
. "$top/tools/testing/kernel-source.sh"

unset ARCH
need git kmod
source=$(kernel_source)
objects=$("$top/tools/testing/vm/kernel.sh" bench)
release=$(cat "$objects/include/config/kernel.release")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
copy_work_tree "$work/copy"
cd "$work/copy"
make -s clean

# expect_modules FOLDER
expect_modules() {
	[ "$(find "$1" -name 'nju*.ko' | wc -l)" = 7 ] || die "$1 lacks modules"
}

# one_line FOLDER WORDS: make fails there with one line.
one_line() {
	! make -s -C "$1" KDIR="$objects" 2>"$work/log" || die "make works in $1"
	[ "$(grep -c "$2" "$work/log") $(wc -l <"$work/log")" = "1 1" ] || die "$(cat "$work/log")"
}

# A clone that Windows would make
git init -q
git add -A
git -c user.name=test -c user.email=test@nju-lcd.invalid commit -qm test
git -c core.autocrlf=true clone -q . "$work/clone"
cd "$work/clone"

printf '#!/bin/sh\n: >%s/compiled\nexec gcc "$@"\n' "$work" >"$work/cc"
chmod +x "$work/cc"
make -s -j"$jobs" KERNEL_SRC="$source" O="$objects" CC="$work/cc"
[ -e "$work/compiled" ] || die "CC does not reach kbuild"
make -s KERNEL_SRC="$source" O="$objects" MODLIB="$work/yocto" DEPMOD=true modules_install
expect_modules "$work/yocto"
make -s KDIR="$source" O="$objects" INSTALL_MOD_PATH="$work/root" DEPMOD=true modules_install
expect_modules "$work/root/lib/modules/$release"

# After a build, and with a relative DESTDIR
make -s install DESTDIR=pkg
[ "$(find . -name pkg)" = ./pkg ] || die "the files are scattered: $(find . -name pkg)"
[ -x pkg/usr/bin/nju-lcd ] || die "the command is not in pkg"
! find pkg/usr/src -name '*.o' -o -name '*.cmd' | grep . || die "the source has objects in it"
! make -s install DESTDIR=pkg PKG_CONFIG=no-such-config 2>"$work/log" || die "PKG_CONFIG is ignored"
grep -q 'try again: no-such-config' "$work/log" || die "$(cat "$work/log")"

make -s help >"$work/log"
sed -n 's/^\.PHONY://p' Makefile | tr ' ' '\n' | grep -vxE '|skipped|list|headers|help' |
	while read -r target; do
		grep -q "^  $target " "$work/log" || die "make help lacks $target"
	done

cd "$work/copy"
make -s -j"$jobs" -C "$objects" M="$PWD" modules
expect_modules .

mv "$work/copy" "$work/a copy"
one_line "$work/a copy" 'has a space'
find "$work/clone" -name '*.sh' -exec chmod -x {} +
one_line "$work/clone" 'run bits'
