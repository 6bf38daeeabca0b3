#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# igt-build.sh PROGRAM...: build those tests, and print their folder. Debian's binary
# package of intel-gpu-tools leaves the tests out, so they come from its source package.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

need meson ninja-build pkg-config gcc flex bison xz-utils dpkg-dev libdrm-dev libpciaccess-dev \
	libkmod-dev libproc2-dev libunwind-dev libdw-dev libpixman-1-dev libcairo2-dev libudev-dev \
	libglib2.0-dev zlib1g-dev
work=$cache/igt

if [ ! -e "$work/build/build.ninja" ]; then
	say "Getting the source of intel-gpu-tools, into $work"
	rm -rf "$work"
	mkdir -p "$work/lists/partial" "$work/none"
	cd "$work"
	# shellcheck disable=SC2016 # apt's own notation
	apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian' \
		'Codename: bookworm' 'Component: main' | sort -u >sources.list
	for action in update 'source --download-only intel-gpu-tools'; do
		# shellcheck disable=SC2086 # a list of words
		apt-get -qq -o Dir::Etc::SourceList="$work/sources.list" -o Dir::Etc::SourceParts="$work/none" \
			-o Dir::State::Lists="$work/lists" -o Dir::Cache="$work" -o APT::Sandbox::User="$(id -un)" \
			$action >&2
	done
	dpkg-source -x ./*.dsc source >log 2>&1
	meson setup build source --auto-features=disabled -Dtests=enabled -Dlibunwind=enabled \
		-Dlibdrm_drivers= --buildtype=plain >log 2>&1 || die "$(tail log)"
fi

say "Building the IGT tests"
printf 'tests/%s\n' "$@" | xargs ninja -C "$work/build" >"$work/log" 2>&1 || die "$(tail "$work/log")"
echo "$work/build/tests"
