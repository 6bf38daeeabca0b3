# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Finding and configuring a kernel source tree. Source tools/common.sh first.

: "${top:?}" "${cache:?}"
. "$top/tools/testing/apt.sh"

# unpack_source ARCHIVE TREE
unpack_source() {
	say "Unpacking the kernel source into $2"
	mkdir -p "$cache"
	unpacked=$(mktemp -d "$2.XXXXXX")
	tar -xf "$1" -C "$unpacked" --strip-components=1 ||
		die "cannot unpack the kernel source into $unpacked"
	mv -T "$unpacked" "$2" 2>/dev/null || rm -rf "$unpacked"
}

# tree_of_version VERSION: print the folder for that version of a Debian package.
tree_of_version() {
	echo "$cache/linux-$(echo "$1" | tr '~:+' '---')"
}

# suite_source SUITE: print the tree of that Debian suite's current kernel. Installs nothing.
suite_source() (
	debs=$(mktemp -d)
	trap 'rm -rf "$debs"' EXIT
	download "$debs" "$1" "$(dpkg --print-architecture)" linux-source ||
		die "cannot download linux-source from the Debian suite $1"
	package=$(dpkg-deb -f "$debs"/linux-source_*.deb Depends | cut -d ' ' -f 1)
	tree=$(tree_of_version "$(dpkg-deb -f "$debs"/linux-source_*.deb Version)")
	if [ ! -d "$tree" ]; then
		download "$debs" "$1" "$(dpkg --print-architecture)" "$package" || exit
		dpkg-deb -x "$debs/$package"_*.deb "$debs" || exit
		unpack_source "$debs/usr/src/$package.tar.xz" "$tree"
	fi
	echo "$tree"
)

# kernel_source: print the tree that KSRC or DEBIAN_SUITE chooses, or else Debian's 6.12.
kernel_source() {
	need xz-utils
	if [ -n "${KSRC:-}" ]; then
		[ -f "$KSRC/Kbuild" ] || die "KSRC=$KSRC is not a kernel source tree"
		realpath "$KSRC"
	elif [ -n "${DEBIAN_SUITE:-}" ]; then
		suite_source "$DEBIAN_SUITE"
	else
		need linux-source-6.12
		tree=$(tree_of_version "$(dpkg-query -W -f '${Version}' linux-source-6.12)")
		[ -d "$tree" ] || unpack_source /usr/src/linux-source-6.12.tar.xz "$tree"
		echo "$tree"
	fi
}

# configure SOURCE BUILD FRAGMENT...: tinyconfig plus every line of the fragments. A later line
# overrules an earlier one, and Debian's kernel has to take them all.
configure() {
	from=$1 into=$2
	shift 2
	mkdir -p "$into"
	make -s -C "$from" O="$into" tinyconfig >/dev/null
	(cd "$into" && "$from/scripts/kconfig/merge_config.sh" -m .config "$@" >/dev/null)
	make -s -C "$from" O="$into" olddefconfig >/dev/null
	wanted=$(awk -F = '/^CONFIG_/ { last[$1] = $2 }
		END { for (name in last) if (last[name] != "n") print name "=" last[name] }' "$@")
	for line in $wanted; do
		! grep -qxF "$line" "$into/.config" || continue
		[ -n "${KSRC:-}${DEBIAN_SUITE:-}" ] || die "this kernel does not take $line"
		say "This kernel does not take $line; the tests that need it will be skipped."
	done
}
