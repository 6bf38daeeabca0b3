/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_SEND_H
#define NJU_SEND_H

#include "nju-char.h"

int nju_char_flush(struct nju_worker *worker);
int nju_char_settle(struct nju_char *lcd);
void nju_char_power_down(struct nju_char *lcd);

#endif /* NJU_SEND_H */
