# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# The guest of tools/simulate, which is built only if a source file has changed. Source vm.sh first.

: "${top:?}" "${out:?}" "${cache:?}" "${triplet:?}"

sources_digest() {
	(cd "$top" && find Kbuild options.mk drivers dts tools Documentation/wiring -type f \
		-printf '%p %s %T@\n' && echo "$cache ${KSRC:-} ${DEBIAN_SUITE:-}" &&
		stat -c %Y /var/lib/dpkg/status) | digest
}

# Leave out what only the test suites use, and what the host's files have.
build_small_guest() {
	build_guest bench >&2
	rm -rf "${root:?}/instant" "$root/no-charlcd" "$root/released" "$root/usr/share/unifont" \
		"$root/usr/lib/$triplet" "$root"/lib/*.so* "$root"/lib/modules/*/nju-*kunit.ko
	find "$root/usr/bin" -type f ! -name nju-lcd ! -name nju-console -delete
	add_program dtc "$out/programs-$ARCH/nju-sim"
	pack_image small-image
	mv "$guest/small-image" "$1/image"
	echo "$kernel" >"$1/kernel"
	sources_digest >"$1/digest"
}

# Set $kernel and $guest.
get_small_guest() {
	small=$out/simulate
	mkdir -p "$small"
	(
		flock 9
		if [ "$(cat "$small/digest" 2>/dev/null)" != "$(sources_digest)" ] ||
			[ ! -e "$(cat "$small/kernel")/complete" ]; then
			build_small_guest "$small"
		fi
	) 9>"$small/lock"
	kernel=$(cat "$small/kernel")
	guest=$small
}
