#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Install over version 1.0.0. It takes eight builds and the git history, so it is run only by name.
exec "$(dirname "$0")/package.sh" upgrade
