/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_SUPPLY_H
#define NJU_SUPPLY_H

#include <linux/types.h>

struct device;
struct regulator;

/**
 * struct nju_supply - a supply, which may have no switch
 * @regulator: the switch, or NULL
 * @fall_us: how long the supply takes to fall
 */
struct nju_supply {
	struct regulator *regulator;
	u32 fall_us;
};

int nju_supply_get(struct device *dev, struct device *chip, const char *name,
		   struct nju_supply *supply);
int nju_supply_get_neighbours(struct device *dev, struct nju_supply **supplies);
int nju_vdd_on(struct nju_supply *vdd);
int nju_vdd_off(struct nju_supply *vdd);

#endif /* NJU_SUPPLY_H */
