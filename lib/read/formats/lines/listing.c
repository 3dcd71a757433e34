/* Columns and a path on each line, as from ls -l, tar, unzip, find -ls, rsync, git or wc. */
#include "read/build/summary.h"
#include "read/formats/formats.h"
#include "read/formats/lines/forms.h"
#include "read/formats/lines/path_tree.h"

static fp_entries open_listing(const fp_input *in, fp_columns *columns)
{
    *columns = fp_find_columns(in);
    fp_entries walk = fp_entries_open(in, NULL, columns);
    if (columns->forms[0]) {
        fp_entries_find_headings(&walk);
    }
    return walk;
}

/* In "Season 1 400" and "Season 2 300", the names need their numbers to differ. */
static bool names_repeat(fp_entries walk)
{
    fp_span above = {NULL, NULL};
    for (fp_entry entry; walk.count < FP_SAMPLE_LINES && fp_entries_next(&walk, &entry);
         above = entry.name) {
        if (fp_span_equals(entry.name, above)) {
            return true;
        }
    }
    return false;
}

bool fp_probe_listing(const fp_input *in)
{
    const fp_input head = fp_input_head(in);
    in = &head;
    fp_columns columns;
    fp_entries walk = open_listing(in, &columns);
    if (!columns.forms[0] || !fp_entries_explain_text(walk)) {
        return false;
    }
    fp_entry entry;
    fp_entries start = walk;
    fp_entries_next(&start, &entry);
    if (fp_span_has(fp_span_trim(start.titles.first), '\t')) {
        return false; /* a table's header */
    }
    if (!columns.tabbed) {
        bool table =
            columns.trailing > 0 && !walk.framed && (fp_probe_csv(in) || fp_probe_matrix(in));
        return !table && (columns.trailing == 0 || !names_repeat(walk));
    }
    /* Between tabs, the names must be paths, or it is a table too. */
    fp_name_sample names = fp_entries_sample(walk);
    bool paths = fp_sample_separator(&names, FP_HOLDS_IDS) == '/' || 2 * names.files > names.names;
    return (paths || strpbrk(columns.forms, "mh")) && !fp_probe_du(in);
}

bool fp_parse_listing(fp_draft *draft)
{
    fp_input *in = draft->in;
    fp_columns columns;
    fp_entries walk = open_listing(in, &columns);
    if (!columns.forms[0]) {
        return FP_REFUSE(in, NULL, "found no columns beside the names; give --from paths");
    }
    if (!fp_choose_size(in, &columns) || !fp_entries_check_names(in, walk)) {
        return false;
    }
    bool typed = strchr(columns.forms, FP_FORM_MODE) != NULL;
    draft->sums = typed ? FP_SUMS_OWN : FP_SUMS_ROUNDED_TOTALS;
    if (columns.size < 0) {
        draft->sums = FP_SUMS_NONE;
    } else if (walk.framed && !fp_reader_picks(in->reader, FATPART_COLUMN_VALUE)) {
        in->reader->unit = FATPART_UNIT_BYTES;
    }
    fp_say_source(draft, "column %d", fp_column_number(&columns, columns.size));
    fp_list_entries(draft, walk, columns.size < 0 ? FP_LISTS_NAMES : FP_LISTS_SIZES,
                    "the columns of the other lines");
    if (!columns.forms[1] && !walk.framed && in->reader->unit == FATPART_UNIT_NONE &&
        in->reader->format == FATPART_FROM_AUTO) {
        fp_input_note(in, NULL,
                      "took the number that starts each line for a size; if it is part of the "
                      "name, give --from paths --values count");
    }
    return fp_input_ok(in);
}
