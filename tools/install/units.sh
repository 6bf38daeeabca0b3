#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# units.sh renew|end: tell systemd and udev of a new installation, or stop the units for good.
set -eu

command -v systemctl >/dev/null || exit 0
if [ "$1" = end ]; then
	systemctl -q disable nju-lcd-clock.service nju-console@.service 2>/dev/null || :
fi
[ -d /run/systemd/system ] || exit 0

if [ "$1" = end ]; then
	systemctl stop 'nju-lcd-clock*' 'nju-console@*'
else
	udevadm control --reload || :
	systemctl daemon-reload
	systemctl try-restart 'nju-lcd-clock*'
fi
