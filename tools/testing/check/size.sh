#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What "make install" adds to a Debian 12 for x86-64 that can already build a module
# may not pass the limit.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/apt.sh"

limit_mb=55
base="build-essential dkms systemd udev python3 perl kbd device-tree-compiler"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# closure PACKAGE...: what apt would install for these on a system that has no package at all
closure() {
	private_apt "$work/apt" bookworm amd64 -s --no-install-recommends install "$@" 2>&1 |
		awk '$1 == "Inst" { print $2 }' | sort
}

private_apt "$work/apt" bookworm amd64 update
# shellcheck disable=SC2086 # lists of words
{
	closure $base >"$work/base"
	closure $base $install_packages >"$work/all"
}
comm -13 "$work/base" "$work/all" >"$work/added"
grep -qx unifont "$work/added" || die "apt did not resolve the packages"
bytes=$(/usr/lib/apt/apt-helper cat-file "$work"/apt/lists/*_Packages* | awk '
	NR == FNR { added[$1] = 1 }
	$1 == "Package:" { name = $2 }
	$1 == "Installed-Size:" && name in added { size[name] = $2 }
	END { for (name in size) sum += size[name]; printf "%d", sum * 1024 }' "$work/added" -)
echo "make install adds $(wc -l <"$work/added") packages and $(((bytes + 999999) / 1000000)) MB"
[ "$bytes" -le $((limit_mb * 1000000)) ] || die "that is over the limit of $limit_mb MB"
