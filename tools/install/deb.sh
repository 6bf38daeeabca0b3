#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Build the Debian package, as build/nju-lcd-dkms_VERSION_ARCHITECTURE.deb.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

# shellcheck disable=SC2086 # a list of words
need build-essential debhelper dh-dkms device-tree-compiler $command_packages $font_packages
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir -p "$work/source" "$out"
cd "$top"
cp -R Makefile Kbuild options.mk dkms.conf README.md Documentation debian drivers dts tools \
	"$work/source"
(cd "$work/source" && dpkg-buildpackage -b --no-sign) >"$work/log" 2>&1 ||
	die "$(tail -n 20 "$work/log")"
package=nju-lcd-dkms_$(version)_$(dpkg --print-architecture).deb
cp "$work/$package" "$out/"
echo "$out/$package"
