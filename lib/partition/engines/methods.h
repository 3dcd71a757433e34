/* The one table of methods. */
#ifndef FP_PARTITION_ENGINES_METHODS_H
#define FP_PARTITION_ENGINES_METHODS_H

#include "partition/partition.h"

/* NULL if `number` is no FATPART_CUT_ constant. */
const fp_method *fp_method_numbered(int32_t number);

#endif
