#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A test of front-panel.sh. Run it as:
#   tools/simulate --overlay nju6636-spi,pin_vlcd=12 --overlay nju6436-serial,key00=412,key01=407 \
#     tools/examples/test-front-panel.sh
set -eu

# expect TEXT: a row shows it within a few seconds.
expect() {
	for _ in $(seq 20); do
		! nju-sim show 6636 | grep -qx "$1 *" || { echo "ok: $1" && return; }
	done
	echo "not ok: $1" >&2
	exit 1
}

cat >/run/remote.toml <<'END'
[[protocols]]
protocol = "nec"
[protocols.scancodes]
0x0408 = "KEY_STOP"
END
ir-keytable -w /run/remote.toml

NJU_LCD_DISPLAY=6636 "$(dirname "$0")/front-panel.sh" &
expect "Station 1"

nju-sim key 0 1
nju-sim key 0 1
expect "Station 3"
nju-sim key 0 0
expect "Station 2"
nju-sim remote 0x04 0x08
expect Stopped
