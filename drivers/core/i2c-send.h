/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_I2C_SEND_H
#define NJU_I2C_SEND_H

#include <linux/i2c.h>

int nju_i2c_send(struct i2c_client *client, u8 *buf, u16 len);

#endif /* NJU_I2C_SEND_H */
