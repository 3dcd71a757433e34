/* Candidate cuts and their costs, sixteen at a time. Every vector path gives the same bits. */
#ifndef FP_PARTITION_SEARCH_RATER_H
#define FP_PARTITION_SEARCH_RATER_H

#include "partition/search/tariff.h"

enum { FP_MOST_FANS = 4, FP_MOST_CANDIDATES = FP_MOST_FANS * FP_LANES };

/* Each pair is for the smaller piece, and for the larger. */
typedef struct {
    _Alignas(64) float x[FP_MOST_CANDIDATES];
    float y[FP_MOST_CANDIDATES];
    float aspects[2][FP_MOST_CANDIDATES];
    float below[2][FP_MOST_CANDIDATES]; /* the guess for the cuts inside */
    float costs[FP_MOST_CANDIDATES];    /* all told; infinite once it is ruled out */
    int32_t count;                      /* 1, or a multiple of FP_LANES */
    int32_t cheapest;
} fp_candidates;

/* A cut that is to be chosen. */
typedef struct {
    const fp_shape *cell;
    bool rectangle;
    fp_share share;
    const fp_tariff *tariffs;
    int32_t fans; /* how widely to search, up to FP_MOST_FANS */
} fp_question;

typedef struct {
    /* False if the scan cannot take this cut. */
    bool (*list)(const fp_question *question, fp_candidates *out);

    /* Drops the candidates that are within `cosine` of a heading, and those that cost up to
     * `cheap`. Finds the cheapest of the rest. */
    void (*rule_out)(fp_candidates *list, float x, float y, float cosine, float cheap);
} fp_rater;

const fp_rater *fp_rater_for(int32_t vector_path);

#endif
