/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_PORT_H
#define NJU_PORT_H

#include "nju-char.h"

int nju_port_attach(struct nju_char *lcd);
void nju_port_detach(struct nju_char *lcd);

#endif /* NJU_PORT_H */
