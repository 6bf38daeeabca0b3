# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# A guest that runs one of Debian's own kernels. Its drivers are built from the installed source,
# with dkms.conf's commands. Set ARCH, and source tools/common.sh, first.

: "${top:?}" "${out:?}" "${jobs:?}" "${command_packages:?}"
. "$top/tools/testing/vm/vm.sh"
. "$top/tools/testing/run/suites.sh"
. "$top/tools/testing/sources.sh"

# quietly COMMAND...: any output is a failure.
quietly() {
	"$@" >"$guest/log" 2>&1 || die "$* failed: $(cat "$guest/log")"
	! grep -v 'Skipping BTF' "$guest/log" || die "$* warns"
}

# build_drivers NAME WORDS: build as DKMS does, with WORDS appended to its command.
build_drivers() (
	cd "$guest"/staged/usr/src/nju-lcd-* || exit
	make -s clean
	MAKEFLAGS="-s -j$jobs" quietly sh -c "$(dkms_command "$headers") $2"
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
	cp "$guest"/modules/tools/testing/sim/*.ko "$modules"
}

# add_dependencies FILE...: copy Debian's modules that these need into the guest.
add_dependencies() {
	for name in $(/sbin/modinfo -F depends "$@" | tr , ' '); do
		add_debian_module "$name"
	done
}

add_debian_module() (
	file=$(find "$kernel" -name "$1.ko" -o -name "$1.ko.xz" | head -n 1)
	[ -n "$file" ] && [ ! -e "$modules/$1.ko" ] || exit 0
	xz -dcf "$file" >"$modules/$1.ko"
	add_dependencies "$modules/$1.ko"
)

build_userland() {
	make -s -j"$jobs" -C "$top/tools/testing" O="$guest" CC="${CROSS_COMPILE}gcc" \
		SYSROOT="$sysroot" command "$guest/nju-mmap"
	cp "$(in_sysroot busybox /bin /usr/bin)" "$root/bin/"
	add_program "$guest/command/nju-lcd" "$guest/nju-mmap"
	install -D -t "$root/usr/lib/nju-lcd" "$guest/command/nju-lcd-image.so"
	add_libraries "$guest/command/nju-lcd-image.so"
	cp "$top/tools/testing/vm/mounts" "$top/tools/testing/stock/init" "$root/"
	install -D "$top/tools/testing/stock/job" "$root/usr/bin/stock-job"
	install -D -t "$root/boot/firmware/overlays" "$guest"/overlays/nju*.dtbo
	install -D -t "$root/released" "$top/tools/testing/suites/released/1.2.0/wiring"
}

# build_stock_guest zero|16k MODULE...: set $kernel, $guest and $results, and build the guest's
# image. It also gets these of Debian's modules.
build_stock_guest() {
	# shellcheck disable=SC2086 # a list of words
	need $compiler_packages "$qemu_package" qemu-user cpio cpp device-tree-compiler kmod
	guest_packages="busybox-static $command_packages"
	get_userland
	source=$(kernel_source)
	kernel=$("$top/tools/testing/stock/kernel.sh" "$1")
	release=$(cat "$kernel/complete")
	headers=$kernel/usr/src/linux-headers-$release
	image=boot/vmlinuz-$release
	guest=$out/stock-$1
	root=$guest/root
	modules=$root/lib/modules/$release
	results=$guest/results
	rm -rf "$root" "$results" "$guest/staged" "$guest/overlays"
	mkdir -p "$root/bin" "$root/usr/bin" "$modules" "$results"
	shift

	env -u ARCH -u CROSS_COMPILE make -s -C "$top" install DESTDIR="$guest/staged"
	cp -R "$guest/staged/usr/share/nju-lcd/overlays" "$guest/"
	compile_board >"$guest/overlays/board.dtbo"

	build_drivers unchanged ''
	build_charlcd
	build_drivers charlcd "CONFIG_CHARLCD=m KBUILD_EXTRA_SYMBOLS=$guest/charlcd/Module.symvers"
	build_simulator
	add_dependencies "$root"/unchanged/*.ko "$modules"/*.ko
	for name in evdev "$@"; do
		add_debian_module "$name"
	done
	/sbin/depmod -b "$root" "$release" 2>/dev/null
	build_userland
	pack_image image
}

# boot_stock NAME JOB OVERLAY...: merge the overlays into $tree, as the firmware does, and run JOB.
# shellcheck disable=SC2086 # $machine is a list of QEMU's options
boot_stock() {
	name=$1 job=$2
	shift 2
	(cd "$guest/overlays" && fdtoverlay -i "${tree:?}" -o "$results/$name.dtb" "$@")
	start_qemu "$results/$name" "$job" \
		"console=ttyAMA0 initcall_blacklist=bcm2835_power_driver_init" ${machine:?} \
		-dtb "$results/$name.dtb" -icount shift=0,sleep=off \
		-serial "file:$results/$name/kernel.log" </dev/null
	tr -d '\r' <"$results/$name/kernel.log" | sed -nE '/^(ok|not ok|#) /p' >"$results/$name.txt"
	collect "$results/$name"
}
