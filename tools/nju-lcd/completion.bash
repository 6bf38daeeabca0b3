# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash

_nju_lcd() {
	local words="list text bar image clock clear get set keys doctor map bring-up"
	local word command='' current=${COMP_WORDS[COMP_CWORD]}

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ -n $command || " $words " != *" $word "* ]] || command=$word
	done
	if [[ $current = -* ]]; then
		words=$(nju-lcd ${command:+"$command"} --help | grep -o -e '--[a-z][a-z-]*')
	elif [[ -n $command ]]; then
		words=
	fi

	case $command:${COMP_WORDS[COMP_CWORD - 1]} in
	*:-d | *:--display) words=$(nju-lcd list 2>/dev/null | sed -n 's/^\([^ ]*\): .*/\1/p') ;;
	*:-F | *:--font) words="16x2 19x2 24x2 24x3" ;;
	*:-s | *:--speed) words="1 2 3 4" ;;
	*:--align) words="left center right" ;;
	get:get | set:set) words="contrast icons backlight invert power console" ;;
	set:backlight | set:invert | set:power | set:console) words="on off" ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _nju_lcd nju-lcd
