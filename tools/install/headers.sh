#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# headers.sh KDIR: succeed if modules can be built there, or else say what to install.
set -eu

[ ! -e "$1/include/config/auto.conf" ] || exit 0

case $1 in
/lib/modules/*/build) release=$(basename "$(dirname "$1")") ;;
*)
	echo "error: KDIR=$1 holds neither kernel headers nor a configured kernel" >&2
	exit 1
	;;
esac

case $release in
*-rpi-*) package=linux-headers-rpi-${release##*-rpi-} ;;
*) package=linux-headers-$release ;;
esac

exec >&2
echo "error: the headers of kernel $release are not installed."
case $package/$(dpkg --print-architecture 2>/dev/null) in
*-rpi-v8/armhf | *-rpi-2712/armhf)
	echo "This 32-bit system runs a 64-bit kernel, for which it has no headers."
	echo "Install the 64-bit Raspberry Pi OS or, up to the Pi 4, boot a 32-bit kernel:"
	echo "put arm_64bit=0 in /boot/firmware/config.txt."
	;;
*)
	echo "Install them with: sudo apt install $package"
	;;
esac
exit 1
