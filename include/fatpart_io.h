/**
 * @file fatpart_io.h
 * @brief Reads the files that people have, and writes pictures and data.
 *
 * The rules at the top of fatpart.h hold here too. The library opens no file: bytes come from
 * memory or a callback, and go to a callback. The process's locale changes nothing. A reader or a
 * writer serves one call at a time.
 */
#ifndef FATPART_IO_H
#define FATPART_IO_H

#include "fatpart.h"

#ifdef __cplusplus
extern "C" {
#endif

/** @defgroup reader Reading
 *  A reader is one input and the settings for it. Messages start with `name:line:`. Where the
 *  input has several readings, the status is ::FATPART_ERROR_AMBIGUOUS and the message names the
 *  flag of the `fatpart` command that settles it; each setter here says which flag it is.
 *
 *  Nodes get their ids in the order of the input. Ancestors that it only implies come after them,
 *  and last a root, if the input has several. Labels are valid UTF-8. A read takes time and memory
 *  in proportion to the input, and holds all of its text at once.
 *  @{ */

/** An input, and how to read it. */
typedef struct fatpart_reader fatpart_reader;

/**
 * Puts up to `capacity` bytes into `buffer` and their number into `*size`, which is 0 only at the
 * end. Returns 0, or anything else to end the call with ::FATPART_ERROR_IO.
 */
typedef int32_t (*fatpart_read_fn)(void *user, void *buffer, size_t capacity, size_t *size);

/** Input formats. */
enum {
    FATPART_FROM_AUTO = 0,     /**< Detected from the content. */
    FATPART_FROM_DU = 1,       /**< The output of GNU or BSD `du`. */
    FATPART_FROM_PATHS = 2,    /**< A path a line, with or without a size. */
    FATPART_FROM_CSV = 3,      /**< A table, with any separator. */
    FATPART_FROM_JSON = 4,     /**< Nested objects, or flat records. */
    FATPART_FROM_NCDU = 5,     /**< An export of ncdu or gdu. */
    FATPART_FROM_FOLDED = 6,   /**< A profiler's folded stacks. */
    FATPART_FROM_NEWICK = 7,   /**< Newick trees. */
    FATPART_FROM_NEXUS = 8,    /**< The TREES block of a NEXUS file. */
    FATPART_FROM_LINKAGE = 9,  /**< A SciPy linkage matrix, as text. */
    FATPART_FROM_MATRIX = 10,  /**< A distance matrix, as a table or in PHYLIP's form. */
    FATPART_FROM_LISTING = 11, /**< Columns and a path, as from `ls -l` or `tar tv`. Since 1.1. */
    FATPART_FROM_OUTLINE = 12  /**< Indented names, or a drawn tree. Since 1.1. */
};

/** Text encodings. */
enum {
    FATPART_ENCODING_AUTO = 0,        /**< By the byte-order mark, or else by the content. */
    FATPART_ENCODING_UTF8 = 1,        /**< An invalid byte becomes U+FFFD. */
    FATPART_ENCODING_UTF16LE = 2,     /**< What Windows calls Unicode. */
    FATPART_ENCODING_UTF16BE = 3,     /**< The same with the high byte first. */
    FATPART_ENCODING_WINDOWS_1252 = 4 /**< Also right for Latin-1. */
};

/** What a column of a table, or a key of JSON objects, is for. */
enum {
    FATPART_COLUMN_ID = 1,     /**< `--id`: a row's id, or its path if there are no parents. */
    FATPART_COLUMN_PARENT = 2, /**< `--parent`: the id of its parent. */
    FATPART_COLUMN_LABEL = 3,  /**< `--label`: its label. */
    FATPART_COLUMN_VALUE = 4,  /**< `--value`: its weight. For ncdu, "dsize" or "asize". */
    FATPART_COLUMN_GROUP = 5,  /**< `--group`: a level of groups. Each call adds one, up to 32. */
    /** `--children`: the key of a JSON object's children, or several with commas. Since 1.1. */
    FATPART_COLUMN_CHILDREN = 6,
    /**
     * `--color-by`: numbers or categories, which the tree gets as by fatpart_tree_with_colors().
     * If no column is called "extension", that takes the extensions of the leaves' labels, in any
     * format. Since 1.1.
     */
    FATPART_COLUMN_COLOR = 7,
    /** `--time`: the step that a row belongs to; see fatpart_read_steps(). Since 1.1. */
    FATPART_COLUMN_TIME = 8
};

/** What a separator stands between. */
enum {
    /** `--separator`: columns. If the header does not hold it, the parts of a path. */
    FATPART_SEPARATOR_COLUMN = 1,
    FATPART_SEPARATOR_PATH = 2,   /**< `--path-separator`: the parts of a path. */
    FATPART_SEPARATOR_DECIMAL = 3 /**< `--decimal`: a number and its fraction; '.' or ','. */
};

/** What the value of a node with children means. */
enum {
    FATPART_VALUES_AUTO = 0,  /**< What the format says, or else what the sums show. */
    FATPART_VALUES_OWN = 1,   /**< It comes on top of its children's. */
    FATPART_VALUES_TOTAL = 2, /**< It includes its children's. */
    FATPART_VALUES_COUNT = 3  /**< Nothing: values are ignored, and each leaf weighs 1. */
};

/** Limits on the input. Passing one is ::FATPART_ERROR_LIMIT. */
enum {
    FATPART_LIMIT_NODES = 1, /**< `--max-nodes`: nodes, or records; 50 million by default. */
    FATPART_LIMIT_LABEL = 2, /**< `--max-label`: bytes of UTF-8 in a label; 65,536 by default. */
    FATPART_LIMIT_POINTS = 3 /**< `--max-points`: rows of a distance matrix; 50,000 by default. */
};

/** What weights count. */
enum {
    FATPART_UNIT_NONE = 0, /**< Plain numbers. */
    FATPART_UNIT_BYTES = 1 /**< Bytes. */
};

/**
 * Makes a reader of `size` bytes at `data`, which are not copied and must outlive it. `name` stands
 * for the input in messages, and may be NULL.
 */
FATPART_API fatpart_status fatpart_reader_from_memory(fatpart_context *ctx, const void *data,
                                                      size_t size, const char *name,
                                                      fatpart_reader **out);

/** Like fatpart_reader_from_memory(), with the bytes from a callback. It can be read once. */
FATPART_API fatpart_status fatpart_reader_from_callback(fatpart_context *ctx, fatpart_read_fn read,
                                                        void *user, const char *name,
                                                        fatpart_reader **out);

/** `--from`: names the `FATPART_FROM_` format instead of detecting it. */
FATPART_API fatpart_status fatpart_reader_set_format(fatpart_reader *reader, int32_t format);

/** `--encoding`: names the `FATPART_ENCODING_` instead of detecting it. */
FATPART_API fatpart_status fatpart_reader_set_encoding(fatpart_reader *reader, int32_t encoding);

/**
 * Picks the column for a `FATPART_COLUMN_` role, by its name of 1 to 255 bytes or, if no column has
 * that name, by its number from 1, such as "3". NULL goes back to detection.
 */
FATPART_API fatpart_status fatpart_reader_set_column(fatpart_reader *reader, int32_t role,
                                                     const char *name);

/**
 * Sets a `FATPART_SEPARATOR_` to an ASCII character other than a line end or a double quote. 0 goes
 * back to detection.
 */
FATPART_API fatpart_status fatpart_reader_set_separator(fatpart_reader *reader, int32_t kind,
                                                        int32_t character);

/** `--values`: sets the `FATPART_VALUES_` meaning of the input's numbers. */
FATPART_API fatpart_status fatpart_reader_set_values(fatpart_reader *reader, int32_t meaning);

/**
 * `--drop-negative`: with `drop` not 0, a negative value counts as 0 instead of being refused, and
 * a note says how many there were.
 */
FATPART_API fatpart_status fatpart_reader_set_drop_negative(fatpart_reader *reader, int32_t drop);

/** `--tree`: picks a tree of a Newick or NEXUS file by its number from 1. 0 is the default. */
FATPART_API fatpart_status fatpart_reader_set_tree(fatpart_reader *reader, int32_t number);

/** Sets a `FATPART_LIMIT_` to a positive number. */
FATPART_API fatpart_status fatpart_reader_set_limit(fatpart_reader *reader, int32_t kind,
                                                    int32_t limit);

/** Reads a weighted tree. In a phylogeny or a dendrogram, each tip weighs 1. */
FATPART_API fatpart_status fatpart_read_tree(fatpart_context *ctx, fatpart_reader *reader,
                                             fatpart_tree **out);

/** A tree for each step in time. It is immutable. Since 1.1. */
typedef struct fatpart_steps fatpart_steps;

/**
 * Reads the steps of a long table, which has a ::FATPART_COLUMN_TIME, or of a wide one, whose
 * ::FATPART_COLUMN_VALUE is a range of columns such as "1962..2020". fatpart_read_tree() refuses
 * those with ::FATPART_ERROR_ARGUMENT. Any other input gives one step, whose time is NULL.
 *
 * The earliest step comes first, and one without any weight is left out with a note. Nodes may come
 * and go, so ids differ between steps, and fatpart_tree_match() pairs them; the root and the kind
 * of colours are the same in all. ::FATPART_LIMIT_NODES also bounds the values of all steps
 * together. The caller frees `*out` with fatpart_steps_free(). O(n + t log t) for n bytes and t
 * steps. Since 1.1.
 */
FATPART_API fatpart_status fatpart_read_steps(fatpart_context *ctx, fatpart_reader *reader,
                                              fatpart_steps **out);

/** The number of steps: at least 1, or 0 for NULL. Since 1.1. */
FATPART_API size_t fatpart_steps_count(const fatpart_steps *steps);

/**
 * A step's time as the input spells it, in UTF-8, owned by `steps`. NULL if the input has no times
 * or there is no such step. Since 1.1.
 */
FATPART_API const char *fatpart_steps_time(const fatpart_steps *steps, size_t step);

/** A step's tree, owned by `steps`, or NULL if there is no such step. Since 1.1. */
FATPART_API const fatpart_tree *fatpart_steps_tree(const fatpart_steps *steps, size_t step);

/** Frees the steps and their trees. Results that were made from those stay valid. Since 1.1. */
FATPART_API void fatpart_steps_free(fatpart_steps *steps);

/** Reads an ultrametric, under the context's tolerance and repair settings. */
FATPART_API fatpart_status fatpart_read_ultrametric(fatpart_context *ctx, fatpart_reader *reader,
                                                    fatpart_ultrametric **out);

/** Reads a convex polygon: an x, y pair a line, a JSON array of pairs, GeoJSON or WKT. */
FATPART_API fatpart_status fatpart_read_polygon(fatpart_context *ctx, fatpart_reader *reader,
                                                fatpart_polygon **out);

/** Reads a partition that any release wrote as JSON, for fatpart_partition_update(). */
FATPART_API fatpart_status fatpart_read_partition(fatpart_context *ctx, fatpart_reader *reader,
                                                  fatpart_partition **out);

/**
 * What the last read chose or left out, such as further trees or dropped rows: lines of valid
 * UTF-8 that each end in a line feed, or "". Owned by the reader. Never NULL.
 */
FATPART_API const char *fatpart_reader_notes(const fatpart_reader *reader);

/**
 * One line, without a line feed, on the tree or ultrametric that was read last: the format, the
 * shape, where the weights came from, the number of leaves and the total. It is for people, so its
 * words may change. Valid UTF-8, or "" if that read failed or was of something else. Owned by the
 * reader, until its next read. Never NULL. Since 1.1.
 */
FATPART_API const char *fatpart_reader_summary(const fatpart_reader *reader);

/**
 * The `FATPART_FROM_` format as which the last tree or ultrametric was read, even if that failed,
 * or ::FATPART_FROM_AUTO if none was found. Since 1.1.
 */
FATPART_API int32_t fatpart_reader_format(const fatpart_reader *reader);

/** The `FATPART_UNIT_` of the weights that were read last. */
FATPART_API int32_t fatpart_reader_unit(const fatpart_reader *reader);

/** Frees a reader. */
FATPART_API void fatpart_reader_free(fatpart_reader *reader);

/** @} */

/** @defgroup writer Writing
 *  A writer is one output and the settings for it. Labels stay text in every format.
 *  @{ */

/** An output, and how to write it. */
typedef struct fatpart_writer fatpart_writer;

/** Takes all `size` bytes. Returns 0, or anything else to end the call with ::FATPART_ERROR_IO. */
typedef int32_t (*fatpart_write_fn)(void *user, const void *data, size_t size);

/** Output formats. */
enum {
    FATPART_TO_JSON = 1,    /**< Every node, with numbers that round-trip. */
    FATPART_TO_SVG = 2,     /**< A picture. */
    FATPART_TO_HTML = 3,    /**< A page to explore, in one file. */
    FATPART_TO_GEOJSON = 4, /**< A feature a node. */
    FATPART_TO_CSV = 5      /**< A row a node, with cells as WKT. */
};

/** What the colour of a cell stands for. */
enum {
    FATPART_COLOR_BRANCH = 1, /**< A hue for each main branch. */
    FATPART_COLOR_DEPTH = 2,  /**< The number of levels below the root, with a legend. */
    FATPART_COLOR_ASPECT = 3, /**< The cell's aspect, with a legend. */
    FATPART_COLOR_VALUE = 4   /**< See fatpart_tree_with_colors(). With a legend. Since 1.1. */
};

/**
 * Makes a writer of a `FATPART_TO_` format. Each `fatpart_write_` call sends one whole document to
 * `write`, in pieces; after a failure, what was sent is incomplete. The setters concern only SVG
 * and HTML: the other formats are exact and unpadded.
 */
FATPART_API fatpart_status fatpart_writer_create(fatpart_context *ctx, int32_t format,
                                                 fatpart_write_fn write, void *user,
                                                 fatpart_writer **out);

/**
 * Sets the size of an SVG in pixels, each side from 16 to 100,000. The drawing is centred in it,
 * never stretched. By default the size follows the drawing's proportions. A page fills its window.
 */
FATPART_API fatpart_status fatpart_writer_set_size(fatpart_writer *writer, int32_t width,
                                                   int32_t height);

/**
 * Sets the `FATPART_COLOR_` of cells. The default is by value if the tree has colour values; a tree
 * that has none is coloured by branch instead. The points of an embedding are coloured by clade.
 */
FATPART_API fatpart_status fatpart_writer_set_color(fatpart_writer *writer, int32_t color);

/**
 * Sets the inset of the top-level cells in pixels, from 0 to 1,000: 3 by default. It thins with
 * depth, and gives way on small cells.
 */
FATPART_API fatpart_status fatpart_writer_set_padding(fatpart_writer *writer, double padding);

/** Sets the `FATPART_UNIT_` in which weights are shown: ::FATPART_UNIT_NONE by default. */
FATPART_API fatpart_status fatpart_writer_set_unit(fatpart_writer *writer, int32_t unit);

/** Sets the heading, of which 255 bytes are kept. The default, NULL or "", is the root's label. */
FATPART_API fatpart_status fatpart_writer_set_title(fatpart_writer *writer, const char *title);

/** Writes a partition, in any format. Pictures have y pointing up. */
FATPART_API fatpart_status fatpart_write_partition(fatpart_context *ctx, fatpart_writer *writer,
                                                   const fatpart_partition *partition);

/**
 * Writes `count` partitions, at least 1, as steps in time: JSON or HTML, and in any other format
 * ::FATPART_ERROR_ARGUMENT. `times[i]` is the UTF-8 name of step i. Make each step from the last
 * with fatpart_tree_match() and fatpart_partition_update(), so that cells keep their places. All
 * must have one container and one kind of colour value. Since 1.1.
 */
FATPART_API fatpart_status fatpart_write_steps(fatpart_context *ctx, fatpart_writer *writer,
                                               size_t count, const char *const *times,
                                               const fatpart_partition *const *partitions);

/** Writes boxes. SVG, HTML and GeoJSON take 2 dimensions; more is ::FATPART_ERROR_ARGUMENT. */
FATPART_API fatpart_status fatpart_write_boxes(fatpart_context *ctx, fatpart_writer *writer,
                                               const fatpart_boxes *boxes);

/**
 * Writes an embedding. Pictures show its first two coordinates. GeoJSON takes 2 or 3 dimensions;
 * more is ::FATPART_ERROR_ARGUMENT.
 */
FATPART_API fatpart_status fatpart_write_embedding(fatpart_context *ctx, fatpart_writer *writer,
                                                   const fatpart_embedding *embedding);

/** Frees a writer. */
FATPART_API void fatpart_writer_free(fatpart_writer *writer);

/** @} */

#ifdef __cplusplus
}
#endif

#endif
