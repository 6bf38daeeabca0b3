#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Install over the released versions. It takes many builds and the git history, so it is run only by name.
exec "$(dirname "$0")/package.sh" upgrade
