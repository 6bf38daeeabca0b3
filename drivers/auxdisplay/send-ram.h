/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_SEND_RAM_H
#define NJU_SEND_RAM_H

#include "compose-view.h"

int nju_char_seek(struct nju_char *lcd, u8 address);
int nju_char_store_view(struct nju_char *lcd, const struct nju_view *view);

#endif /* NJU_SEND_RAM_H */
