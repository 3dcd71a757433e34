/* The operations of every method that divides each cell among its members, as its engine says. */
#ifndef FP_PARTITION_CUTTING_H
#define FP_PARTITION_CUTTING_H

#include "partition/partition.h"

extern const fp_operations FP_CUTTING;

#endif
