#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The modules that users build work on Debian's own kernels. This builds no kernel.
set -eu
"$(dirname "$0")/stock-zero.sh"
"$(dirname "$0")/stock-16k.sh"
