#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Make a small Debian for the guest, once, and print its folder. It has a Pi's default user.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

packages="brightnessctl dbus device-tree-compiler fbset iproute2 ir-keytable kbd kmod \
libdrm2 libevdev2 libfdt1 libfribidi0 libgif7 libjpeg62-turbo libnetpbm11 libpng16-16 \
libunistring-dev lirc passwd python3-minimal sudo systemd systemd-sysv triggerhappy udev unifont"
debian=$cache/debian-system-$(sed '/^[[:space:]]*#/d' "$0" | digest)

if [ ! -e "$debian/complete" ]; then
	need mmdebstrap
	say "Making a Debian in $debian"
	as_root rm -rf "$debian"
	mkdir -p "$cache"
	# It gets this machine's package sources for as long as it needs them, but not apt's hooks.
	# shellcheck disable=SC2016 # for mmdebstrap's shell
	as_root mmdebstrap --quiet --variant=apt --include="$packages" \
		--dpkgopt='path-exclude=/usr/share/doc/*' --dpkgopt='path-exclude=/usr/share/locale/*' \
		--setup-hook='cp -RL /etc/apt/. "$1/etc/apt/"' \
		--setup-hook='grep -rlE "Invoke|Pre-Install" "$1/etc/apt/apt.conf.d" | xargs rm -f' \
		--customize-hook='rm -rf "$1/etc/apt/auth.conf.d" "$1/etc/apt/auth.conf"' \
		"$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)" "$debian" "" >&2
	# shellcheck disable=SC2016 # for the inner shell
	as_root chroot "$debian" sh -ec '
		for group in gpio i2c spi netdev; do groupadd -fr $group; done
		useradd -m -s /bin/sh -G adm,dialout,cdrom,sudo,audio,video,plugdev,games,users pi
		usermod -a -G input,render,netdev,gpio,i2c,spi pi
		echo "pi ALL=(ALL) NOPASSWD: ALL" >/etc/sudoers.d/pi
		echo raspberrypi >/etc/hostname
		echo "127.0.0.1 localhost raspberrypi" >/etc/hosts
		systemd-machine-id-setup 2>/dev/null
		: >/complete'
fi
echo "$debian"
