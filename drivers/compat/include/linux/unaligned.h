/* SPDX-License-Identifier: GPL-2.0 */
/* This folder is searched last, so it serves only kernels that lack a header: here, before 6.12. */
#include <asm-generic/unaligned.h>
