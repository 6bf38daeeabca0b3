#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# kernels.sh VERSION: build the drivers for each installed kernel, and name those left out.
# If that of the next boot is among them, it ends with what to do and fails.
set -eu
here=$(dirname "$0")
package=nju-lcd/$1

is_left_out() {
	[ "$(modinfo -k "$1" -F nju_left_out "$2" 2>/dev/null)" = Y ]
}

is_installed() {
	dkms status "$package" -k "$1" | grep -q installed
}

for folder in /lib/modules/*; do
	release=${folder##*/}
	status=0
	"$here/headers.sh" "$folder/build" 2>/dev/null || status=$?
	if [ $status = 2 ]; then
		[ ! -e "$folder/modules.builtin" ] || echo "Left out: $release, which is older than 6.1"
	elif [ $status != 0 ]; then
		[ ! -e "$folder/modules.builtin" ] || echo "Left out: $release, which has no headers"
	elif is_installed "$release" || dkms install "$package" -k "$release" >/dev/null 2>&1; then
		echo "Built for: $release"
		"/usr/src/nju-lcd-$1/tools/install/skipped.sh" "$folder/build"
		for module in nju6635 nju6636 nju6467 nju6580 nju6436; do
			! is_left_out "$release" $module ||
				echo "Skipping $module: it does not compile for this kernel"
		done
	else
		echo "Left out: $release; \"sudo dkms install $package -k $release\" tells why"
	fi
done

next=$("$here/next-kernel.sh")
[ -n "$next" ] || exit 0
"$here/headers.sh" "/lib/modules/$next/build"
if ! is_installed "$next" || is_left_out "$next" nju-core; then
	echo "error: no driver compiles for $next. Install a newer nju-lcd, or boot another kernel." >&2
	exit 1
fi
