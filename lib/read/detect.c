#include "read/detect.h"

#include "read/formats/distances.h"
#include "read/formats/formats.h"

/* A header with known names, or a flag that only a table can use. */
static bool probe_named_table(const fp_input *in)
{
    return fp_reader_picks_columns(in->reader) || fp_find_dialect(in).known_names >= 2;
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

int32_t fp_detect_format(const fp_input *in, bool distances)
{
    /* From the formats that announce themselves to those that nearly any text fits. */
    static const struct {
        bool (*probe)(const fp_input *in);
        int32_t format;
    } PROBES[] = {
        {fp_probe_nexus, FATPART_FROM_NEXUS},     {fp_probe_ncdu, FATPART_FROM_NCDU},
        {fp_probe_json, FATPART_FROM_JSON},       {fp_probe_folded, FATPART_FROM_FOLDED},
        {fp_probe_newick, FATPART_FROM_NEWICK},   {probe_named_table, FATPART_FROM_CSV},
        {fp_probe_matrix, FATPART_FROM_MATRIX},   {fp_probe_linkage, FATPART_FROM_LINKAGE},
        {probe_numbers, FATPART_FROM_MATRIX},     {fp_probe_du, FATPART_FROM_DU},
        {probe_sized_paths, FATPART_FROM_PATHS},  {fp_probe_csv, FATPART_FROM_CSV},
        {probe_unquoted_table, FATPART_FROM_CSV}, {fp_probe_paths, FATPART_FROM_PATHS},
        {probe_ragged_table, FATPART_FROM_CSV}};
    if (in->reader->format != FATPART_FROM_AUTO) {
        return in->reader->format;
    }
    if (in->line_end == '\0') {
        return fp_probe_du(in) ? FATPART_FROM_DU : FATPART_FROM_PATHS;
    }
    for (size_t i = 0; i < FP_COUNT_OF(PROBES); i++) {
        if ((distances || PROBES[i].probe != probe_numbers) && PROBES[i].probe(in)) {
            return PROBES[i].format;
        }
    }
    return FATPART_FROM_AUTO;
}
