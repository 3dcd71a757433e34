#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

enum {
    CACHE_LINE = 64,
    HUGE_PAGE = 2 << 20,         /* on x86-64, and on aarch64 with 4 KiB pages */
    LARGE_ARRAY = HUGE_PAGE / 8, /* from here on, an arena's arrays share huge pages */
    SMALLEST_CAPACITY = 16
};

struct fp_arena_block {
    struct fp_arena_block *older;
};

static size_t round_up(size_t size, size_t unit)
{
    return (size + unit - 1) / unit * unit;
}

static char *align(char *address, size_t alignment)
{
    return address + -(uintptr_t)address % alignment;
}

/* Faulting a large result in 4 KiB at a time costs as much as computing it. Only a hint. */
static void prefer_huge_pages(char *block, size_t size)
{
#ifdef MADV_HUGEPAGE
    char *start = align(block, HUGE_PAGE);
    size_t skipped = (size_t)(start - block);
    if (size >= skipped + HUGE_PAGE) {
        (void)madvise(start, (size - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
    }
#else
    (void)block;
    (void)size;
#endif
}

static void *resize_with_libc(void *user, void *block, size_t size)
{
    (void)user;
    if (size == 0) {
        free(block);
        return NULL;
    }
    if (block) {
        return realloc(block, size);
    }
    char *fresh = malloc(size);
    if (fresh) {
        prefer_huge_pages(fresh, size);
    }
    return fresh;
}

fp_allocator fp_default_allocator(void)
{
    return (fp_allocator){resize_with_libc, NULL};
}

/* Half of the address space is more than any allocator gives, and leaves room for headers. */
static bool too_large(size_t count, size_t size)
{
    return size != 0 && count > SIZE_MAX / 2 / size;
}

void *fp_allocate(const fp_allocator *allocator, size_t count, size_t size)
{
    if (too_large(count, size)) {
        return NULL;
    }
    size_t bytes = count * size;
    return allocator->resize(allocator->user, NULL, bytes > 0 ? bytes : 1);
}

void fp_release(const fp_allocator *allocator, void *block)
{
    if (block) {
        allocator->resize(allocator->user, block, 0);
    }
}

void *fp_grow(const fp_allocator *allocator, void *items, size_t *capacity, size_t needed,
              size_t size)
{
    if (items && needed <= *capacity) {
        return items;
    }
    size_t wanted = *capacity + *capacity / 2 + SMALLEST_CAPACITY;
    if (wanted < needed) {
        wanted = needed;
    }
    if (too_large(wanted, size)) {
        return NULL;
    }
    void *grown = allocator->resize(allocator->user, items, wanted * size);
    if (grown) {
        *capacity = wanted;
    }
    return grown;
}

fp_arena fp_arena_make(const fp_allocator *allocator)
{
    return (fp_arena){.allocator = *allocator};
}

/* Returns the start of a new block's room, or NULL. */
static char *add_block(fp_arena *arena, size_t bytes, size_t alignment)
{
    struct fp_arena_block *block =
        fp_allocate(&arena->allocator, 1, sizeof *block + alignment + bytes);
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    block->older = arena->newest;
    arena->newest = block;
    return align((char *)(block + 1), alignment);
}

void *fp_arena_array(fp_arena *arena, size_t count, size_t size)
{
    if (arena->failed || too_large(count, size)) {
        arena->failed = true;
        return NULL;
    }
    if (count * size < LARGE_ARRAY) {
        return add_block(arena, count * size, CACHE_LINE);
    }
    size_t bytes = round_up(count * size, CACHE_LINE);
    if (bytes > arena->spare_bytes) {
        size_t room = round_up(bytes, HUGE_PAGE);
        arena->spare = add_block(arena, room, HUGE_PAGE);
        if (!arena->spare) {
            return NULL;
        }
        arena->spare_bytes = room;
    }
    arena->spare += bytes;
    arena->spare_bytes -= bytes;
    return arena->spare - bytes;
}

void *fp_arena_zeroed(fp_arena *arena, size_t count, size_t size)
{
    void *items = fp_arena_array(arena, count, size);
    return items ? memset(items, 0, count * size) : NULL;
}

void fp_arena_release(fp_arena *arena)
{
    fp_arena taken = *arena;
    *arena = fp_arena_make(&taken.allocator);
    while (taken.newest) {
        struct fp_arena_block *block = taken.newest;
        taken.newest = block->older;
        fp_release(&taken.allocator, block);
    }
}
