#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The build against Debian's own headers is clean, and a driver that does not compile costs no other.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

unset ARCH
need "linux-headers-$(dpkg --print-architecture)" kmod
# Those are 6.1 on Debian 12.
kdir=/usr/src/$(dpkg-query -W -f '${Depends}' "linux-headers-$(dpkg --print-architecture)" | cut -d ' ' -f 1)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$top"
cp -R --parents Makefile Kbuild options.mk drivers tools/install "$work"
cd "$work"
make -s clean

# Debian's kernel has no charlcd, so the modules are made as for one that has, and not linked to it.
build() {
	make -s -j"$jobs" KDIR="$kdir" "$@" >log 2>&1
}

build W=1 CONFIG_CHARLCD=m KBUILD_MODPOST_WARN=1 || die "$(cat log)"
! grep -vE 'modpost: "charlcd_|Skipping BTF' log || die "the build was not clean"

echo '#error as on a later kernel' >>drivers/drm/nju6580-kms.c
build CONFIG_CHARLCD=m KBUILD_MODPOST_WARN=1 || die "$(cat log)"
[ "$(grep '^Skipping nju' log)" = "Skipping nju6580: it does not compile for this kernel" ] ||
	die "$(cat log)"
for module in nju6635 nju6636 nju6467 nju6436; do
	/sbin/modinfo -F alias $module.ko | grep -q "njr,$module" || die "$module was lost"
done
[ "$(/sbin/modinfo -F nju_left_out nju6580.ko)" = Y ] || die "nothing stands for nju6580"
