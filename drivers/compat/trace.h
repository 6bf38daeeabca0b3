/* SPDX-License-Identifier: GPL-2.0 */
#ifndef NJU_COMPAT_TRACE_H
#define NJU_COMPAT_TRACE_H

#include "version.h"

/* Fill in the field that __string(name, dev_name(dev)) has declared. */
#if NJU_KERNEL_FROM(6, 10, 0)
#define nju_trace_assign_name()	__assign_str(name)
#else
#define nju_trace_assign_name()	__assign_str(name, dev_name(dev))
#endif

#endif /* NJU_COMPAT_TRACE_H */
