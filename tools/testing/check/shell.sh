#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# "make shell" gives a prompt, takes commands, shows the display and ends.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

mkdir -p "$out"
seen=$out/shell.txt
: >"$seen"

# await TEXT: until it has been printed, or the shell has ended, for at most half an hour
await() {
	for _ in $(seq 1800); do
		! grep -aqF -e "$1" -e 'shell ended' "$seen" || return 0
		sleep 1
	done
}

{
	await 'sim# '
	# shellcheck disable=SC2016 # for the guest
	echo 'nju-lcd -d 6636 text sum $((40 + 2)); sleep 2; clear'
	echo exit
	await 'shell ended'
} | {
	make -s -C "$top" shell >>"$seen" 2>&1 || echo failed >>"$seen"
	echo 'shell ended' >>"$seen"
}
if ! grep -aqF '[sum 42 ' "$seen" || grep -aq 'failed$' "$seen"; then
	die "make shell does not work; see $seen"
fi

# Replay the terminal up to the last prompt, which has to be below the live view.
need python3-pyte
/usr/bin/python3 - "$seen" <<'PYTHON' || die "after clear, the prompt is under the live view"
import sys
import pyte

screen = pyte.Screen(80, 24)
with open(sys.argv[1], "rb") as seen:
    pyte.ByteStream(screen).feed(seen.read().rpartition(b"sim# ")[0])
sys.exit(screen.cursor.y < 14)
PYTHON
