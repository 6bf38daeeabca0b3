/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_SUPPLIER_H
#define NJU_SUPPLIER_H

#include <linux/device.h>

/*
 * Make sure that @dev is unbound before @supplier, which may be NULL. The kernel orders only
 * the nodes that existed at boot, so a regulator or expander from an overlay would be unbound
 * first.
 */
static inline void nju_depend_on(struct device *dev, struct device *supplier)
{
	if (supplier && supplier->driver)
		device_link_add(dev, supplier, DL_FLAG_AUTOREMOVE_CONSUMER);
}

#endif /* NJU_SUPPLIER_H */
