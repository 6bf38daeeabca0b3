#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# kernels.sh VERSION: build the drivers for each installed kernel, and name those left out.
# If that of the next boot is among them, it ends with what to do and fails.
set -eu
here=$(dirname "$0")
package=nju-lcd/$1

is_installed() {
	dkms status "$package" -k "$1" | grep -q installed
}

for folder in /lib/modules/*; do
	release=${folder##*/}
	status=0
	"$here/headers.sh" "$folder/build" 2>/dev/null || status=$?
	if [ $status != 0 ] && [ ! -e "$folder/modules.builtin" ]; then
		continue
	elif [ $status = 1 ]; then
		echo "Left out: $release, which has no headers"
	elif [ $status = 2 ]; then
		echo "Left out: $release, which is older than 6.1"
	elif [ $status = 3 ]; then
		echo "Left out: $release, whose headers cannot build modules"
	elif is_installed "$release" || dkms install "$package" -k "$release" >/dev/null 2>&1; then
		echo "Built for: $release"
		"/usr/src/nju-lcd-$1/tools/install/missing.sh" "$folder/build" \
			"/var/lib/dkms/$package/$release"/*/module
	else
		echo "Left out: $release; \"sudo dkms install $package -k $release\" tells why"
	fi
done

next=$("$here/next-kernel.sh")
[ -n "$next" ] || exit 0
"$here/headers.sh" "/lib/modules/$next/build"
if ! is_installed "$next" || [ "$(modinfo -k "$next" -F nju_left_out nju-core)" = Y ]; then
	echo "error: no driver compiles for $next. Install a newer nju-lcd, or boot another kernel." >&2
	exit 1
fi
