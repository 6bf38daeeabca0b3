// SPDX-License-Identifier: GPL-2.0
#include <dlfcn.h>

#include "common/plugin.h"

/* Find @symbol in what was made of that source folder. The Makefile says where to look for it. */
const void *plugin_load(const char *folder, const char *symbol)
{
	char *name __owned = format("nju-lcd-%s.so", folder);
	void *plugin = dlopen(name, RTLD_LAZY);
	const void *found = plugin ? dlsym(plugin, symbol) : NULL;

	if (!found)
		errx(1, "the installation is not whole: %s", dlerror());
	return found;
}
