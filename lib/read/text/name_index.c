#include "read/text/name_index.h"

enum { FEWEST_SLOTS = 64 };

struct fp_index_entry {
    fp_span name;
    int32_t scope;
    int32_t number;
};

/* The hash is kept here so that neither a probe nor growing visits the entries. */
struct fp_index_slot {
    uint32_t hash;
    uint32_t entry; /* from 1; 0 in a free slot */
};

/* The multiplier is 2^64 over the golden ratio. */
static uint64_t mix(uint64_t state)
{
    state = (state ^ state >> 32) * UINT64_C(0x9E3779B97F4A7C15);
    return (state ^ state >> 29) * UINT64_C(0x9E3779B97F4A7C15);
}

static uint32_t hash_of(const fp_index *index, int32_t scope, fp_span name)
{
    uint64_t state = mix(index->seed ^ (uint64_t)fp_span_size(name) << 32 ^ (uint32_t)scope);
    uint64_t word = 0;
    for (; fp_span_size(name) >= sizeof word; name.at += sizeof word) {
        memcpy(&word, name.at, sizeof word);
        state = mix(state ^ word);
    }
    for (word = 0; name.at < name.end; name.at++) {
        word = word << 8 | (unsigned char)*name.at;
    }
    return (uint32_t)(mix(state ^ word) >> 32);
}

/* The slot that holds the name, or the free one where it belongs. */
static struct fp_index_slot *probe(const fp_index *index, uint32_t hash, int32_t scope,
                                   fp_span name)
{
    for (size_t at = hash;; at++) {
        struct fp_index_slot *slot = &index->slots[at & (index->slot_count - 1)];
        if (slot->entry == 0) {
            return slot;
        }
        const struct fp_index_entry *entry = &index->entries[slot->entry - 1];
        if (slot->hash == hash && entry->scope == scope && fp_span_equals(entry->name, name)) {
            return slot;
        }
    }
}

static bool double_slots(fp_input *in, fp_index *index)
{
    size_t count = index->slots ? 2 * index->slot_count : FEWEST_SLOTS;
    struct fp_index_slot *slots = fp_allocate(&in->ctx->allocator, count, sizeof *slots);
    if (!slots) {
        return fp_input_out_of_memory(in);
    }
    memset(slots, 0, count * sizeof *slots);
    if (!index->slots) {
        /* An address varies from run to run, so no file can be made of names that collide. */
        index->seed = mix((uintptr_t)slots);
    }
    for (size_t i = 0; index->slots && i < index->slot_count; i++) {
        size_t at = index->slots[i].hash;
        if (index->slots[i].entry != 0) {
            while (slots[at & (count - 1)].entry != 0) {
                at++;
            }
            slots[at & (count - 1)] = index->slots[i];
        }
    }
    fp_input_release(in, index->slots);
    index->slots = slots;
    index->slot_count = count;
    return true;
}

int32_t fp_index_find(const fp_index *index, int32_t scope, fp_span name)
{
    if (index->count == 0) {
        return -1;
    }
    uint32_t entry = probe(index, hash_of(index, scope, name), scope, name)->entry;
    return entry > 0 ? index->entries[entry - 1].number : -1;
}

int32_t fp_index_intern(fp_input *in, fp_index *index, int32_t scope, fp_span name, int32_t fresh)
{
    if (2 * index->count >= index->slot_count && !double_slots(in, index)) {
        return -1;
    }
    uint32_t hash = hash_of(index, scope, name);
    struct fp_index_slot *slot = probe(index, hash, scope, name);
    if (slot->entry == 0) {
        if (!FP_RESERVE(in, index->entries, index->capacity, index->count + 1)) {
            return -1;
        }
        index->entries[index->count++] = (struct fp_index_entry){name, scope, fresh};
        *slot = (struct fp_index_slot){hash, (uint32_t)index->count};
    }
    return index->entries[slot->entry - 1].number;
}

void fp_index_release(fp_input *in, fp_index *index)
{
    fp_input_release(in, index->entries);
    fp_input_release(in, index->slots);
    *index = (fp_index){0};
}
