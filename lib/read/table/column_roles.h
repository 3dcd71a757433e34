/* Which column of a table is for what. */
#ifndef FP_READ_TABLE_COLUMN_ROLES_H
#define FP_READ_TABLE_COLUMN_ROLES_H

#include "read/table/column_flags.h"

/* May read rows to decide. A doubt is a failure that lists the columns. */
bool fp_choose_roles(fp_table *table, fp_roles *roles);

#endif
