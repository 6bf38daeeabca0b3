#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# headers.sh KDIR: succeed if modules can be built there, or else say what to install.
# The status is 2 for a kernel that is too old, and 3 for broken headers.
# NJU_ROOT names another system than this one.
set -eu

configured=$(sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' "$1/include/generated/utsrelease.h" 2>/dev/null) ||
	:
case $1 in
/lib/modules/*/build) release=$(basename "$(dirname "$1")") ;;
*) release=$configured ;;
esac

case $release in
[0-5].* | 6.0 | 6.0[!0-9]*)
	echo "error: Linux $release is too old; the drivers need 6.1 or later." >&2
	exit 2
	;;
esac

if [ -e "$1/include/config/auto.conf" ]; then
	[ ! -x "$1/scripts/mod/modpost" ] || exit 0
	echo "error: the headers in $1 cannot build modules, since they lack scripts/mod/modpost." \
		"Reinstall their packages, or run \"make modules_prepare\" there." >&2
	exit 3
fi
if [ "$1" != "/lib/modules/$release/build" ]; then
	echo "error: KDIR=$1 holds neither kernel headers nor a configured kernel" >&2
	exit 1
fi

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
case ${release##*-}/$(getconf LONG_BIT 2>/dev/null) in
v8/32 | v8+/32 | 2712/32)
	echo "This 32-bit system runs a 64-bit kernel, for which it has no headers."
	echo "Install the 64-bit Raspberry Pi OS."
	! can_boot_32_bits 2>/dev/null ||
		echo "Or boot the 32-bit kernel: put arm_64bit=0 in /boot/firmware/config.txt."
	;;
*)
	if [ -e "${NJU_ROOT:-}/etc/debian_version" ]; then
		echo "Install them with: sudo apt install $package"
	else
		echo "Install your system's package of them, which may be called $package."
	fi
	;;
esac
exit 1
