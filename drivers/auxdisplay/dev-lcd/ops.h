/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_DEV_LCD_OPS_H
#define NJU_DEV_LCD_OPS_H

#include "auxdisplay/nju-char.h"

#ifdef NJU_HAVE_CHARLCD
int nju_lcd_attach(struct nju_char *lcd);
int nju_lcd_take(struct nju_char *lcd);
void nju_lcd_detach(struct nju_char *lcd);
bool nju_lcd_is_attached(const struct nju_char *lcd);
#else
static inline int nju_lcd_attach(struct nju_char *lcd)
{
	dev_info(lcd->nju.dev,
		 "no /dev/lcd: this kernel lacks CONFIG_CHARLCD; use this device's message file\n");
	return 0;
}

static inline int nju_lcd_take(struct nju_char *lcd)
{
	return -EOPNOTSUPP;
}

static inline void nju_lcd_detach(struct nju_char *lcd)
{
}

static inline bool nju_lcd_is_attached(const struct nju_char *lcd)
{
	return false;
}
#endif

#endif /* NJU_DEV_LCD_OPS_H */
