/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_SUPPLIER_H
#define NJU_SUPPLIER_H

#include <linux/device.h>

/*
 * Have @dev unbound before @supplier, which may be NULL. The kernel sees to that only
 * for nodes that were there at boot: an overlay's switch or expander would go first.
 */
static inline void nju_depend_on(struct device *dev, struct device *supplier)
{
	if (supplier && supplier->driver)
		device_link_add(dev, supplier, DL_FLAG_AUTOREMOVE_CONSUMER);
}

#endif /* NJU_SUPPLIER_H */
