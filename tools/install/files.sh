# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# What an installation of any release consists of, apart from the overlays in /boot

: "${prefix:?}" "${top:?}"

# staged_files ROOT PREFIX
staged_files() {
	usr=$1$2
	printf '%s\n' "$usr/share/nju-lcd" "$usr/lib/nju-lcd" "$usr/bin/nju-lcd" "$usr/bin/nju-console" \
		"$usr"/share/consolefonts/nju-*.psf "$usr/share/man/man1/nju-lcd.1" \
		"$usr/share/bash-completion/completions/nju-lcd" "$usr"/lib/udev/rules.d/*-nju-lcd*.rules \
		"$usr/lib/systemd/system/nju-lcd-clock.service" \
		"$usr/lib/systemd/system/nju-console@.service" \
		"$usr/lib/systemd/system/getty@.service.d/nju-lcd.conf" "$1/usr/src/nju-lcd-$(version)" \
		"$1/etc/kernel/postinst.d/zz-nju-lcd" "$1/etc/apt/apt.conf.d/99nju-lcd"
}

dkms_versions() {
	for source in /var/lib/dkms/nju-lcd/*/source; do
		[ ! -L "$source" ] || basename "${source%/*}"
	done
}

installed_files() {
	{
		for place in "$prefix" /usr /usr/local; do
			staged_files '' "$place"
		done
		dkms_versions | sed 's|^|/usr/src/nju-lcd-|'
		echo /var/lib/dkms/nju-lcd
		find /lib/modules/ -name 'nju[-6]*.ko*' ! -path '*/kernel/*'
	} | sort -u | while read -r file; do
		[ ! -e "$file" ] || echo "$file"
	done
}

# This leaves the overlays in /boot and the enabled units.
remove_installation() {
	files=$(installed_files)
	for each in $(dkms_versions); do
		dkms remove "nju-lcd/$each" --all >/dev/null
	done
	echo "$files" | xargs -d '\n' rm -rf
}

# Both installing and uninstalling would delete the package's files, or this source tree.
refuse_to_delete() {
	[ "$top" != "/usr/src/nju-lcd-$(version)" ] ||
		die "DKMS's copy of the source goes to $top; move this folder, and try again"
	! dpkg-query -S /usr/share/nju-lcd >/dev/null 2>&1 ||
		die "the Debian package is installed; remove it with: sudo apt remove nju-lcd-dkms"
}
