/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM nju

#if !defined(NJU6436_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define NJU6436_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#include "compat/trace.h"

TRACE_EVENT(nju6436_key_word,
	    TP_PROTO(struct device *dev, u8 clocked, u8 row, u8 columns),
	    TP_ARGS(dev, clocked, row, columns),
	    TP_STRUCT__entry(__string(name, dev_name(dev))
			     __field(u8, clocked)
			     __field(u8, row)
			     __field(u8, columns)),
	    TP_fast_assign(nju_trace_assign_name();
			   __entry->clocked = clocked;
			   __entry->row = row;
			   __entry->columns = columns;),
	    TP_printk("%s raw=%02x row=%u columns=%02x", __get_str(name), __entry->clocked,
		      __entry->row, __entry->columns));

#endif /* NJU6436_TRACE_H */

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH input
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
