#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Boot Debian with systemd and our installation, with and without a card that stands for HDMI.
# DKMS builds its drivers. The guest has this machine's architecture. It needs root.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"
unset ARCH
. "$top/tools/testing/vm/vm.sh"
. "$top/tools/testing/run/suites.sh"

[ "$(id -u)" = 0 ] || die "this check needs root, to keep the owners of Debian's files"

# Replace the simulator's builds of the drivers with those that DKMS makes of the installed source.
use_dkms_modules() {
	need dkms
	release=$(cat "$kernel/include/config/kernel.release")
	modules=$root/lib/modules/$release
	rm -rf "$out/dkms" "$root/instant" "$root/no-charlcd"
	rm "$modules"/nju6*.ko "$modules/nju-core.ko" "$modules/nju-char.ko"

	mkdir -p "$out/dkms"
	/usr/sbin/dkms build -m nju-lcd -v "$(version)" -k "$release" --kernelsourcedir "$kernel" \
		--sourcetree "$staged/usr/src" --dkmstree "$out/dkms" >"$out/dkms/log" 2>&1 ||
		die "DKMS cannot build the installed source: $(cat "$out/dkms/log")"
	install -D -m 644 -t "$modules/updates/dkms" "$out"/dkms/nju-lcd/*/"$release"/*/module/*.ko
	/sbin/depmod -b "$root" "$release"
}

debian=$("$top/tools/testing/system/debian.sh")
build_guest bench

# The installation, and what its owner has set up before the boot
staged=$root/staged
units=$staged/etc/systemd/system
make -s -C "$top" install DESTDIR="$staged" PREFIX=/usr
install -D -m 644 -t "$staged/boot/firmware/overlays" "$staged"/usr/share/nju-lcd/overlays/*.dtbo
install -D -m 644 -t "$units" "$top"/tools/testing/system/*.service
mkdir -p "$units/multi-user.target.wants"
ln -s ../nju-system.service "$units/multi-user.target.wants/"
install -D -m 644 -t "$staged/home/pi" "$top/tools/testing/suites/released/1.1.0/my-panel.answers"
install -D -m 644 -t "$staged/manual" "$top/README.md" "$top"/Documentation/*.rst
cp "$top/tools/testing/system/system-init" "$root/"
use_dkms_modules
pack_image image

results=$out/system
rm -rf "$results"
mkdir -p "$results"
kernel_options="rdinit=/system-init systemd.show_status=0 systemd.mask=serial-getty@ttyS0.service"
for screens in alone hdmi; do
	job=:
	[ $screens = alone ] || job='modprobe vkms'
	# With sleep=off, each wait for a file of the host's would skip hours.
	cpus=1 boot "$results/$screens" "$job" -icount shift=0,sleep=on -virtfs \
		"local,path=$debian,mount_tag=debian,security_model=none,readonly=on,multidevs=remap" \
		</dev/null | tr -d '\r' >"$results/$screens.txt" &
done
wait

for screens in alone hdmi; do
	log=$results/$screens/kernel.log
	if [ "$(grep -ac 'nju-system: a unit has stopped with success' "$log")" = 2 ]; then
		echo "ok system.units_stop_at_power_off [$screens]"
	else
		echo "not ok system.units_stop_at_power_off [$screens]"
	fi >>"$results/$screens.txt"
	collect "$results/$screens"
done
tally "$results"
