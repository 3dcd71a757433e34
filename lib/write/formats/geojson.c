/* GeoJSON (RFC 7946): a feature a node, in the result's own coordinates. */
#include "write/formats/formats.h"
#include "write/formats/json.h"

enum { MOST_COORDINATES = 3 }; /* of a position: section 3.1.1 */

static const char OPENING[] = "{\"type\":\"FeatureCollection\",\"features\":[\n";
static const char CLOSING[] = "\n]}\n";

/* Writes all of a feature up to the value of its geometry. */
static void open_feature(fp_output *out, const fp_records *records, int32_t id, bool first)
{
    fp_print(out, "%s{\"type\":\"Feature\",\"id\":%d,\"properties\":{", first ? "" : ",\n", id);
    fp_put_json_members(out, records, id);
    fp_print(out, ",\"depth\":%d,\"leaf\":%s},\"geometry\":", records->depths[id],
             records->inner[id] ? "false" : "true");
}

void fp_geojson_partition(fp_output *out, const fatpart_partition *partition)
{
    fp_records records = fp_partition_records(out, partition);
    fp_put(out, OPENING);
    for (int32_t id = 0; fp_output_continues(out, id, records.count); id++) {
        open_feature(out, &records, id, id == 0);
        size_t count = fp_record_cell(&records, partition, id);
        if (count == 0) {
            fp_put(out, "null}");
            continue;
        }
        fp_put(out, "{\"type\":\"Polygon\",\"coordinates\":[[");
        fp_put_json_pairs(out, records.xy, count);
        fp_print(out, ",[%g,%g]]]}}", records.xy[0], records.xy[1]);
    }
    fp_put(out, CLOSING);
}

void fp_geojson_embedding(fp_output *out, const fatpart_embedding *embedding)
{
    size_t dim = fp_embedding_dim(embedding);
    if (dim > MOST_COORDINATES) {
        out->status = FP_FAIL(
            &out->ctx, FATPART_ERROR_ARGUMENT,
            "GeoJSON holds points in 2 or 3 dimensions, not %d; write JSON or CSV", (int)dim);
        return;
    }
    fp_records records = fp_embedding_records(out, embedding);
    fp_put(out, OPENING);
    bool first = true;
    for (int32_t id = 0; fp_output_continues(out, id, records.count); id++) {
        double point[MOST_COORDINATES];
        if (fp_record_point(embedding, id, point) > 0) {
            open_feature(out, &records, id, first);
            fp_put(out, "{\"type\":\"Point\",\"coordinates\":");
            fp_put_json_array(out, point, dim);
            fp_put(out, "}}");
            first = false;
        }
    }
    fp_put(out, CLOSING);
}
