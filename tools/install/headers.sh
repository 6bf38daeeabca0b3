#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# headers.sh KDIR: succeed if modules can be built there, or else say what to install.
# NJU_ROOT names another system than this one.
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

# Whether a 32-bit kernel for this model is installed. Without one, arm_64bit=0 does not boot.
can_boot_32_bits() {
	case $(tr '\0' ' ' <"${NJU_ROOT:-}/proc/device-tree/compatible") in
	*bcm2711*) [ -e "${NJU_ROOT:-}/boot/firmware/kernel7l.img" ] ;;
	*bcm2837*) [ -e "${NJU_ROOT:-}/boot/firmware/kernel7.img" ] ;;
	*) false ;;
	esac
}

exec >&2
echo "error: the headers of kernel $release are not installed."
case $package/$(dpkg --print-architecture 2>/dev/null) in
*-rpi-v8/armhf | *-rpi-2712/armhf)
	echo "This 32-bit system runs a 64-bit kernel, for which it has no headers."
	echo "Install the 64-bit Raspberry Pi OS."
	! can_boot_32_bits 2>/dev/null ||
		echo "Or boot the 32-bit kernel: put arm_64bit=0 in /boot/firmware/config.txt."
	;;
*)
	echo "Install them with: sudo apt install $package"
	;;
esac
exit 1
