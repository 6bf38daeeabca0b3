#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# tools/simulate runs users' programs from any folder, and its example's test passes.
set -eu
top=$(cd "$(dirname "$0")/../../.." && pwd)
. "$top/tools/common.sh"

need gcc libc6-dev python3 python3-pyte procps
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/my panel, it's"
cd "$work/my panel, it's"
lcd=--overlay=nju6636-spi,pin_vlcd=12

# run STATUS ARGUMENT...
run() {
	wanted=$1 status=0
	shift
	"$top/tools/simulate" "$@" >"$work/out" 2>"$work/err" || status=$?
	[ $status = "$wanted" ] || die "simulate $* gives $status: $(cat "$work/out" "$work/err")"
}

# said out|err TEXT
said() {
	grep -qF -e "$2" "$work/$1" || die "no \"$2\" in: $(cat "$work/$1")"
}

try_python() {
	echo Küche >own.txt
	cat >panel.py <<'END'
import sys
assert sys.argv[1:] == ["", "it's $HOME \"*\" \\\n.\n", "\udcff"], sys.argv
with open("/dev/lcd", "w") as lcd, open("own.txt") as own:
    lcd.write(own.read() + sys.stdin.read())
for path in "made.txt", "../outside.txt":
    with open(path, "w") as file:
        file.write("made")
print("to out")
print("to err", file=sys.stderr)
sys.exit(3)
END
	# shellcheck disable=SC2016 # it has to stay as it is
	printf piped | LC_ALL=C.UTF-8 run 3 "$lcd" --png shot.png -- /usr/bin/python3 panel.py '' 'it'\''s $HOME "*" \
.
' "$(printf '\377')"
	said out 'to out'
	said out '[Küche           ]'
	said out '[piped           ]'
	[ "$(cat "$work/err")" = 'to err' ] || die "standard error has: $(cat "$work/err")"
	[ "$(cat made.txt)" = made ] || die "the program's file is lost"
	[ ! -e ../outside.txt ] || die "the program has changed another folder"
	grep -q PNG shot.png || die "there is no picture"
}

try_c() {
	cat >fill.c <<'END'
#include <stdio.h>
int main(void)
{
	FILE *fb = fopen("/dev/fb0", "w");

	for (int i = 0; i < 96 * 16 * 4; i++)
		fputc(0xff, fb);
	return fclose(fb);
}
END
	gcc -o fill fill.c
	run 0 --overlay dtoverlay=nju6580-spi,rotate=180 sh -c 'nju-lcd set console off && ./fill'
	[ "$(grep -c '\[\(█\)*]' "$work/out")" = 8 ] || die "not filled: $(cat "$work/out")"
}

# The simulated glass and oscillator are those that the line describes.
try_other_panels() {
	run 0 --overlay nju6635-4bit,display_width=32,display_height=1 \
		--overlay nju6636-spi,pin_rs=25,display_width=8,display_height=1 \
		--overlay nju6436-spi,oscillator=400000 sh -ec \
		'nju-lcd -d 6635 text --align right Wide; nju-lcd -d 6636 text Small
		nju-lcd -d 6636 set icons 0-3,17; nju-lcd -d 6436 set icons 64,239; nju-sim show 6636 >shown
		timeout 3 nju-lcd keys >keys & sleep 1; nju-sim key 0 0 1000; wait'
	said out "[$(printf %32s Wide)]"
	said out '[Small   ] icons 0-3,17'
	said out '] icons 64,239'
	[ "$(tail -n 1 shown)" = 'icons 0-3,17' ] || die "nju-sim show gives: $(cat shown)"
	! grep -qE '\[( {8}| {16})]' "$work/out" || die "a row too many: $(cat "$work/out")"
	[ "$(cat keys)" = KEY_MACRO1 ] || die "one press gives: $(cat keys)"
}

try_refusals() {
	for line in nju6636-spy nju6636-spi,contrst=3 nju6636-spi,pin_rs=x; do
		run 1 --overlay $line true
		[ "$(wc -l <"$work/err")" = 1 ] || die "not one line: $(cat "$work/err")"
	done
	run 1 --overlay nju6636-spi,contrast=9 true
	said err 'njr,contrast must be'
	run 1 --overlay nju6467-spi,display_width=32,display_height=3 true
	said err 'display-width-chars must be'
	# These waits are too short for the model's oscillator.
	run 1 --overlay nju6467-spi,oscillator=70000 nju-lcd text Hello
	said err 'a violation of the datasheet'
	run 1 "$lcd" sh -c 'echo fail 2 0 1 5 >/sim/control; nju-lcd text Hello'
	said err 'cannot reach the chip'
}

exec </dev/null
try_python
try_c
try_other_panels
try_refusals
run 0 "$lcd" --for 1.5 nju-lcd clock -T tick
said out '[tick  '
# shellcheck disable=SC2016 # for the guest
run 0 "$lcd" --overlay nju6436-serial,key00=412,key01=407 sh -c \
	'test -e /dev/input/by-path/platform-front-panel-ir-event && "$0"' \
	"$top/tools/examples/test-front-panel.sh"
/usr/bin/python3 -B "$top/tools/testing/simulate/terminal.py" "$top"
