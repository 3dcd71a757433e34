/* An embedding as JSON, with its certificate. */
#include "metric/ultrametric.h"
#include "write/formats/formats.h"
#include "write/formats/json.h"
#include "write/formats/json_plan.h"

static void put_certificate(fp_output *out, const fatpart_embedding *embedding)
{
    int32_t least[2];
    int32_t most[2];
    (void)fatpart_embedding_extremes(embedding, least, most);
    fp_print(out, ",\"distortion\":%g,\"lower_bound\":%g", fatpart_embedding_distortion(embedding),
             fatpart_embedding_lower_bound(embedding));
    double input = fatpart_embedding_input_distortion(embedding);
    if (isfinite(input)) {
        fp_print(out, ",\"input_distortion\":%g", input);
    } else {
        fp_put(out, ",\"input_distortion\":null");
    }
    fp_print(out, ",\"least_stretched\":[%d,%d],\"most_stretched\":[%d,%d]", least[0], least[1],
             most[0], most[1]);
    fp_print(out, ",\"largest_change\":%g",
             fatpart_ultrametric_largest_change(fatpart_embedding_ultrametric(embedding)));
}

void fp_json_embedding(fp_output *out, const fatpart_embedding *embedding)
{
    fp_records records = fp_embedding_records(out, embedding);
    int32_t dim = 0;
    int32_t method = 0;
    (void)fatpart_embedding_parameters(embedding, &dim, &method);
    /* In the first format, the nodes' distances are the ones that the certificate is for. */
    const fatpart_ultrametric *ultrametric = fatpart_embedding_ultrametric(embedding);
    bool given = ultrametric->metric && ultrametric->given.points > 0;
    fp_json_open_document(out, given ? FP_SECOND_FORMAT : FP_FIRST_FORMAT, "embedding");
    fp_print(out, ",\"method\":\"%s\",\"dim\":%d", fatpart_embed_name(method), dim);
    fp_put(out, ultrametric->metric ? ",\"metric\":true" : "");
    put_certificate(out, embedding);
    for (int32_t id = 0; fp_output_continues(out, id, records.count); id++) {
        double point[FP_MAX_DIM];
        fp_json_open_node(out, &records, id);
        if (fp_record_point(embedding, id, point) > 0) {
            fp_put(out, ",\"point\":");
            fp_put_json_array(out, point, (size_t)dim);
        }
    }
    fp_json_close_nodes(out);
    fp_json_close_document(out);
}
