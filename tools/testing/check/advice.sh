#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What headers.sh advises on each kind of Raspberry Pi that lacks its headers.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

pi=$(mktemp -d)
trap 'rm -rf "$pi"' EXIT

# expect BITS FLAVOUR SOC KERNEL-FILE LAST-LINE
expect() {
	rm -rf "${pi:?}"/*
	mkdir -p "$pi/bin" "$pi/etc" "$pi/proc/device-tree" "$pi/boot/firmware"
	printf '#!/bin/sh\necho %s\n' "$1" >"$pi/bin/getconf"
	chmod +x "$pi/bin/getconf"
	: >"$pi/etc/debian_version"
	printf 'raspberrypi,model\0brcm,%s\0' "$3" >"$pi/proc/device-tree/compatible"
	: >"$pi/boot/firmware/$4"
	said=$(PATH=$pi/bin:$PATH NJU_ROOT=$pi "$top/tools/install/headers.sh" \
		"/lib/modules/6.12.0+rpt-rpi-$2/build" 2>&1 | tail -n 1)
	case $said in *"$5"*) ;; *) die "for $1 $2 $3 $4, the advice is: $said" ;; esac
}

expect 64 2712 bcm2712 kernel_2712.img 'apt install linux-headers-rpi-2712'
expect 32 v7l bcm2711 kernel7l.img 'apt install linux-headers-rpi-v7l'
expect 32 v8 bcm2711 kernel7l.img arm_64bit=0
expect 32 v8 bcm2711 kernel7.img 'Install the 64-bit'
expect 32 v8 bcm2837 kernel7.img arm_64bit=0
expect 32 v8 bcm2712 kernel7l.img 'Install the 64-bit'

# An older kernel gets one line, and DKMS passes over it.
exclusive=$(sed -n "s/^BUILD_EXCLUSIVE_KERNEL='\(.*\)'/\1/p" "$top/dkms.conf")
for release in 4.19.97-v7+ 5.15.84-v8+ 6.0.12; do
	said=$("$top/tools/install/headers.sh" "/lib/modules/$release/build" 2>&1) || :
	[ "$said" = "error: Linux $release is too old; the drivers need 6.1 or later." ] ||
		die "for $release, the advice is: $said"
	! echo "$release" | grep -qE "$exclusive" || die "DKMS would build for $release"
done
for release in 6.1.0-rpi4-rpi-v8 6.12.25+rpt-rpi-2712 7.0.1 10.2.0; do
	echo "$release" | grep -qE "$exclusive" || die "DKMS would pass over $release"
done
