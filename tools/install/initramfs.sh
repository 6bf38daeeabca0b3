#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Make each initramfs anew that holds one of our modules. Raspberry Pi OS copies the driver of
# every framebuffer there, and DKMS leaves the old copy, which the next boot would load.
set -eu

command -v update-initramfs >/dev/null || exit 0
status=0
for image in /boot/initrd.img-*; do
	release=${image#/boot/initrd.img-}
	[ -d "/lib/modules/$release" ] || continue
	lsinitramfs "$image" 2>/dev/null | grep -qE '/nju(-core|-char|6[0-9]{3})[.]ko' || continue
	update-initramfs -u -k "$release" && continue
	echo "error: $image has the old drivers. Run: sudo update-initramfs -u -k $release" >&2
	status=1
done
exit $status
