#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What headers.sh advises on each kind of Raspberry Pi that lacks its headers.
set -eu
top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tools/common.sh"

pi=$(mktemp -d)
trap 'rm -rf "$pi"' EXIT

# expect ARCHITECTURE FLAVOUR SOC KERNEL-FILE LAST-LINE
expect() {
	rm -rf "${pi:?}"/*
	mkdir -p "$pi/bin" "$pi/proc/device-tree" "$pi/boot/firmware"
	printf '#!/bin/sh\necho %s\n' "$1" >"$pi/bin/dpkg"
	chmod +x "$pi/bin/dpkg"
	printf 'raspberrypi,model\0brcm,%s\0' "$3" >"$pi/proc/device-tree/compatible"
	: >"$pi/boot/firmware/$4"
	said=$(PATH=$pi/bin:$PATH NJU_ROOT=$pi "$top/tools/install/headers.sh" \
		"/lib/modules/6.12.0+rpt-rpi-$2/build" 2>&1 | tail -n 1)
	case $said in *"$5"*) ;; *) die "for $1 $2 $3 $4, the advice is: $said" ;; esac
}

expect arm64 2712 bcm2712 kernel_2712.img 'apt install linux-headers-rpi-2712'
expect armhf v7l bcm2711 kernel7l.img 'apt install linux-headers-rpi-v7l'
expect armhf v8 bcm2711 kernel7l.img arm_64bit=0
expect armhf v8 bcm2711 kernel7.img 'Install the 64-bit'
expect armhf v8 bcm2837 kernel7.img arm_64bit=0
expect armhf v8 bcm2712 kernel7l.img 'Install the 64-bit'
