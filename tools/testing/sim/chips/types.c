// SPDX-License-Identifier: GPL-2.0
/* The list of models */
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "chip.h"

static const struct sim_type *const sim_types[] = {
	&sim_nju6635, &sim_nju6636, &sim_nju6467, &sim_nju6580, &sim_nju6436,
};

/* Return a chip to be freed with kfree(), or NULL. Connect and check its pads, then start it. */
struct sim_chip *sim_chip_new(const char *name)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(sim_types); i++) {
		struct sim_chip *chip;

		if (strcmp(name, sim_types[i]->name))
			continue;
		chip = kzalloc(sim_types[i]->size, GFP_KERNEL);
		if (!chip)
			return NULL;
		chip->type = sim_types[i];
		chip->khz = chip->type->typical_khz;
		chip->rail = -1;
		prandom_seed_state(&chip->noise, 1);
		return chip;
	}
	return NULL;
}
EXPORT_SYMBOL_GPL(sim_chip_new);

MODULE_DESCRIPTION("Pin-level models of New Japan Radio LCD controllers");
MODULE_LICENSE("GPL");
