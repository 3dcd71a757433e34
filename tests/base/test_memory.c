#include "base/memory.h"
#include "support/check.h"

typedef struct {
    long calls;
    long live_blocks;
    bool exhausted;
} ledger;

static void *resize(void *user, void *block, size_t size)
{
    ledger *book = user;
    book->calls++;
    if (size > 0 && book->exhausted) {
        return NULL;
    }
    book->live_blocks += (block == NULL) - (size == 0);
    return fp_default_allocator().resize(NULL, block, size);
}

TEST(a_size_that_overflows_never_reaches_the_allocator)
{
    ledger book = {0};
    const fp_allocator allocator = {resize, &book};
    const size_t wraps_to_eight = SIZE_MAX / 8 + 2;
    size_t capacity = 0;
    fp_arena arena = fp_arena_make(&allocator);
    assert_null(fp_allocate(&allocator, wraps_to_eight, 8));
    assert_null(fp_grow(&allocator, NULL, &capacity, wraps_to_eight, 8));
    assert_null(fp_arena_array(&arena, SIZE_MAX, 1));
    assert_true(arena.failed);
    fp_release(&allocator, NULL);
    assert_int_equal(book.calls, 0);
}

TEST(no_items_are_not_a_failure)
{
    ledger book = {0};
    const fp_allocator allocator = {resize, &book};
    void *nothing = fp_allocate(&allocator, 0, sizeof(double));
    assert_non_null(nothing);
    fp_release(&allocator, nothing);
    assert_int_equal(book.live_blocks, 0);
}

TEST(an_array_grows_geometrically_and_keeps_its_items_when_it_cannot)
{
    enum { ITEMS = 100000 };
    ledger book = {0};
    const fp_allocator allocator = {resize, &book};
    size_t *items = NULL;
    size_t capacity = 0;
    for (size_t i = 0; i < ITEMS; i++) {
        items = fp_grow(&allocator, items, &capacity, i + 1, sizeof *items);
        require(items && capacity > i, "no room for item %zu", i);
        items[i] = i;
    }
    assert_at_most((double)book.calls, 2 * log2(ITEMS));

    book.exhausted = true;
    size_t before = capacity;
    assert_null(fp_grow(&allocator, items, &capacity, 10 * capacity, sizeof *items));
    assert_int_equal(capacity, before);
    for (size_t i = 0; i < ITEMS; i++) {
        assert_int_equal(items[i], i);
    }
    fp_release(&allocator, items);
    assert_int_equal(book.live_blocks, 0);
}

TEST(arena_arrays_are_aligned_and_released_together)
{
    ledger book = {0};
    fp_arena arena = fp_arena_make(&(fp_allocator){resize, &book});
    for (size_t count = 1; count < 10000000; count *= 5) {
        char *bytes = FP_NEW_ZEROED(&arena, char, count);
        require(bytes && (uintptr_t)bytes % 64 == 0, "%zu bytes are not aligned", count);
        assert_true(bytes[0] == 0 && bytes[count - 1] == 0);
        memset(bytes, 1, count);
    }
    fp_arena *inside = FP_NEW(&arena, fp_arena, 1);
    require(inside, "no room for the arena");
    *inside = arena;
    fp_arena_release(inside);
    assert_int_equal(book.live_blocks, 0);
}

TEST(an_arena_stays_failed_until_it_is_released)
{
    ledger book = {.exhausted = true};
    fp_arena arena = fp_arena_make(&(fp_allocator){resize, &book});
    assert_null(FP_NEW(&arena, int, 1));
    book.exhausted = false;
    assert_null(FP_NEW_ZEROED(&arena, int, 1));
    assert_true(arena.failed);
    fp_arena_release(&arena);
    assert_non_null(FP_NEW(&arena, int, 1));
    fp_arena_release(&arena);
    assert_int_equal(book.live_blocks, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_size_that_overflows_never_reaches_the_allocator),
        cmocka_unit_test(no_items_are_not_a_failure),
        cmocka_unit_test(an_array_grows_geometrically_and_keeps_its_items_when_it_cannot),
        cmocka_unit_test(arena_arrays_are_aligned_and_released_together),
        cmocka_unit_test(an_arena_stays_failed_until_it_is_released),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
