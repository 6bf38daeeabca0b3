#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Build the Debian package, as build/nju-lcd-dkms_VERSION_all.deb.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

need build-essential debhelper dh-dkms device-tree-compiler
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir -p "$work/source" "$out"
cd "$top"
cp -R Makefile Kbuild options.mk dkms.conf README.md Documentation debian drivers dts tools \
	"$work/source"
(cd "$work/source" && dpkg-buildpackage -b --no-sign) >"$work/log" 2>&1 ||
	die "$(tail -n 20 "$work/log")"
cp "$work/nju-lcd-dkms_$(version)_all.deb" "$out/"
echo "$out/nju-lcd-dkms_$(version)_all.deb"
