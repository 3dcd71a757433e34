#include "base/random.h"
#include "base/sort.h"
#include "support/check.h"

enum { MOST = 1100 };

/* An entry's place is the number of those with a smaller key, or an equal key and an earlier turn.
 */
static void assert_sorts(const double *keys, int32_t count)
{
    static fp_keyed entries[MOST];
    static fp_keyed spare[MOST];
    for (int32_t i = 0; i < count; i++) {
        entries[i] = (fp_keyed){keys[i], i};
    }
    fp_sort(entries, spare, (size_t)count);
    for (int32_t i = 0; i < count; i++) {
        int32_t place = 0;
        for (int32_t other = 0; other < count; other++) {
            place += keys[other] < keys[i] || (keys[other] == keys[i] && other < i);
        }
        require(entries[place].item == i && entries[place].key == keys[i],
                "entry %d of %d is not at %d", i, count, place);
    }
}

TEST(every_length_sorts_and_equal_keys_keep_their_order)
{
    static const double FEW[] = {-HUGE_VAL, -1, -0.0, 0, 1e-300, 2, HUGE_VAL};
    static double keys[MOST];
    uint64_t random = 1;
    for (int32_t count = 0; count <= MOST; count += count < 140 ? 1 : 120) {
        for (int32_t i = 0; i < count; i++) {
            keys[i] = fp_random_unit(&random);
        }
        assert_sorts(keys, count);
        for (int32_t i = 0; i < count; i++) {
            keys[i] = FEW[fp_random_bits(&random) % (sizeof FEW / sizeof *FEW)];
        }
        assert_sorts(keys, count);
        for (int32_t i = 0; i < count; i++) {
            keys[i] = count % 2 ? i : -i;
        }
        assert_sorts(keys, count);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_length_sorts_and_equal_keys_keep_their_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
