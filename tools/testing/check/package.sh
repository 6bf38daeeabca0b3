#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Installing and removing, as a package and with "make install"
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/check/installing.sh"

# expect_completion LINE WORDS: what the tab key offers at the end of LINE
expect_completion() {
	offered=$(bash -c '. /usr/share/bash-completion/completions/nju-lcd
		read -ra COMP_WORDS <<<"$0"
		COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
		_nju_lcd
		echo "${COMPREPLY[*]}"' "$1")
	[ "$offered" = "$2" ] || die "\"$1\" is completed with \"$offered\", not \"$2\""
}

expect_whole_installation() {
	said "Left out: $bare, which has no headers"
	said "Left out: $ancient, which is older than 6.1"
	expect_installed
	expect_completion 'nju-lcd do' doctor
	expect_completion 'nju-lcd -d 6580 image --d' '--dither --display'
	expect_completion 'nju-lcd set backlight o' 'on off'
	expect_completion 'nju-lcd text -F 24' '24x2 24x3'
	# systemd-analyze only warns of a line that it does not know.
	logged systemd-analyze verify --man=no --recursive-errors=no nju-lcd-clock.service \
		nju-console@24x3.service
	[ ! -s $log ] || die "systemd warns: $(cat $log)"
	[ -z "$(find /etc/systemd -name 'nju*')" ] || die "a unit is enabled"
}

# Two initramfs images, as lists of their files. Only the first has one of our modules.
fake_initramfs() {
	mkdir -p /usr/local/sbin
	ln -sf /bin/cat /usr/local/sbin/lsinitramfs
	# shellcheck disable=SC2016 # for the script
	printf '%s\n' '#!/bin/sh' '{ echo new; find "/lib/modules/$3" -name "nju*"; } >"/boot/initrd.img-$3"' \
		>/usr/local/sbin/update-initramfs
	chmod +x /usr/local/sbin/update-initramfs
	echo "usr/lib/modules/$release/updates/dkms/nju6580.ko.xz" >"/boot/initrd.img-$release"
	echo usr/share/nju-lcd.txt >"/boot/initrd.img-$bare"
}

# expect_initramfs COUNT: the first is new, and has that many copies of nju6580.
expect_initramfs() {
	grep -qx new "/boot/initrd.img-$release" || die "the initramfs is the old one"
	[ "$(grep -c nju6580 "/boot/initrd.img-$release")" = "$1" ] || die "the initramfs is wrong"
	! grep -qx new "/boot/initrd.img-$bare" || die "an initramfs without our modules is new"
	fake_initramfs
}

try_package() {
	logged make -s -C /src deb
	fake_initramfs
	logged dpkg -i /src/build/*.deb
	expect_whole_installation
	expect_initramfs 1
	enable_units
	logged dpkg -P nju-lcd-dkms
	expect_initramfs 0
	expect_removed
}

# install_as RELEASE: "make install" fails on a 32-bit system that runs this kernel.
install_as() {
	fake uname "[ \"\$1\" != -r ] || exec echo $1"
	fake getconf 'exec echo 32'
	fails env PATH="$fake_path" make -s -C /src install
}

try_on_a_32_bit_pi() {
	install_as $ancient
	[ "$(wc -l <$log)" = 1 ] || die "not one line: $(cat $log)"
	expect_removed

	overlays=/boot/firmware/next/overlays
	install -D /dev/null $overlays/README
	echo os_prefix=next/ >/boot/firmware/config.txt
	install_as $bare
	said_last 'Install the 64-bit'
	expect_whole_installation
}

# Ubuntu's flash-kernel fills new/, and a trial boot renames that to current/.
try_a_staged_kernel() {
	mv /boot/firmware/next /boot/firmware/current
	overlays=/boot/firmware/current/overlays
	echo os_prefix=current/ >/boot/firmware/config.txt
	echo '/dts-v1/; /plugin/; &{/front-panel} { linux,keymap = <1>; };' |
		dtc -q -o $overlays/my-panel.dtbo -O dtb
	echo '/dts-v1/; /plugin/; &{/} { dropped; };' | dtc -q -o $overlays/stock.dtbo -O dtb
	for hook in 'run-parts --regex=nju /etc/kernel/postinst.d' 'apt-get install -y --reinstall hostname'; do
		install -D /dev/null /boot/firmware/new/overlays/README
		# shellcheck disable=SC2086 # a command
		logged $hook
		rm -r /boot/firmware/current
		mv /boot/firmware/new /boot/firmware/current
		expect_installed
		[ -s $overlays/my-panel.dtbo ] || die "$hook leaves map's overlay behind"
		[ ! -e $overlays/stock.dtbo ] || die "$hook copies an overlay that is not ours"
	done
}

# The packages are marked as if the installer had brought them, and it runs with a noexec /tmp.
try_autoremove() {
	# shellcheck disable=SC2086,SC2154 # lists of words, from common.sh
	logged apt-mark auto $command_packages $font_packages unifont device-tree-compiler dkms
	rm -rf /var/lib/nju-lcd
	mount -o remount,noexec /tmp
	fake_initramfs
	logged make -C /src install
	expect_initramfs 1
	mount -o remount,exec /tmp

	logged apt-get -y autoremove
	[ ! -e /usr/include/gif_lib.h ] || die "autoremove keeps the packages of the build"
	! ldd /usr/bin/nju-lcd /usr/lib/nju-lcd/*.so | grep 'not found' || die "a library has gone"
	logged ls /usr/bin/dtc /usr/share/unifont/unifont.hex
	logged dkms build --force "nju-lcd/$(version)" -k "$release"
	expect_installed

	enable_units
	echo dtoverlay=nju6436-serial >>/boot/firmware/config.txt
	logged make -s -C /src uninstall
	said '  /boot/firmware/config.txt'
	said "  $overlays/my-panel.dtbo"
	said 'sudo apt-mark auto '
	expect_initramfs 0
	expect_removed
}

try_a_source_in_usr_src() {
	copy=/usr/src/nju-lcd-$(version)
	cp -R /src "$copy"
	for target in install uninstall; do
		fails make -s -C "$copy" $target
		said_last 'move this folder'
		[ -e "$copy/README.md" ] || die "make $target has deleted its own source"
	done
	rm -r "$copy"
}

try_a_source_in_usr_src
try_package
try_on_a_32_bit_pi
try_a_staged_kernel
try_autoremove
