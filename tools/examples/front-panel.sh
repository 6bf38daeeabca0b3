#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# A small front panel: two keys choose a station, and the remote control's stop button stops.

station=1
nju-lcd text "Station $station"
nju-lcd keys | while read -r key; do
	case $key in
	KEY_NEXT) station=$((station + 1)) ;;
	KEY_PREVIOUS) station=$((station > 1 ? station - 1 : 1)) ;;
	KEY_STOP) nju-lcd text --row 2 Stopped && continue ;;
	esac
	nju-lcd text "Station $station"
done
