/* Memory from the caller's allocator: single blocks, growing arrays and arenas. */
#ifndef FP_BASE_MEMORY_H
#define FP_BASE_MEMORY_H

#include "fatpart.h"

#include <stdbool.h>

typedef struct {
    fatpart_allocator_fn resize;
    void *user;
} fp_allocator;

fp_allocator fp_default_allocator(void);

/* Room for count items, not cleared; NULL on failure or overflow. A count of 0 is fine. */
void *fp_allocate(const fp_allocator *allocator, size_t count, size_t size);
void fp_release(const fp_allocator *allocator, void *block);

/* Returns `items` with room for `needed` of them, growing *capacity geometrically. On failure
 * returns NULL and leaves `items` as it was. */
void *fp_grow(const fp_allocator *allocator, void *items, size_t *capacity, size_t needed,
              size_t size);

/* Blocks that are released together. A failure sticks, so a function can ask for all its arrays
 * and then test `failed` once. */
typedef struct {
    fp_allocator allocator;
    struct fp_arena_block *newest;
    char *spare; /* what the last large array left of its block */
    size_t spare_bytes;
    bool failed;
} fp_arena;

fp_arena fp_arena_make(const fp_allocator *allocator);

/* Aligned to a cache line. A call is usually one allocation: use it for arrays, not for their
 * items. */
void *fp_arena_array(fp_arena *arena, size_t count, size_t size);
void *fp_arena_zeroed(fp_arena *arena, size_t count, size_t size);

/* Releases every block and leaves the arena empty. A handle may live inside its own arena. */
void fp_arena_release(fp_arena *arena);

#define FP_NEW(arena, type, count) ((type *)fp_arena_array(arena, (size_t)(count), sizeof(type)))
#define FP_NEW_ZEROED(arena, type, count)                                                          \
    ((type *)fp_arena_zeroed(arena, (size_t)(count), sizeof(type)))

#endif
