#include "read/text/decode.h"

enum {
    SAMPLE_SIZE = 4096,
    /* Beyond the public encodings, and known only by their byte-order marks. */
    ENCODING_UTF32LE = FATPART_ENCODING_WINDOWS_1252 + 1,
    ENCODING_UTF32BE
};

#define BYTES(literal) literal, sizeof(literal) - 1

typedef struct {
    const char *bytes;
    size_t size;
} signature;

static bool has_signature(fp_span bytes, signature start)
{
    return fp_span_size(bytes) >= start.size && memcmp(bytes.at, start.bytes, start.size) == 0;
}

static fp_span sample_of(fp_span bytes)
{
    return (fp_span){bytes.at,
                     fp_span_size(bytes) > SAMPLE_SIZE ? bytes.at + SAMPLE_SIZE : bytes.end};
}

/* In UTF-16 without a mark, mostly ASCII, every other byte is NUL and the rest are not. */
static int32_t guess_encoding(fp_span bytes)
{
    size_t size = fp_span_size(sample_of(bytes));
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < size; i++) {
        zeros[i % 2] += bytes.at[i] == '\0';
    }
    if (size >= 8 && zeros[0] + zeros[1] > size / 3 && (zeros[0] == 0 || zeros[1] == 0)) {
        return zeros[1] > 0 ? FATPART_ENCODING_UTF16LE : FATPART_ENCODING_UTF16BE;
    }
    return FATPART_ENCODING_AUTO;
}

/* Takes the byte-order mark off. FATPART_ENCODING_AUTO stands for UTF-8 where that is valid, and
 * Windows-1252 elsewhere, which also serves files that were edited in both. */
static int32_t take_encoding(const fp_input *in, fp_span *bytes)
{
    static const struct {
        signature mark;
        int32_t encoding;
    } MARKS[] = {{{BYTES("\xEF\xBB\xBF")}, FATPART_ENCODING_AUTO},
                 {{BYTES("\xFF\xFE\0\0")}, ENCODING_UTF32LE},
                 {{BYTES("\0\0\xFE\xFF")}, ENCODING_UTF32BE},
                 {{BYTES("\xFF\xFE")}, FATPART_ENCODING_UTF16LE},
                 {{BYTES("\xFE\xFF")}, FATPART_ENCODING_UTF16BE}};
    int32_t chosen = in->reader->encoding;
    for (size_t i = 0; i < FP_COUNT_OF(MARKS); i++) {
        if (has_signature(*bytes, MARKS[i].mark)) {
            bytes->at += MARKS[i].mark.size;
            return chosen == FATPART_ENCODING_AUTO ? MARKS[i].encoding : chosen;
        }
    }
    return chosen == FATPART_ENCODING_AUTO ? guess_encoding(*bytes) : chosen;
}

static size_t unit_size(int32_t encoding)
{
    if (encoding == FATPART_ENCODING_UTF16LE || encoding == FATPART_ENCODING_UTF16BE) {
        return 2;
    }
    return encoding >= ENCODING_UTF32LE ? 4 : 1;
}

bool fp_is_wide_text(const fp_input *in, fp_span bytes)
{
    return unit_size(take_encoding(in, &bytes)) > 1;
}

/* Random bytes are a tenth controls and half invalid UTF-8; structured ones have runs of NULs. */
static bool looks_binary(fp_span sample)
{
    size_t size = fp_span_size(sample);
    size_t controls = 0;
    size_t invalid = 0;
    size_t padding = 0;
    for (const char *at = sample.at; at < sample.end;) {
        uint32_t code = 0;
        size_t length = fp_utf8_decode(at, (size_t)(sample.end - at), &code);
        invalid += length == 0;
        controls += code > 0 && code < ' ' && !fp_is_space(*at) && *at != '\x1B';
        padding += *at == '\0' && (at == sample.at || at[-1] == '\0');
        at += length > 0 ? length : 1;
    }
    return padding > size / 16 || controls > size / 3 ||
           (controls > size / 32 && invalid > size / 6);
}

bool fp_check_is_text(fp_input *in, fp_span bytes)
{
    static const char COMPRESSED[] = "it is compressed; unpack it first";
    static const struct {
        signature start;
        const char *advice;
    } KINDS[] = {
        {{BYTES("\x1F\x8B")}, COMPRESSED},
        {{BYTES("\x28\xB5\x2F\xFD")}, COMPRESSED},
        {{BYTES("\3757zXZ")}, COMPRESSED},
        {{BYTES("BZh91AY")}, COMPRESSED},
        {{BYTES("PK\3\4")}, "it is a zip archive or a workbook; unpack it, or save it as CSV"},
        {{BYTES("\xD0\xCF\x11\xE0")}, "it is an Office document; save it as CSV"},
        {{BYTES("\x93NUMPY")}, "it is a NumPy array; write it with numpy.savetxt"},
        {{BYTES("\277ncduEX")}, "it is ncdu's binary export; make one with -o instead of -O"},
        {{BYTES("\x89PNG")}, "it is a picture"},
        {{BYTES("%PDF-")}, "it is a PDF document"}};
    for (size_t i = 0; i < FP_COUNT_OF(KINDS); i++) {
        if (has_signature(bytes, KINDS[i].start)) {
            return FP_REFUSE(in, NULL, "this is a binary file, not text: %s", KINDS[i].advice);
        }
    }
    if (!fp_is_wide_text(in, bytes) && looks_binary(sample_of(bytes))) {
        return FP_REFUSE(in, NULL, "this is a binary file, not text");
    }
    return true;
}

/* Where Windows-1252 differs from Latin-1: the bytes from 0x80 to 0x9F. */
static uint32_t from_windows_1252(unsigned char byte)
{
    static const uint16_t HIGH[] = {0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                    0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008D, 0x017D, 0x008F,
                                    0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                    0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? HIGH[byte - 0x80] : byte;
}

static uint32_t take_unit(fp_span *bytes, int32_t encoding)
{
    size_t size = unit_size(encoding);
    bool high_first = encoding == FATPART_ENCODING_UTF16BE || encoding == ENCODING_UTF32BE;
    uint32_t unit = 0;
    for (size_t i = 0; i < size; i++) {
        unit = unit << 8 | (unsigned char)bytes->at[high_first ? i : size - 1 - i];
    }
    bytes->at += size;
    return unit;
}

static uint32_t take_wide(fp_span *bytes, int32_t encoding)
{
    uint32_t code = take_unit(bytes, encoding);
    if (fp_is_surrogate(code) && !fp_span_is_empty(*bytes)) {
        fp_span after = *bytes;
        uint32_t pair = fp_join_surrogates(code, take_unit(&after, encoding));
        if (pair != FP_REPLACEMENT_CHARACTER) {
            *bytes = after;
        }
        return pair;
    }
    return fp_is_surrogate(code) || code > 0x10FFFF ? FP_REPLACEMENT_CHARACTER : code;
}

/* The state of a conversion, which runs once to measure and once to write. */
typedef struct {
    char *out; /* NULL while measuring */
    size_t size;
    size_t first_guess; /* an offset in `out` */
    size_t guesses;     /* bytes taken for Windows-1252 */
    size_t unlikely;    /* those of them that a Western language would hardly have there */
    size_t run;
} conversion;

/* Accented letters stand alone or in pairs, where other scripts fill whole words. The bytes named
 * here are all but unused in Windows-1252, and lead the kana and many kanji of Shift JIS. */
static uint32_t guess_character(conversion *state, char byte)
{
    state->first_guess = state->guesses++ == 0 ? state->size : state->first_guess;
    state->run++;
    if (state->run == 3) {
        state->unlikely += 3;
    } else if (state->run > 3 || fp_is_one_of(byte, "\x81\x82\x83\x8D\x8F\x90\x9D")) {
        state->unlikely++;
    }
    return from_windows_1252((unsigned char)byte);
}

static uint32_t take_character(fp_span *bytes, int32_t encoding, conversion *state)
{
    if (unit_size(encoding) > 1) {
        return take_wide(bytes, encoding);
    }
    if (encoding == FATPART_ENCODING_WINDOWS_1252) {
        return from_windows_1252((unsigned char)*bytes->at++);
    }
    uint32_t code = 0;
    size_t length = fp_utf8_decode(bytes->at, fp_span_size(*bytes), &code);
    if (length > 0) {
        bytes->at += length;
        state->run = length == 1 ? 0 : state->run;
        return code;
    }
    char byte = *bytes->at++;
    return encoding == FATPART_ENCODING_UTF8 ? FP_REPLACEMENT_CHARACTER
                                             : guess_character(state, byte);
}

/* Among lines, each kind of line end becomes a line feed, and a NUL is padding. */
static conversion convert(fp_span bytes, int32_t encoding, char line_end, char *out)
{
    conversion state = {.out = out};
    uint32_t previous = 0;
    while (!fp_span_is_empty(bytes)) {
        uint32_t code = take_character(&bytes, encoding, &state);
        bool dropped = line_end == '\n' && (code == '\0' || (code == '\n' && previous == '\r'));
        previous = code;
        if (!dropped) {
            char unused[FP_UTF8_MAX];
            code = line_end == '\n' && code == '\r' ? '\n' : code;
            state.size += fp_utf8_encode(code, out ? out + state.size : unused);
        }
    }
    return state;
}

bool fp_is_utf8(fp_span bytes)
{
    while (!fp_span_is_empty(bytes)) {
        uint64_t word = UINT64_MAX;
        if (fp_span_size(bytes) >= sizeof word) {
            memcpy(&word, bytes.at, sizeof word);
        }
        uint32_t code = 0;
        bool ascii = (word & UINT64_C(0x8080808080808080)) == 0;
        size_t length = ascii ? sizeof word : fp_utf8_decode(bytes.at, fp_span_size(bytes), &code);
        if (length == 0) {
            return false;
        }
        bytes.at += length;
    }
    return true;
}

static bool needs_conversion(fp_span bytes, int32_t encoding, char line_end)
{
    return (encoding != FATPART_ENCODING_AUTO && encoding != FATPART_ENCODING_UTF8) ||
           (line_end == '\n' && (fp_span_has(bytes, '\r') || fp_span_has(bytes, '\0'))) ||
           !fp_is_utf8(bytes);
}

char fp_find_line_end(fp_span text)
{
    fp_span sample = sample_of(text);
    size_t zeros = fp_span_count(sample, '\0');
    bool terminated = zeros > 0 && text.end[-1] == '\0' && text.end - text.at > 1 &&
                      !fp_is_one_of(text.end[-2], "\r\n") && text.end[-2] != '\0';
    return terminated || zeros > fp_span_count(sample, '\n') + fp_span_count(sample, '\r') ? '\0'
                                                                                           : '\n';
}

static bool replace_text(fp_input *in, fp_span bytes, int32_t encoding)
{
    size_t size = convert(bytes, encoding, in->line_end, NULL).size;
    char *out = fp_allocate(&in->ctx->allocator, size, 1);
    if (!out) {
        return fp_input_out_of_memory(in);
    }
    conversion done = convert(bytes, encoding, in->line_end, out);
    fp_input_release(in, in->buffer);
    in->buffer = out;
    in->text = (fp_span){out, out + size};
    in->recoded = done.guesses > 0 ? out + done.first_guess : NULL;
    in->foreign = done.unlikely > 4 && done.unlikely > done.guesses / 2;
    return true;
}

/* What copying leaves round the data: the end-of-file mark of DOS, or a Markdown code fence. */
static fp_span unwrap(fp_span text)
{
    fp_span_take_last(&text, "\x1A");
    fp_span inside = fp_span_trim(text);
    if (fp_span_take(&inside, "```") && fp_span_take_last(&inside, "```")) {
        fp_span_split(&inside, '\n');
        return inside;
    }
    return text;
}

bool fp_decode(fp_input *in, fp_span bytes)
{
    int32_t encoding = take_encoding(in, &bytes);
    if (fp_span_size(bytes) % unit_size(encoding) != 0) {
        return FP_REFUSE(in, NULL, "the file is cut short in the middle of a UTF-%d character",
                         8 * (int)unit_size(encoding));
    }
    if (unit_size(encoding) == 1) {
        in->line_end = fp_find_line_end(bytes);
    }
    in->text = bytes;
    if (needs_conversion(bytes, encoding, in->line_end) && !replace_text(in, bytes, encoding)) {
        return false;
    }
    in->origin = in->text.at;
    in->text = unwrap(in->text);
    return !fp_span_is_empty(fp_span_trim(in->text)) || FP_REFUSE(in, NULL, "the input is empty");
}
