/* SPDX-License-Identifier: GPL-2.0 */
/* How the programs on one display know of each other */
#ifndef CLAIMS_H
#define CLAIMS_H

#include "common/display.h"

/**
 * enum claim - what a program may have on some rows
 * @CLAIM_TURN: it is reading or drawing them just now
 * @CLAIM_MOTION: it keeps them moving, until another wants them
 * @CLAIM_NOTICE: it shows something there for a time, and the others hold still
 * @CLAIM_TICKER: it has the NJU6580's card, for the chip's own scrolling
 * @CLAIM_CLOCK: they have the time on them, which must not outlast it
 */
enum claim { CLAIM_TURN, CLAIM_MOTION, CLAIM_NOTICE, CLAIM_TICKER, CLAIM_CLOCK };

void claims_open(const struct display *display);
int claims_listen(void);
void claims_ring(void);
void claim_take(enum claim claim, struct area area);
void claim_try(enum claim claim, struct area area);
void claim_drop(enum claim claim);
bool claim_is_held(enum claim claim, struct area area);
bool claim_is_wanted(enum claim claim, struct area area);

#endif
