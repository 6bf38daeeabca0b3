#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# skipped.sh KDIR: name the drivers that a kernel cannot take. DKMS hides what make prints.
MAKEFLAGS='' exec make -s -C "$(dirname "$0")/../.." skipped KDIR="$1"
