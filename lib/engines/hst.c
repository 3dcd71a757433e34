/* The embedding of de Berg, Onak and Sidiropoulos 2013, section 7: round the distances to a 2-HST,
 * nest boxes with slack for its estimated volumes, shrink every level a little, and take centres.
 * For a spread of S its distortion is within O(sqrt(dim) log^3 S) of the optimum.
 *
 * The HST has a node on every level of every path. Those with one child are left implicit, and the
 * paper's volume A* is held as the radius of a ball. Each level adds a quarter of its label to that
 * radius, which along a chain sums to half the difference of the labels at its ends: the recurrence
 * of fp_clusters_radii(). */
#include "engines/hst.h"

#include "kernel/nesting.h"

/* With fewer levels the slack would pass 1/3, and the shrinking could leave nothing. */
enum { FEWEST_LEVELS = 3 };

void fp_hst_labels(const fp_clusters *clusters, double *labels)
{
    for (int32_t node = 0; node < clusters->count; node++) {
        int exponent = 0;
        double fraction = frexp(clusters->distance[node] / clusters->smallest, &exponent);
        labels[node] = ldexp(1, exponent + (fraction > 0.5));
    }
}

/* The bound of Badoiu, Chuzhoy, Indyk and Sidiropoulos 2006 is for the HST, which is itself up to
 * a factor 2 from the input. Along a chain it only falls. */
static double lower_bound(const fp_clusters *clusters, const double *labels, const double *radii)
{
    double bound = 0;
    for (int32_t node = 0; node < clusters->count; node++) {
        bound = fp_greater(bound, radii[node] / labels[node] - 1);
    }
    return bound / 2;
}

/* A child's part is that of the top of its chain, grown by one level. The boxes of the chain lie
 * round one centre, so their shrinking composes to a single factor. */
static void plan(const fp_clusters *clusters, const double *labels, const double *radii,
                 double epsilon, fp_nesting *nesting)
{
    nesting->claim[0] = radii[0];
    nesting->shrink[0] = 1;
    for (int32_t node = 1; node < clusters->count; node++) {
        double above = labels[clusters->parent[node]];
        int32_t levels = ilogb(above / labels[node]);
        double grown = radii[node] + (above - labels[node]) / 2;
        nesting->claim[node] = levels > 0 ? grown : 0;
        nesting->shrink[node] = radii[node] / grown * fp_power(1 - epsilon, levels);
    }
}

fatpart_status fp_hst_embed(fp_contest *contest)
{
    const fp_clusters *clusters = contest->clusters;
    fp_arena scratch = fp_arena_make(&contest->ctx->allocator);
    double *labels = FP_NEW_ZEROED(&scratch, double, clusters->count);
    double *radii = FP_NEW(&scratch, double, clusters->count);
    fp_nesting nesting;
    fp_nesting_reserve(&nesting, &scratch, clusters->count, clusters->end, contest->dim);
    bool failed = scratch.failed;
    if (!failed) {
        fp_hst_labels(clusters, labels);
        fp_clusters_radii(clusters, labels, contest->dim, radii);
        contest->lower_bound =
            fp_greater(contest->lower_bound, lower_bound(clusters, labels, radii));
        double epsilon = 1 / fp_greater(ilogb(labels[0]), FEWEST_LEVELS);
        plan(clusters, labels, radii, epsilon, &nesting);
        fp_nest(&nesting, epsilon, contest->entry);
    }
    fp_arena_release(&scratch);
    return failed ? fp_fail_memory(contest->ctx) : fp_contest_judge(contest, 1);
}
