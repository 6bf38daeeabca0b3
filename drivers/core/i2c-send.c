// SPDX-License-Identifier: GPL-2.0
/* I2C writes that are never repeated, and that let the other users of the bus go first */

#include <linux/iopoll.h>
#include <linux/rtmutex.h>

#include "i2c-send.h"

#define NJU_I2C_POLL_US		200
/* After waiting this long for a free bus, send the message anyway. */
#define NJU_I2C_YIELD_US	20000

/* An rt_mutex also counts as locked while its next owner has been woken and has not yet run. */
static bool nju_i2c_is_wanted(struct i2c_adapter *adapter)
{
	for (; adapter; adapter = i2c_parent_is_i2c_adapter(adapter)) {
		if (rt_mutex_base_is_locked(&adapter->bus_lock.rtmutex) ||
		    rt_mutex_base_is_locked(&adapter->mux_lock.rtmutex))
			return true;
	}

	return false;
}

/* Transfer with no retries by @adapter, or by the adapters above it if it is a multiplexer. */
static int nju_i2c_transfer_once(struct i2c_client *client, struct i2c_msg *msg,
				 struct i2c_adapter *adapter)
{
	int retries, ret;

	if (!adapter)
		return __i2c_transfer(client->adapter, msg, 1);

	retries = xchg(&adapter->retries, 0);
	ret = nju_i2c_transfer_once(client, msg, i2c_parent_is_i2c_adapter(adapter));
	cmpxchg(&adapter->retries, 0, retries);
	return ret;
}

/**
 * nju_i2c_send() - write bytes to a client once
 * @client: the client
 * @buf: the bytes
 * @len: their number
 *
 * After lost arbitration, the I2C core would send the whole message again and
 * report success, though the client has already acted on a part of it.
 *
 * Return: 0, or an error, after which any part of the message may have arrived.
 */
int nju_i2c_send(struct i2c_client *client, u8 *buf, u16 len)
{
	struct i2c_msg msg = { .addr = client->addr, .len = len, .buf = buf };
	bool wanted;
	int ret;

	/* A real-time thread would take the lock ahead of every program that waits for it. */
	read_poll_timeout(nju_i2c_is_wanted, wanted, !wanted, NJU_I2C_POLL_US, NJU_I2C_YIELD_US,
			  false, client->adapter);

	/* Repeating a single byte does no harm, and an SMBus adapter can send no more. */
	if (len == 1)
		return i2c_smbus_write_byte(client, buf[0]);

	i2c_lock_bus(client->adapter, I2C_LOCK_SEGMENT);
	ret = nju_i2c_transfer_once(client, &msg, client->adapter);
	i2c_unlock_bus(client->adapter, I2C_LOCK_SEGMENT);

	/* To a program, EAGAIN would say that its file is non-blocking. */
	if (!ret || ret == -EAGAIN)
		return -EIO;

	return min(ret, 0);
}
