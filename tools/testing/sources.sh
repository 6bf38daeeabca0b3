# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Copies of this project's source, for the checks that build it. Source tools/common.sh first.

: "${top:?}"

# copy_work_tree FOLDER
copy_work_tree() {
	mkdir -p "$1"
	tar -C "$top" --exclude=./build --exclude=./.git -c . | tar -C "$1" -x
}

# dkms_command KDIR: print the command that DKMS would run in the current folder.
dkms_command() {
	# shellcheck disable=SC2016 # for bash
	kernel_source_dir=$1 bash -c '. ./dkms.conf && echo "${MAKE[0]}"'
}
