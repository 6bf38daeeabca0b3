/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM nju

#if !defined(NJU_BUS_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define NJU_BUS_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#include "compat/trace.h"

DECLARE_EVENT_CLASS(nju_bus_transfer,
		    TP_PROTO(struct device *dev, bool select, const u8 *buf, size_t len, int err),
		    TP_ARGS(dev, select, buf, len, err),
		    TP_STRUCT__entry(__string(name, dev_name(dev))
				     __field(bool, select)
				     __field(int, err)
				     __dynamic_array(u8, buf, len)),
		    TP_fast_assign(nju_trace_assign_name();
				   __entry->select = select;
				   __entry->err = err;
				   memcpy(__get_dynamic_array(buf), buf, len);),
		    TP_printk("%s select=%d [%s] err=%d", __get_str(name), __entry->select,
			      __print_hex(__get_dynamic_array(buf), __get_dynamic_array_len(buf)),
			      __entry->err));

DEFINE_EVENT(nju_bus_transfer, nju_bus_write,
	     TP_PROTO(struct device *dev, bool select, const u8 *buf, size_t len, int err),
	     TP_ARGS(dev, select, buf, len, err));

DEFINE_EVENT(nju_bus_transfer, nju_bus_read,
	     TP_PROTO(struct device *dev, bool select, const u8 *buf, size_t len, int err),
	     TP_ARGS(dev, select, buf, len, err));

#endif /* NJU_BUS_TRACE_H */

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH core
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
