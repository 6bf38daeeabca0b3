#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Each way of installing goes over each release, which was installed in either way.
# RELEASED chooses among the releases.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/check/installing.sh"

try_package() {
	logged dpkg -i /src/build/*.deb
	expect_installed
	logged dpkg -P nju-lcd-dkms
	expect_removed
}

logged make -s -C /src deb
for commit in ${RELEASED:-1dfa600 22d16c4 8ce45ac ed8d002}; do
	say "  over $commit"
	old=$(unpack_release "$commit")
	logged make -s -C "$old" deb
	logged dpkg -i "$old"/build/*.deb
	try_package
	logged make -C "$old" install
	try_package

	logged make -C "$old" install
	[ "$commit" = 1dfa600 ] || enable_units
	units=$(find /etc/systemd -name 'nju*')
	logged make -C /src install
	expect_installed
	[ "$(find /etc/systemd -name 'nju*')" = "$units" ] || die "the enabled units have changed"
	logged make -C /src uninstall
	expect_removed
done
