/* Exports of ncdu and gdu: [major, minor, {metadata}, folder], where a folder is an array of its
 * own entry and then its files' entries and its folders (https://dev.yorhel.nl/ncdu/jsonfmt). */
#include "read/build/color_log.h"
#include "read/formats/formats.h"
#include "read/text/json_tokens.h"
#include "read/text/name_index.h"
#include "read/text/number.h"

typedef struct {
    fp_draft *draft;
    fp_json json;
    const char *size_key;
    bool gdu;
    bool counts_items;  /* some folder has gdu's "items" */
    double files;       /* the sum of their sizes */
    double other_sizes; /* the sum under the key that was not chosen */
    fp_index devices;   /* to their numbers, which are the scopes of `inodes` */
    fp_index inodes;    /* to the first node that links to each */
    long long links;    /* further hard links, which count as 0 */
    long long unreadable;
} listing;

typedef struct {
    fp_span inode;
    bool linked;
} identity;

static void read_size(listing *scan, fp_draft_node *entry, fp_span key)
{
    double size = 0;
    if (!fp_json_number(&scan->json, &size)) {
        return;
    }
    if (fp_span_is(key, scan->size_key)) {
        fp_draft_parse_weight(scan->draft, (fp_figure){scan->json.token, true}, entry->label,
                              scan->json.token.at, &entry->value);
    } else {
        scan->other_sizes += size;
    }
}

/* A node's rank is its device, which it inherits unless it names its own. */
static void read_member(listing *scan, int32_t node, fp_span key, identity *file)
{
    fp_json *json = &scan->json;
    fp_draft_node *entry = &scan->draft->nodes[node];
    const char *color = json->in->reader->columns[FATPART_COLUMN_COLOR];
    if (*color && fp_span_is(key, color)) {
        fp_log_color(scan->draft, node, key, (fp_figure){fp_json_text(json), true}, 1);
    }
    if (fp_span_is(key, "name")) {
        if (fp_json_expect(json, FP_JSON_STRING, "a name")) {
            fp_draft_set_label(scan->draft, node, fp_json_text(json));
        }
    } else if (fp_span_is(key, "asize") || fp_span_is(key, "dsize")) {
        read_size(scan, entry, key);
    } else if (fp_span_is(key, "dev")) {
        entry->rank =
            fp_index_intern(json->in, &scan->devices, 0, json->token, (int32_t)scan->devices.count);
    } else if (fp_span_is(key, "ino")) {
        file->inode = json->token;
    } else if (fp_span_is(key, "hlnkc")) {
        file->linked |= json->kind == FP_JSON_TRUE;
    } else if (fp_span_is(key, "nlink")) {
        file->linked |= !fp_span_is(json->token, "1") && !fp_span_is(json->token, "0");
    } else {
        scan->counts_items |= fp_span_is(key, "items");
        scan->unreadable += fp_span_is(key, "read_error") && json->kind == FP_JSON_TRUE;
    }
    fp_json_skip(json);
}

/* Returns the new node, or -1 on failure. A size of 0 is left out of an entry. */
static int32_t read_entry(listing *scan, int32_t parent, bool folder)
{
    fp_json *json = &scan->json;
    fp_draft *draft = scan->draft;
    int32_t node = fp_json_expect(json, FP_JSON_OBJECT, "an entry")
                       ? fp_draft_add(draft, parent, fp_span_of(""), json->token.at)
                       : -1;
    if (node < 0) {
        return -1;
    }
    fp_draft_node *entry = &draft->nodes[node];
    entry->value = 0;
    entry->rank = parent < 0 ? -1 : draft->nodes[parent].rank;
    identity file = {{NULL, NULL}, false};
    fp_span key;
    while (fp_json_member(json, &key)) {
        read_member(scan, node, key, &file);
    }
    if (!folder && file.linked && file.inode.at &&
        fp_index_intern(json->in, &scan->inodes, entry->rank, file.inode, node) != node) {
        entry->value = 0;
        scan->links++;
    }
    scan->files += folder ? 0 : entry->value;
    return fp_input_ok(json->in) ? node : -1;
}

/* The draft's parents serve as the stack. */
static bool read_folders(listing *scan)
{
    fp_json *json = &scan->json;
    int32_t folder = -1;
    do {
        fp_json_kind kind = fp_json_next(json);
        if (kind == FP_JSON_ARRAY) {
            fp_json_next(json);
            folder = read_entry(scan, folder, true);
        } else if (kind == FP_JSON_CLOSE && folder >= 0) {
            folder = scan->draft->nodes[folder].parent;
        } else {
            read_entry(scan, folder, false);
        }
    } while (folder >= 0 && fp_input_ok(json->in));
    if (fp_json_element(json)) {
        return FP_REFUSE(json->in, json->token.at, "the export goes on after its top folder");
    }
    return fp_json_finish(json);
}

static bool read_preamble(listing *scan)
{
    fp_json *json = &scan->json;
    fp_json_next(json);
    if (!fp_json_expect(json, FP_JSON_ARRAY, "an export of ncdu")) {
        return false;
    }
    if (fp_json_next(json) != FP_JSON_NUMBER || !fp_span_is(json->token, "1")) {
        return FP_REFUSE(json->in, json->token.at, "expected version 1 of ncdu's format, not %s",
                         fp_span_quote(json->token).text);
    }
    fp_json_next(json);
    fp_json_expect(json, FP_JSON_NUMBER, "the minor version");
    fp_json_next(json);
    fp_json_expect(json, FP_JSON_OBJECT, "the metadata");
    fp_span key;
    while (fp_json_member(json, &key)) {
        scan->gdu |= fp_span_is(key, "progname") && fp_span_is(json->token, "gdu");
        fp_json_skip(json);
    }
    return fp_input_ok(json->in);
}

/* Returns whether the other size should be tried, because this one is 0 throughout. */
static bool read_export(fp_draft *draft, const char *size_key)
{
    fp_input *in = draft->in;
    listing scan = {.draft = draft, .size_key = size_key};
    fp_json_start(&scan.json, in, in->text.at);
    bool empty = false;
    if (read_preamble(&scan) && read_folders(&scan)) {
        /* gdu gave its folders no size at first, and now gives them their totals. */
        double top = draft->nodes[0].value;
        bool totals = scan.gdu && (scan.counts_items || top >= scan.files);
        draft->sums = totals ? FP_SUMS_ROUNDED_TOTALS : FP_SUMS_OWN;
        empty = scan.files == 0 && top == 0 && scan.other_sizes > 0;
    }
    if (scan.links > 0 && !empty) {
        fp_input_note(in, NULL, "counted hard links once, which leaves %lld of them without a cell",
                      scan.links);
    }
    if (scan.unreadable > 0 && !empty) {
        fp_input_note(in, NULL, "the scan could not read %lld item%s", scan.unreadable,
                      fp_plural(scan.unreadable));
    }
    fp_json_release(&scan.json);
    fp_index_release(in, &scan.devices);
    fp_index_release(in, &scan.inodes);
    return empty;
}

bool fp_parse_ncdu(fp_draft *draft)
{
    fp_input *in = draft->in;
    const char *picked = in->reader->columns[FATPART_COLUMN_VALUE];
    bool apparent = fp_span_among(fp_span_of(picked), "asize");
    if (*picked && !apparent && !fp_span_among(fp_span_of(picked), "dsize")) {
        return FP_REFUSE(
            in, NULL,
            "an export of ncdu has no %s; --value takes dsize for the space on disk, or "
            "asize for the apparent size",
            fp_quote(picked).text);
    }
    in->reader->unit = FATPART_UNIT_BYTES;
    if (read_export(draft, apparent ? "asize" : "dsize") && !*picked) {
        fp_input_note(in, NULL, "nothing has a size on disk, so used the apparent sizes");
        fp_draft_release(draft);
        read_export(draft, "asize");
    }
    return fp_input_ok(in);
}

bool fp_probe_ncdu(const fp_input *in)
{
    fp_span rest = fp_span_trim(in->text);
    uint64_t version = 0;
    return fp_span_take(&rest, "[") &&
           fp_parse_count(fp_span_trim(fp_span_split(&rest, ',')), &version) &&
           fp_parse_count(fp_span_trim(fp_span_split(&rest, ',')), &version) &&
           fp_span_peek(fp_span_trim(rest)) == '{';
}
