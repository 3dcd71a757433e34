#include "read/detect.h"

#include "read/formats/distances.h"
#include "read/formats/formats.h"
#include "read/text/number.h"

/* Listings and outlines have columns too, which --value picks by number. */
static bool picks_only_a_number(const fatpart_reader *reader)
{
    uint64_t number = 0;
    bool others =
        fp_reader_picks_color_column(reader) || fp_reader_picks(reader, FATPART_COLUMN_TIME);
    for (int32_t role = FATPART_COLUMN_ID; role <= FATPART_COLUMN_GROUP; role++) {
        others |= role != FATPART_COLUMN_VALUE && fp_reader_picks(reader, role);
    }
    return !others && fp_parse_count(fp_span_of(reader->columns[FATPART_COLUMN_VALUE]), &number);
}

/* A header with known names, or a flag that only a table can use. */
static bool probe_named_table(const fp_input *in)
{
    if (fp_reader_picks_columns(in->reader)) {
        return !picks_only_a_number(in->reader) || !(fp_probe_outline(in) || fp_probe_listing(in));
    }
    int known = fp_find_dialect(in).known_names;
    return known > 2 || (known == 2 && !fp_probe_outline(in));
}

static bool has_tab_and_size(fp_span line)
{
    fp_span_split(&line, '\t');
    return fp_span_is_empty(line) || (fp_is_digit(*line.at) && !fp_span_has(line, '\t'));
}

/* A path and a size on each line would also pass for a table without a header. */
static bool probe_sized_paths(const fp_input *in)
{
    fp_line_survey survey = fp_survey_lines(in, has_tab_and_size);
    fp_span rest = fp_span_trim(in->text);
    fp_span size = fp_span_split(&rest, '\n');
    fp_span path = fp_span_split(&size, '\t');
    bool header = fp_is_amount(size) && !fp_is_datum(size) && !fp_span_has(path, '/');
    return survey.fitting == survey.lines && !fp_span_is_empty(size) && !header &&
           fp_probe_paths(in);
}

static bool ends_in_comma_and_number(fp_span line)
{
    fp_span field = fp_span_split(&line, ',');
    bool several = !fp_span_is_empty(line);
    while (!fp_span_is_empty(line)) {
        field = fp_span_split(&line, ',');
    }
    return several && fp_is_amount(field);
}

/* Rows of unequal width, because of a comma in a name. They would pass for paths. */
static bool probe_unquoted_table(const fp_input *in)
{
    fp_line_survey survey = fp_survey_lines(in, ends_in_comma_and_number);
    return survey.lines > 1 && survey.fitting == survey.lines;
}

/* A last resort for text that is no list of paths either. */
static bool probe_ragged_table(const fp_input *in)
{
    return fp_find_dialect(in).regular_rows > 1;
}

/* What is wrong with such a matrix is more use to its owner than that it is no matrix. */
static bool probe_numbers(const fp_input *in)
{
    fp_grid grid = fp_grid_open(in);
    fp_grid_skip_words(&grid);
    return fp_phylip_points(in) > 0 || fp_grid_take_row(&grid).numbers > 1;
}

/* Pairs and merges are tables too, and may have a table's names in their header. */
static int32_t prefer_distances(const fp_input *in, int32_t format)
{
    if (format != FATPART_FROM_AUTO && format != FATPART_FROM_CSV && format != FATPART_FROM_PATHS &&
        format != FATPART_FROM_FOLDED && format != FATPART_FROM_DU) {
        return format;
    }
    if (fp_starts_like_matrix(in)) {
        return FATPART_FROM_MATRIX;
    }
    if (fp_probe_linkage(in)) {
        return FATPART_FROM_LINKAGE;
    }
    return fp_probe_pairs(in) ? FATPART_FROM_MATRIX : format;
}

int32_t fp_detect_format(const fp_input *in, bool distances)
{
    /* From the formats that announce themselves to those that nearly any text fits. */
    static const struct {
        bool (*probe)(const fp_input *in);
        int32_t format;
    } PROBES[] = {{fp_probe_nexus, FATPART_FROM_NEXUS},
                  {fp_probe_ncdu, FATPART_FROM_NCDU},
                  {fp_probe_drawn_outline, FATPART_FROM_OUTLINE},
                  {fp_probe_json, FATPART_FROM_JSON},
                  {fp_probe_folded, FATPART_FROM_FOLDED},
                  {fp_probe_newick, FATPART_FROM_NEWICK},
                  {probe_named_table, FATPART_FROM_CSV},
                  {fp_probe_outline, FATPART_FROM_OUTLINE},
                  {fp_probe_listing, FATPART_FROM_LISTING},
                  {fp_probe_matrix, FATPART_FROM_MATRIX},
                  {fp_probe_linkage, FATPART_FROM_LINKAGE},
                  {probe_numbers, FATPART_FROM_MATRIX},
                  {fp_probe_du, FATPART_FROM_DU},
                  {fp_probe_lineages, FATPART_FROM_PATHS},
                  {probe_sized_paths, FATPART_FROM_PATHS},
                  {fp_probe_csv, FATPART_FROM_CSV},
                  {probe_unquoted_table, FATPART_FROM_CSV},
                  {fp_probe_paths, FATPART_FROM_PATHS},
                  {probe_ragged_table, FATPART_FROM_CSV}};
    if (in->reader->format != FATPART_FROM_AUTO) {
        return in->reader->format;
    }
    if (in->line_end == '\0') {
        if (fp_probe_du(in)) {
            return FATPART_FROM_DU;
        }
        return fp_probe_listing(in) ? FATPART_FROM_LISTING : FATPART_FROM_PATHS;
    }
    for (size_t i = 0; i < FP_COUNT_OF(PROBES); i++) {
        int32_t format = PROBES[i].format;
        bool weighted = format == FATPART_FROM_LISTING || format == FATPART_FROM_OUTLINE;
        if ((distances ? !weighted : PROBES[i].probe != probe_numbers) && PROBES[i].probe(in)) {
            return distances ? prefer_distances(in, format) : format;
        }
    }
    return distances ? prefer_distances(in, FATPART_FROM_AUTO) : FATPART_FROM_AUTO;
}
