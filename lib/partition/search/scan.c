#include "partition/search/scan.h"

bool fp_scan_prepare(fp_scan_cell *cell, const fp_shape *shape, fp_share share)
{
    double fraction = fp_share_fraction(share);
    if (shape->count > FP_SCAN_VERTICES || fraction < FP_SCAN_FRACTION) {
        return false;
    }
    double widest = 0;
    for (int32_t i = 0; i < shape->count; i++) {
        fp_point vertex = shape->edges[i].local;
        for (int32_t j = 0; j < i; j++) {
            double squared = fp_squared_distance(vertex, shape->edges[j].local);
            widest = fp_max(widest, squared);
            cell->squared[i][j] = (float)squared;
        }
        cell->x[i] = (float)vertex.x;
        cell->y[i] = (float)vertex.y;
    }
    cell->count = shape->count;
    cell->fraction = (float)fraction;
    cell->per_smaller = 1 / cell->fraction;
    cell->per_larger = 1 / (1 - cell->fraction);
    cell->aspect = (float)widest;
    return cell->aspect <= FP_SCAN_ASPECT;
}
