# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Building the guest and running jobs in it. Source tools/common.sh first.

: "${top:?}" "${out:?}" "${jobs:?}" "${font_packages:?}"
. "$top/tools/testing/kernel-source.sh"
. "$top/tools/testing/vm/arch.sh"
. "$top/tools/testing/vm/userland.sh"

# mirror FOLDER: copy the module sources there. Before 6.13, kbuild builds in place.
mirror() {
	mkdir -p "$1"
	(cd "$1" && find . -name '*.[ch]' ! -name '*.mod.c' ! -name font-table.h) | while read -r file; do
		[ -e "$top/$file" ] || rm "$1/$file"
	done
	(cd "$top" && find Kbuild options.mk drivers kunit tools/testing/sim -type f \
		\( -name Kbuild -o -name '*.mk' -o -name '*.[ch]' -o -name '*.txt' -o -name '*.awk' \) \
		! -name '*.mod.c') |
		while read -r file; do
			cmp -s "$top/$file" "$1/$file" || install -D -m 644 "$top/$file" "$1/$file"
		done
}

add_modules() {
	release=$(cat "$kernel/include/config/kernel.release")
	mkdir -p "$root/lib/modules/$release"
	cp "$kernel/modules.builtin" "$kernel/modules.builtin.modinfo" "$root/lib/modules/$release"
	: >"$root/lib/modules/$release/modules.order"
	{
		printf '%s\n' "$guest"/modules/*.ko "$guest"/modules/tools/testing/sim/*.ko \
			"$guest/modules/kunit/nju-kunit.ko"
		sed "s|^|$kernel/|; s|[.]o\$|.ko|" "$kernel/modules.order"
	} | xargs -d '\n' cp -t "$root/lib/modules/$release"
	PATH=$PATH:/sbin depmod -b "$root" "$release"
}

# add_instant MODULE FOLDER: copy it there, with its delays led to the instant board.
add_instant() {
	mkdir -p "$2"
	"${CROSS_COMPILE}objcopy" --redefine-syms "$top/tools/testing/vm/instant.symbols" "$1" "$2/${1##*/}"
}

pack_image() {
	(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$guest/$1"
}

add_rules() {
	install -D -t "$root/usr/lib/udev/rules.d" "$top"/tools/install/*.rules
	for rules in 50-udev-default 60-input-id 70-power-switch 71-seat 73-seat-late; do
		cp "$(in_sysroot "$rules.rules" /lib/udev/rules.d /usr/lib/udev/rules.d)" \
			"$root/usr/lib/udev/rules.d/"
	done
}

# Ours, two of Debian's, and one for fbi, which does not start without
add_fonts() {
	"$top/tools/install/fonts/build.sh" "$out/fonts"
	install -D -m 644 -t "$root/usr/share/consolefonts" "$out"/fonts/*.psf \
		"$sysroot/usr/share/consolefonts/Uni2-VGA8.psf.gz" \
		"$sysroot/usr/share/consolefonts/Lat15-Terminus16.psf.gz"
	install -D -m 644 -t "$root/usr/share/nju-lcd/fonts" "$out"/fonts/*.hex
	install -D -m 644 -t "$root/usr/share/unifont" "$sysroot/usr/share/unifont/unifont.hex"
	cp "$top/tools/install/nju-console" "$root/usr/bin/"
	install -D -m 644 -t "$root/usr/share/fonts" /usr/share/fonts/X11/misc/5x8.pcf.gz
	mkdir -p "$root/etc/fonts"
	echo '<fontconfig><dir>/usr/share/fonts</dir></fontconfig>' >"$root/etc/fonts/fonts.conf"
}

# What iconv() needs for UTF-16, UTF-32, Latin-1 and three of Windows's encodings, and a locale called latin1
add_encodings() {
	gconv=/usr/lib/$triplet/gconv
	for file in gconv-modules.cache UTF-16.so UTF-32.so ISO8859-1.so CP1251.so CP1252.so CP1258.so; do
		install -D -t "$root$gconv" "$sysroot$gconv/$file"
	done
	[ -d "$out/locale/latin1" ] ||
		{ mkdir -p "$out/locale" && localedef -i de_DE -f ISO-8859-1 "$out/locale/latin1"; }
	cp -R "$out/locale" "$root/usr/lib/"
}

# compile_board CPP-OPTION...: print the board's overlay.
compile_board() {
	cpp -nostdinc -undef -x assembler-with-cpp "$@" "$top/tools/testing/sim/board/board.dts" |
		dtc -q -@ -O dtb
}

add_boards() {
	dtc -q -o "$root/board/symbols.dtbo" "$top/tools/testing/sim/board/symbols.dts"
	compile_board >"$root/board/plain.dtbo"
	compile_board -DPI4_CORE_HZ=500000000 >"$root/board/pi4.dtbo"
	compile_board -DPI4_CORE_HZ=200000000 >"$root/board/idle-pi4.dtbo"
	compile_board -DPI5 >"$root/board/pi5.dtbo"
	for selects in 1 2 3; do
		cpp -nostdinc -undef -x assembler-with-cpp -DSELECTS=$selects \
			"$top/tools/testing/sim/board/spi1.dts" | dtc -q -o "$root/overlays/spi1-${selects}cs.dtbo"
	done
}

# Each binding's example, as an overlay. The board has the labels and the nodes that they name.
add_examples() {
	mkdir -p "$root/examples"
	for binding in "$top"/Documentation/devicetree/bindings/*/*.yaml; do
		example=$(sed '1,/^examples:/d; /^  - |/d' "$binding")
		[ -n "$example" ] || continue
		name=${binding##*njr,}
		printf '/dts-v1/;\n/plugin/;\n%s\n&{/} {\n%s\n};\n' "$(echo "$example" | grep '#include')" \
			"$(echo "$example" | grep -v '#include')" |
			cpp -nostdinc -undef -x assembler-with-cpp -I "$kernel/source/include" |
			dtc -q -o "$root/examples/${name%.yaml}.dtbo"
	done
}

# build_guest FLAVOUR [coverage]: set $kernel and $guest, and build the guest's image.
build_guest() {
	# shellcheck disable=SC2086 # a list of words
	need "$qemu_package" cpio cpp kmod device-tree-compiler locales pkg-config python3 $font_packages
	get_userland
	kernel=$("$top/tools/testing/vm/kernel.sh" "$1")
	guest=$out/$(basename "$kernel")${2:+-$2}
	root=$guest/root

	mirror "$guest/modules"
	make -s -j"$jobs" -C "$kernel" M="$guest/modules" ${2:+GCOV_PROFILE=y} modules
	make -s -j"$jobs" -C "$kernel" M="$guest/modules/tools/testing/sim" KCSAN_SANITIZE=n modules
	make -s -j"$jobs" -C "$kernel" M="$guest/modules/kunit" CONFIG_NJU_KUNIT_TEST=m \
		${2:+GCOV_PROFILE=y} modules
	mirror "$guest/no-charlcd"
	make -s -j"$jobs" -C "$kernel" M="$guest/no-charlcd" CONFIG_CHARLCD= nju_drivers=NJU6635 modules
	make -s -j"$jobs" -C "$top/tools/testing" O="$out/programs-$ARCH" CC="${CROSS_COMPILE}gcc" \
		SYSROOT="$sysroot"
	make -s -C "$top/dts" O="$out/overlays"

	rm -rf "$root"
	mkdir -p "$root/bin" "$root/lib" "$root/usr/bin" "$root/board" "$root/overlays"
	ln -s lib "$root/lib64"
	cp "$(in_sysroot busybox /bin /usr/bin)" "$root/bin/"
	cp "$top/tools/testing/vm/init" "$top/tools/testing/vm/mounts" "$root/"
	/usr/bin/python3 -B "$top/tools/wiring" plugs "$top/Documentation/wiring" "$root/wiring"
	cp "$out"/overlays/*.dtbo "$root/overlays/"
	cp -R "$top/tools/testing/suites/released" "$top/tools/testing/suites/pictures" "$root/"
	add_rules
	add_fonts
	add_program con2fbmap dtc evtest fbi ir-keytable modetest setfont udevadm \
		"$out/programs-$ARCH"/nju-* "$out/programs-$ARCH/command/nju-lcd"
	install -D -t "$root/usr/share/nju-lcd" "$top/tools/install/headers.sh" \
		"$top/tools/install/next-kernel.sh"
	install -D -t "$root/usr/lib/nju-lcd" "$out/programs-$ARCH/command/nju-lcd-image.so"
	add_libraries "$root/usr/lib/nju-lcd/nju-lcd-image.so"
	add_encodings
	add_modules
	install -D -t "$root/no-charlcd" "$guest/no-charlcd/nju-char.ko"
	for module in "$guest"/modules/*.ko; do
		add_instant "$module" "$root/instant"
	done
	add_boards
	add_examples
	pack_image image
}

# start_qemu FOLDER JOB KERNEL-OPTIONS QEMU-OPTION...
start_qemu() {
	run=$1
	rm -rf "$run"
	mkdir -p "$run"
	printf '%s\n' "$2" >"$run/job"
	options="panic=-1 oops=panic log_buf_len=4M norandmaps printk.devkmsg=on"
	options="$options fbcon=nodefer $3"
	shift 3
	cp "$guest/image" "$run/image"
	(cd "$run" && echo job | cpio --quiet -o -H newc) >>"$run/image"

	timeout --foreground "${NJU_TIMEOUT:-1800}" "$qemu" -accel tcg -m 1024 -nodefaults \
		-display none -no-reboot -kernel "$kernel/$image" -initrd "$run/image" \
		-append "$options" "$@" ${NJU_GDB:+-gdb "$NJU_GDB"} 2>"$run/qemu.log" ||
		echo "QEMU ended with status $?; 124 means that the guest hung" >>"$run/qemu.log"
	rm "$run/image"
}

# The simulator kernel gets one CPU, and the checking kernels all that they can have.
cpus_of_kernel() {
	case $kernel in
	*/bench-*) echo 1 ;;
	*) sed -n 's/^CONFIG_NR_CPUS=//p' "$kernel/.config" ;;
	esac
}

# boot FOLDER JOB QEMU-OPTION...: run the shell text JOB in the guest. The kernel's log, and an
# archive of the guest's /out, go to FOLDER; the job talks to standard input and output, or to
# the character device $job_port.
boot() {
	folder=$1 text=$2
	shift 2
	set -- "$@" -smp "${cpus:-$(cpus_of_kernel)}" -serial "file:$folder/kernel.log" \
		-chardev "${job_port:-stdio,signal=off},id=job" -chardev "file,id=out,path=$folder/out.tar"

	# With -icount an instruction lasts a nanosecond, and so does a tick of either timer.
	if [ "$ARCH" = x86_64 ]; then
		machine_options=console=ttyS0
		case $* in *-icount*) machine_options="console=ttyS0 tsc=reliable tsc_early_khz=1000000" ;; esac
		set -- "$@" -serial chardev:job -serial chardev:out
	else
		machine_options=console=ttyAMA0
		set -- "$@" -M "$qemu_machine" -cpu "$qemu_cpu,cntfrq=1000000000" -chardev null,id=none \
			-device pci-serial-4x,chardev1=none,chardev2=job,chardev3=out
	fi
	start_qemu "$folder" "$text" "$machine_options ${kernel_options:-}" "$@"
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
	grep -aq 'power-off with 0 violations' "$1/kernel.log" ||
		echo "the guest did not power off without a violation"
}

# finish FOLDER: die if that run went wrong, or else unpack what it left in /out.
finish() {
	[ -z "$(troubles "$1")" ] || die "$(troubles "$1"); see $1/kernel.log"
	mkdir -p "$1/out"
	tar -xf "$1/out.tar" -C "$1/out" -m
}
