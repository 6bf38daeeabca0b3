#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Build the installed source with dkms.conf's commands, against Debian's kernel for the Pi Zero,
# and use each chip on that kernel in QEMU. It builds no kernel.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
. "$top/tools/testing/vm/vm.sh"
. "$top/tools/testing/suites/suites.sh"

export ARCH=arm CROSS_COMPILE=arm-linux-gnueabi-
debian_arch=armel triplet=arm-linux-gnueabi qemu=qemu-system-arm
guest_packages="busybox-static $command_packages"
has_package gcc-12-$triplet || { say "Skipped: this Debian has no GCC 12 for armel." && exit 77; }
need gcc-$triplet gcc-12-$triplet libc6-dev-armel-cross qemu-system-arm qemu-user cpio kmod
get_userland
source=$(kernel_source)
kernel=$("$top/tools/testing/stock/kernel.sh")
release=$(cat "$kernel/complete")
headers=$kernel/usr/src/linux-headers-$release
image=boot/vmlinuz-$release
guest=$out/stock
root=$guest/root
results=$guest/results
rm -rf "$root" "$results" "$guest/staged"
mkdir -p "$root/bin" "$root/lib/modules/$release" "$root/usr/bin" "$results"

# quietly COMMAND...: any output is a failure.
quietly() {
	"$@" >"$guest/log" 2>&1 || die "$* failed: $(cat "$guest/log")"
	! grep -v 'Skipping BTF' "$guest/log" || die "$* warns"
}

# build_drivers NAME WORDS: as DKMS does, with WORDS appended
build_drivers() (
	cd "$guest"/staged/usr/src/nju-lcd-*
	make -s clean
	# shellcheck disable=SC2016 # for bash
	command=$(kernel_source_dir=$headers bash -c '. ./dkms.conf && echo "${MAKE[0]}"')
	MAKEFLAGS="-s -j$jobs" quietly sh -c "$command $2"
	install -D -t "$root/$1" nju*.ko
)

# Raspberry Pi's kernels have charlcd, and Debian's lack it.
build_charlcd() {
	install -D -m 644 -t "$guest/charlcd" "$source"/drivers/auxdisplay/charlcd.[ch]
	echo 'obj-m := charlcd.o' >"$guest/charlcd/Kbuild"
	quietly make -s -C "$headers" M="$guest/charlcd" modules
	install -D -t "$root/charlcd" "$guest/charlcd/charlcd.ko"
}

build_simulator() {
	mirror "$guest/modules"
	# The models take a font from the kernel's source.
	quietly make -s -j"$jobs" -C "$headers" M="$guest/modules/tools/testing/sim" \
		SIM_HEADERS_ONLY=1 KCFLAGS="-idirafter $source/lib" modules
	cp "$guest"/modules/tools/testing/sim/*.ko "$root/lib/modules/$release"
	find "$kernel/lib/modules" -regextype egrep -regex \
		'.*/(drm_(kms|shmem)_helper|fb_sys_fops|sys(copyarea|fillrect|imgblt)|evdev|matrix-keymap|rc-core)\.ko' \
		-exec cp -t "$root/lib/modules/$release" {} +
	PATH=$PATH:/sbin depmod -b "$root" "$release" 2>/dev/null
}

build_userland() {
	make -s -j"$jobs" -C "$top/tools/testing" O="$guest" CC="${CROSS_COMPILE}gcc" \
		SYSROOT="$sysroot" command
	cp "$(in_sysroot busybox /bin /usr/bin)" "$root/bin/"
	add_program "$guest/command/nju-lcd"
	install -D -t "$root/usr/lib/nju-lcd" "$guest/command/nju-lcd-image.so"
	add_libraries "$guest/command/nju-lcd-image.so"
	cp "$top/tools/testing/vm/mounts" "$top/tools/testing/stock/init" "$root/"
	install -D "$top/tools/testing/stock/job" "$root/usr/bin/stock-job"
	install -D -t "$root/boot/firmware/overlays" "$guest"/staged/usr/share/nju-lcd/overlays/*.dtbo
	install -D -t "$root/released" "$top/tools/testing/suites/released/1.2.0/wiring"
}

# boot_zero NAME JOB OVERLAY...: merge the overlays into $tree, as the firmware does.
boot_zero() {
	name=$1 job=$2
	shift 2
	(cd "$guest/overlays" && fdtoverlay -i "$tree" -o "$results/$name.dtb" "$@")
	start_qemu "$results/$name" "$job" \
		"console=ttyAMA0 initcall_blacklist=bcm2835_power_driver_init" \
		-M raspi0 -m 512 -dtb "$results/$name.dtb" -icount shift=0,sleep=off \
		-serial "file:$results/$name/kernel.log" </dev/null
	tr -d '\r' <"$results/$name/kernel.log" | sed -nE '/^(ok|not ok|#) /p' >"$results/$name.txt"
	collect "$results/$name"
}

env -u ARCH -u CROSS_COMPILE make -s -C "$top" install DESTDIR="$guest/staged"
build_drivers unchanged ''
build_charlcd
build_drivers charlcd "CONFIG_CHARLCD=m KBUILD_EXTRA_SYMBOLS=$guest/charlcd/Module.symvers"
build_simulator
build_userland
pack_image image

rm -rf "$guest/overlays"
cp -R "$guest/staged/usr/share/nju-lcd/overlays" "$guest/"
cpp -nostdinc -undef -x assembler-with-cpp "$top/tools/testing/sim/board/board.dts" |
	dtc -q -@ -o "$guest/overlays/board.dtbo"
cd "$guest"
tree=$guest/bcm2835-rpi-zero.dtb
cp "$kernel/usr/lib/linux-image-$release/${tree##*/}" "$tree"
# shellcheck disable=SC2016 # for the guest
boot_zero mainline 'modprobe -a drm_kms_helper drm_shmem_helper
insmod /unchanged/nju-core.ko; insmod /unchanged/nju6580.ko
echo dtoverlay=nju6636-spi >/boot/firmware/config.txt
for words in "GPIO 4 .* pin controller" "lacks .* labels"; do
	nju-lcd doctor | grep -q "$words" || printf "not "
	echo "ok stock.doctor [$words]"
done' nju6580-serial.dtbo

# Troubleshooting's lines for mainline's tree
sed -n '/^Mainline/,$s/^  \(fdtput .*\)/\1/p' "$top/Documentation/troubleshooting.rst" |
	TREE=$tree sh -e
for overlay in overlays/nju*-spi.dtbo overlays/nju6635-i2c.dtbo; do
	fdtoverlay -i "$tree" -o merged.dtb "$overlay"
done

for overlay in nju6635-4bit nju6635-8bit nju6636-8bit nju6636-serial nju6467-serial \
	nju6580-serial; do
	boot_zero $overlay "stock-job tap $overlay" $overlay.dtbo
done
# QEMU's Pi has no inputs, and no SPI lines to watch.
boot_zero spi 'stock-job board nju6436-spi nju6636-spi' board.dtbo nju6436-spi.dtbo nju6636-spi.dtbo
tally "$results"
