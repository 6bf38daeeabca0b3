# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Building the guest and running jobs in it. Source tools/common.sh first.

: "${top:?}" "${out:?}" "${jobs:?}"

# mirror FOLDER: copy the module sources there. Before 6.13, kbuild builds in place.
mirror() {
	mkdir -p "$1"
	(cd "$1" && find . -name '*.[ch]' ! -name '*.mod.c') | while read -r file; do
		[ -e "$top/$file" ] || rm "$1/$file"
	done
	(cd "$top" && find Kbuild options.mk drivers kunit -type f \
		\( -name Kbuild -o -name '*.mk' -o -name '*.[ch]' \) ! -name '*.mod.c') |
		while read -r file; do
			cmp -s "$top/$file" "$1/$file" || install -D -m 644 "$top/$file" "$1/$file"
		done
}

# add_program PROGRAM...: copy host programs, and their libraries, into the guest.
add_program() {
	for program; do
		program=$(command -v "$program")
		cp "$program" "$root/usr/bin/"
		ldd "$program" | grep -o '/[^ ]*' | while read -r library; do
			[ -e "$root$library" ] || install -D "$library" "$root$library"
		done
	done
}

add_modules() {
	release=$(cat "$kernel/include/config/kernel.release")
	mkdir -p "$root/lib/modules/$release"
	cp "$kernel/modules.builtin" "$kernel/modules.builtin.modinfo" "$root/lib/modules/$release"
	: >"$root/lib/modules/$release/modules.order"
	{
		find "$guest/modules" -name '*.ko'
		sed "s|^|$kernel/|; s|o\$|ko|" "$kernel/modules.order"
	} | xargs -d '\n' cp -t "$root/lib/modules/$release"
	PATH=$PATH:/sbin depmod -b "$root" "$release"
}

# build_guest bench|stress [coverage]: set $kernel and $guest, and build the guest's image.
build_guest() {
	need qemu-system-x86 busybox-static cpio kmod device-tree-compiler libdrm-dev \
		zlib1g-dev udev evtest ir-keytable libdrm-tests
	kernel=$("$top/tools/vm/kernel.sh" "$1")
	guest=$out/$(basename "$kernel")${2:+-$2}
	root=$guest/root

	mirror "$guest/modules"
	make -s -j"$jobs" -C "$kernel" M="$guest/modules" ${2:+GCOV_PROFILE=y} modules
	make -s -j"$jobs" -C "$kernel" M="$guest/modules/kunit" modules
	make -s -j"$jobs" -C "$top/tools" O="$out/programs"
	make -s -C "$top/dts" O="$out/overlays"

	rm -rf "$root"
	mkdir -p "$root/bin" "$root/usr/bin" "$root/board" "$root/overlays"
	cp /bin/busybox "$root/bin/"
	cp "$top/tools/vm/init" "$root/"
	cp "$out"/overlays/*.dtbo "$root/overlays/"
	install -D -t "$root/etc/udev/rules.d" "$top"/tools/install/*.rules
	add_program dtc udevadm evtest ir-keytable modetest "$out"/programs/nju-*
	add_modules
	dtc -q -o "$root/board/1-symbols.dtbo" "$top/kunit/models/board/symbols.dts"
	dtc -q -@ -o "$root/board/2-board.dtbo" "$top/kunit/models/board/board.dts"
	(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$guest/image"
}

# boot FOLDER JOB QEMU-OPTION...: run the shell text JOB in the guest. The kernel's log, and an
# archive of the guest's /out, go to FOLDER; the job talks to standard input and output.
boot() {
	run=$1
	rm -rf "$run"
	mkdir -p "$run"
	printf '%s\n' "$2" >"$run/job"
	shift 2
	(cd "$run" && cat "$guest/image" && echo job | cpio --quiet -o -H newc) >"$run/image"
	cpus=1
	! grep -qx CONFIG_SMP=y "$kernel/.config" || cpus=2
	options="console=ttyS0 panic=-1 oops=panic log_buf_len=4M norandmaps printk.devkmsg=on"
	options="$options fbcon=nodefer vt.global_cursor_default=0"
	# With -icount an instruction lasts a nanosecond, and so does a tick of the TSC.
	case $* in *-icount*) options="$options tsc=reliable tsc_early_khz=1000000" ;; esac

	timeout --foreground "${NJU_TIMEOUT:-900}" qemu-system-x86_64 -accel tcg -m 1024 -smp "$cpus" \
		-nodefaults -display none -no-reboot -kernel "$kernel/arch/x86/boot/bzImage" \
		-initrd "$run/image" -append "$options" \
		-chardev stdio,id=job,signal=off -serial "file:$run/kernel.log" -serial chardev:job \
		-serial "file:$run/out.tar" "$@" ${NJU_GDB:+-gdb "$NJU_GDB"} 2>"$run/qemu.log" ||
		echo "QEMU ended with status $?; 124 means that the guest hung" >>"$run/qemu.log"
	rm "$run/image"
}

# boot_counted FOLDER JOB: boot with counted time, which skips every idle moment.
boot_counted() {
	boot "$1" "$2" -icount shift=0,sleep=off </dev/null
}

# boot_with_host FOLDER JOB QEMU-OPTION...: boot with this machine's files at /host, read-only.
boot_with_host() {
	boot "$@" -virtfs local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap
}

# troubles FOLDER: print what went wrong with that run's guest, if anything did.
troubles() {
	grep -a -m 5 -E 'BUG:|WARNING:|Oops|Kernel panic|UBSAN:|Call Trace:|INFO: task' \
		"$1/kernel.log" || :
	grep -aq 'nju-job ended with status 0' "$1/kernel.log" ||
		{ echo "the job failed or did not end" && cat "$1/qemu.log"; }
	grep -aq 'power-off with 0 breaches' "$1/kernel.log" ||
		echo "the guest did not power off without a breach"
}

# finish FOLDER: die if that run went wrong, or else unpack what it left in /out.
finish() {
	[ -z "$(troubles "$1")" ] || die "$(troubles "$1"); see $1/kernel.log"
	mkdir -p "$1/out"
	tar -xf "$1/out.tar" -C "$1/out" -m
}
