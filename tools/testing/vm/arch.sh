# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034 # the variables are read by the scripts that source this
# The guest's architecture: ARCH, or else this machine's. Source tools/common.sh first.

: "${cache:?}"

host_arch=$(uname -m | sed s/aarch64/arm64/)
export ARCH="${ARCH:-$host_arch}"
case $ARCH in
x86_64)
	debian_arch=amd64 triplet=x86_64-linux-gnu image=arch/x86/boot/bzImage
	qemu=qemu-system-x86_64 qemu_package=qemu-system-x86
	;;
arm64)
	debian_arch=arm64 triplet=aarch64-linux-gnu image=arch/arm64/boot/Image
	qemu=qemu-system-aarch64 qemu_package=qemu-system-arm qemu_machine=virt qemu_cpu=cortex-a53
	;;
arm)
	debian_arch=armel triplet=arm-linux-gnueabi image=arch/arm/boot/zImage
	qemu=qemu-system-arm qemu_package=qemu-system-arm qemu_machine=virt,highmem=off
	qemu_cpu=cortex-a7
	;;
*) die "the simulator runs on x86_64, arm64 and arm, not on $ARCH" ;;
esac

if [ "$ARCH" = "$host_arch" ]; then
	export CROSS_COMPILE=
	compiler_packages="gcc libc6-dev"
else
	export CROSS_COMPILE="$triplet-"
	compiler_packages="gcc libc6-dev gcc-$(echo "$triplet" | tr _ -) libc6-dev-$debian_arch-cross"
fi
