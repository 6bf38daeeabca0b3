# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash

_nju_lcd() {
	local word words="list text image clock doctor map bring-up --version" command=

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ -n $command || " $words " != *" $word "* ]] || command=$word
	done
	case $command in
	list) words=--json ;;
	text) words="--follow --encoding --large --font --speed" ;;
	image) words="--threshold --dither" ;;
	clock) words="--format --steady --large --font" ;;
	map | bring-up) words=--output ;;
	doctor) words=--overlay-prefix ;;
	esac
	words="$words --display --help"

	case ${COMP_WORDS[COMP_CWORD - 1]} in
	-d | --display) words=$(nju-lcd list 2>/dev/null | sed -n 's/^\([^ ]*\): .*/\1/p') ;;
	-F | --font) words="16x2 19x2 24x2 24x3" ;;
	-s | --speed) words="1 2 3 4" ;;
	*) [[ -z $command || ${COMP_WORDS[COMP_CWORD]} = -* ]] || words= ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "${COMP_WORDS[COMP_CWORD]}")
}

complete -o default -F _nju_lcd nju-lcd
