# SPDX-License-Identifier: GPL-2.0
"""terminal.py TOP: use tools/simulate on a terminal, as a person would."""

import os
import pty
import select
import signal
import subprocess
import sys
import time

import pyte

LIVE_LINES = 14


class Terminal:
    def __init__(self, *command):
        self.screen = pyte.Screen(80, 24)
        self.stream = pyte.ByteStream(self.screen)
        self.pid, self.fd = pty.fork()
        if not self.pid:
            # A run in the background inherits an ignored SIGINT, which no person's shell passes on.
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.execvp(command[0], command)

    def read(self):
        if not select.select([self.fd], [], [], 300)[0]:
            sys.exit("nothing happens:\n" + "\n".join(self.screen.display))
        self.stream.feed(os.read(self.fd, 4096))

    def wait_for(self, text):
        end = time.monotonic() + 300
        while not any(text in line for line in self.screen.display):
            assert time.monotonic() < end, "\n".join([text, *self.screen.display])
            self.read()

    def type(self, text):
        os.write(self.fd, text.encode())

    def status(self):
        try:
            while True:
                self.read()
        except OSError:
            pass
        status = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
        left = subprocess.run(["pgrep", "-a", "-s", str(self.pid), "-r", "RSD"],
                              capture_output=True, text=True).stdout
        assert not left, left
        return status


shell = Terminal("make", "-s", "-C", sys.argv[1], "shell")
shell.wait_for("sim# ")
shell.type("sleep 100\n")
shell.wait_for("sleep 100")
time.sleep(1)
shell.type("\3")
shell.type("nju-lcd -d 6636 text sum $((40 + 2))\n")
shell.type("printf '\\033[H\\033[J'; echo cleared $((1 + 1))\n")
shell.wait_for("cleared 2")
shell.wait_for("[sum 42 ")
assert "cleared 2" in shell.screen.display[LIVE_LINES], "the prompt is under the live view"
shell.type("exit\n")
assert shell.status() == 0

clock = Terminal(f"{sys.argv[1]}/tools/simulate", "--overlay", "nju6635-i2c", "sh", "-c",
                 "trap '' INT; nju-lcd clock -T tick")
clock.wait_for("[tick ")
clock.type("\3")
assert clock.status() == 130
