#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# "make install" with PREFIX and DESTDIR, on a system that has no dpkg.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

unset ARCH
"$top/tools/install/needs.sh"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/bin" "$work/empty"
ln -s /usr/bin/* "$work/bin"
rm "$work"/bin/dpkg* "$work"/bin/apt*

make_there() {
	PATH=$work/bin make -s -C "$top" DESTDIR="$work/root" PREFIX=/opt/lcd "$@"
}

mv "$work/bin/dtc" "$work"
! PKG_CONFIG_LIBDIR=$work/empty make_there install 2>"$work/log" || die "it installed without dtc"
grep -q 'try again: dtc .*libudev' "$work/log" || die "no word of what is missing: $(cat "$work/log")"
[ ! -e "$work/root" ] || die "something was installed"
mv "$work/dtc" "$work/bin"

make_there install
lcd=$work/root/opt/lcd
[ "$("$lcd/bin/nju-lcd" --version)" = "nju-lcd $(version)" ] || die "the command does not run"
readelf -S "$lcd/bin/nju-lcd" | grep -q '\.symtab' || die "the command is stripped"
grep -q =/opt/lcd/bin/nju-lcd "$lcd/lib/systemd/system/nju-lcd-clock.service" ||
	die "the unit does not follow PREFIX"
[ "$(cd "$work/root" && echo usr/*)" = usr/src ] || die "files are outside PREFIX"
make_there uninstall
[ -z "$(find "$work/root" -type f)" ] || die "left behind: $(find "$work/root" -type f)"
