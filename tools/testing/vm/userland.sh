# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Debian's programs and libraries for the guest. Sourced by tools/testing/vm/vm.sh.

: "${cache:?}" "${command_packages:?}" "${debian_arch:?}" "${triplet:?}"

guest_packages="busybox-static console-setup-linux device-tree-compiler evtest fbi fbset \
ir-keytable kbd libdrm-tests systemd udev unifont $command_packages"

# get_userland: set $sysroot, which is empty if the guest can run this machine's programs.
# shellcheck disable=SC2086 # a list of words
get_userland() {
	sysroot=
	if [ -z "$CROSS_COMPILE" ]; then
		need $guest_packages
		return
	fi

	sysroot=$cache/debian-$debian_arch-$(echo "$guest_packages" | digest)
	[ ! -e "$sysroot/complete" ] || return 0
	say "Unpacking Debian's $debian_arch packages into $sysroot"
	private_apt "$sysroot/apt" '' "$debian_arch" update
	private_apt "$sysroot/apt" '' "$debian_arch" install --download-only --no-install-recommends \
		$guest_packages
	for package in "$sysroot"/apt/archives/*.deb; do
		dpkg-deb -x "$package" "$sysroot"
	done
	rm -rf "$sysroot/apt"
	# A link to an absolute path would lead out of the folder.
	find "$sysroot" -type l -lname '/*' | while read -r link; do
		ln -sfn "$sysroot$(readlink "$link")" "$link"
	done
	: >"$sysroot/complete"
}

# in_sysroot NAME FOLDER...: print the path of that file in the first folder that has it.
in_sysroot() {
	name=$1
	shift
	for folder; do
		[ ! -e "$sysroot$folder/$name" ] || { echo "$sysroot$folder/$name" && return; }
	done
	die "the guest needs $name, and no package has brought it"
}

# add_libraries FILE: copy what the loader needs for it into the guest.
add_libraries() {
	for needed in $("${CROSS_COMPILE}readelf" -d "$1" | sed -n 's/.*(NEEDED).*\[\(.*\)]/\1/p'); do
		[ ! -e "${root:?}/lib/$needed" ] || continue
		cp "$(in_sysroot "$needed" "/usr/lib/$triplet" "/lib/$triplet" \
			"/usr/lib/$triplet/systemd" /usr/lib)" "$root/lib/"
		add_libraries "$root/lib/$needed"
	done
}

# add_program PROGRAM...: copy programs, and their libraries, into the guest.
add_program() {
	for program; do
		[ -e "$program" ] || program=$(in_sysroot "$program" /usr/bin /bin /usr/sbin /sbin)
		cp "$program" "$root/usr/bin/"
		add_libraries "$program"
	done
}
