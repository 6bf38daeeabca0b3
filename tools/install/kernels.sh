#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# kernels.sh VERSION: build the drivers for each installed kernel, and name those left out.
# It fails if the running kernel has no headers.
set -eu

for folder in /lib/modules/*; do
	release=${folder##*/}
	if [ ! -e "$folder/build/include/config/auto.conf" ]; then
		[ ! -e "$folder/modules.builtin" ] || echo "Left out: $release, which has no headers"
	elif dkms status "nju-lcd/$1" -k "$release" | grep -q installed ||
		dkms install "nju-lcd/$1" -k "$release" >/dev/null 2>&1; then
		echo "Built for: $release"
		"/usr/src/nju-lcd-$1/tools/install/skipped.sh" "$folder/build"
	else
		echo "Left out: $release; \"sudo dkms install nju-lcd/$1 -k $release\" tells why"
	fi
done
exec "$(dirname "$0")/headers.sh" "/lib/modules/$(uname -r)/build"
