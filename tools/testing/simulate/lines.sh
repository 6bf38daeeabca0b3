# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Checking the overlay lines of tools/simulate before the boot. Source tools/common.sh first.

: "${out:?}"

check_parameter() {
	fdtget -p "$out/overlays/$1.dtbo" /__overrides__ | grep -qxF -e "${2%%=*}" ||
		die "$1 has no parameter \"${2%%=*}\"; see dts/README"
	case $2 in
	pin_*) echo "${2#*=}" | grep -qxE '[1-4]?[0-9]|5[0-3]' || die "$2 names no GPIO from 0 to 53" ;;
	node=* | icon_row=* | rc-map-name=* | i2c-path=*) ;;
	*=*) echo "${2#*=}" | grep -qxE '[0-9]+|0x[0-9a-fA-F]+|on|off' || die "$2 gives no number" ;;
	esac
}

# check_line LINE: what follows "dtoverlay="
check_line() {
	name=${1%%,*}
	case $1 in spi1-[123]cs) return ;; esac
	case $name in */*) name= ;; esac
	[ -e "$out/overlays/$name.dtbo" ] || die "there is no overlay \"${1%%,*}\"; see dts/README"
	[ ${#1} -le 88 ] || die "a Pi's firmware would cut this line at 98 characters: dtoverlay=$1"
	rest=${1#"$name"}
	while [ -n "$rest" ]; do
		rest=${rest#,}
		check_parameter "$name" "${rest%%,*}"
		rest=${rest#"${rest%%,*}"}
	done
}
