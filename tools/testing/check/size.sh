#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What "make install" adds to a Debian that can already build a module may not pass the limit.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

limit_mb=55
base="build-essential dkms systemd udev python3 perl kbd device-tree-compiler"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
: >"$work/status"

# closure PACKAGE...: what apt would install for these on a system that has no package at all
closure() {
	apt-get -s -o Dir::State::status="$work/status" --no-install-recommends install "$@" |
		awk '$1 == "Inst" { print $2 }' | sort
}

as_root apt-get -qq update
# shellcheck disable=SC2086 # lists of words
{
	closure $base >"$work/base"
	closure $base $install_packages >"$work/all"
}
comm -13 "$work/base" "$work/all" >"$work/added"
grep -qx unifont "$work/added" || die "apt did not resolve the packages"
bytes=$(xargs apt-cache --no-all-versions show <"$work/added" |
	awk '$1 == "Installed-Size:" { sum += $2 } END { printf "%d", sum * 1024 }')
echo "make install adds $(wc -l <"$work/added") packages and $(((bytes + 999999) / 1000000)) MB"
[ "$bytes" -le $((limit_mb * 1000000)) ] || die "that is over the limit of $limit_mb MB"
