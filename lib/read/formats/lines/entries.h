/* The lines that name something, among those that tools print round them. */
#ifndef FP_READ_FORMATS_LINES_ENTRIES_H
#define FP_READ_FORMATS_LINES_ENTRIES_H

#include "read/build/lineage.h"
#include "read/build/parsed_tree.h"
#include "read/formats/lines/columns.h"

/* The type of a line such as "./src:", under which ls -R lists that folder. */
enum { FP_HEADING = ':' };

typedef struct {
    long long count;
    fp_span first;
} fp_skipped;

/* A walk through the text. A copy goes on from the same line. */
typedef struct {
    const fp_input *in;
    fp_span rest;
    fp_entry (*split)(fp_span line);
    fp_columns *columns; /* if there is no `split` */
    fp_span heading;     /* the first, if there are any */
    bool padded;         /* spaces round a line are not part of it */
    bool framed;         /* entries are so distinct that other lines at the end are a footer */

    long long count;
    const char *start;
    fp_skipped titles;
    fp_skipped complaints;
    fp_skipped asides;
    fp_skipped strays; /* since the last entry */
    bool ruled;        /* since the last entry, there was a line of dashes */
} fp_entries;

/* Takes one of `split` and `columns`. */
fp_entries fp_entries_open(const fp_input *in, fp_entry (*split)(fp_span), fp_columns *columns);

/* Makes the walk know the headings of ls -R, if the text has them. */
void fp_entries_find_headings(fp_entries *walk);

/* False at the end, or after a line that does not belong. */
bool fp_entries_next(fp_entries *walk, fp_entry *entry);

/* Whether the start of the text is entries in walk.columns, but for what can be explained. */
bool fp_entries_explain_text(fp_entries walk);

fp_name_sample fp_entries_sample(fp_entries walk);

/* Unless the format was named, refuses names that hold columns of no known form. */
bool fp_entries_check_names(fp_input *in, fp_entries walk);

/* What K stands for in their sizes. */
double fp_entries_kilo(fp_entries walk);

/* At the end of a walk: notes what it skipped, or refuses a line that is not as `expected`. */
bool fp_entries_report(fp_input *in, const fp_entries *walk, const char *expected);

#endif
