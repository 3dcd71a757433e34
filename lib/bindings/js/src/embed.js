import { defaultKey, outline } from "./hierarchy.js";
import { ERROR_INPUT, FatpartError, methodNumber, Scope, textAt, view } from "./library.js";

/**
 * @typedef {import("./index.js").EmbedOptions} Options
 * @typedef {import("./index.js").Hierarchy} Node
 */

const ERROR_NOT_ULTRAMETRIC = 8;
const MATRIX_SQUARE = 1;
const MATRIX_CONDENSED = 2;
const LINKAGE_COLUMNS = 4;

const OPTIONS = "dim method metric repair tolerance effort seed labels key length".split(" ");

/**
 * A missing entry must not pass for a distance of 0, as it would by Number(null).
 * @param {unknown} entry
 */
function toNumber(entry) {
    return entry === null || entry === "" ? NaN : Number(entry);
}

/**
 * @param {Scope} scope
 * @param {ArrayLike<unknown> | undefined} labels
 * @param {number} leaves
 */
function labelsAt(scope, labels, leaves) {
    if (labels && labels.length !== leaves) {
        throw new FatpartError(`there are ${labels.length} labels for ${leaves} points`);
    }
    return labels ? scope.texts(labels) : 0;
}

/**
 * @param {Scope} scope
 * @param {import("./library.js").CFunction} make
 * @param {number[]} words
 */
function makeUltrametric(scope, make, words) {
    try {
        return scope.make(make, words, scope.c.fatpart_ultrametric_free);
    } catch (error) {
        if (error instanceof FatpartError && error.status === ERROR_NOT_ULTRAMETRIC) {
            error.message += " (`metric: true` embeds them as they are; `repair: true` mends them)";
        }
        throw error;
    }
}

/**
 * @param {Scope} scope
 * @param {ArrayLike<number>} distances
 * @param {Options} options
 */
function fromCondensed(scope, distances, { labels }) {
    const leaves = (1 + Math.sqrt(1 + 8 * distances.length)) / 2;
    if (!Number.isInteger(leaves)) {
        const problem = `${distances.length} distances are not n (n - 1) / 2 for any n`;
        throw new FatpartError(problem, ERROR_INPUT);
    }
    const matrix = scope.copy(Float64Array.from(distances, toNumber));
    const words = [leaves, matrix, MATRIX_CONDENSED, labelsAt(scope, labels, leaves)];
    return makeUltrametric(scope, scope.c.fatpart_ultrametric_from_matrix, words);
}

/**
 * Four rows of four are a linkage only if they end as one does, in the number of leaves.
 * @param {Scope} scope
 * @param {ArrayLike<number>[]} rows
 * @param {Options} options
 */
function fromRows(scope, rows, { labels }) {
    const { c } = scope;
    const count = rows.length;
    const isLinkage =
        rows[0].length === LINKAGE_COLUMNS && (count !== LINKAGE_COLUMNS || rows[3][3] === 5);
    const width = isLinkage ? LINKAGE_COLUMNS : count;
    const entries = scope.allocate(8 * count * width);
    rows.forEach((row, i) => {
        if (row?.length !== width) {
            const problem = `row ${i + 1} has ${row?.length ?? "no"} entries`;
            const rule = `a matrix of ${count} rows has ${count}, and a linkage has 4`;
            throw new FatpartError(`${problem}; ${rule}`, ERROR_INPUT);
        }
        view(Float64Array, entries + 8 * i * width, width).set(Array.from(row, toNumber));
    });
    const leaves = isLinkage ? count + 1 : count;
    const names = labelsAt(scope, labels, leaves);
    const square = [leaves, entries, MATRIX_SQUARE, names];
    return isLinkage
        ? makeUltrametric(scope, c.fatpart_ultrametric_from_linkage, [leaves, entries, names])
        : makeUltrametric(scope, c.fatpart_ultrametric_from_matrix, square);
}

/**
 * @param {Scope} scope
 * @param {import("./hierarchy.js").Outline} tree
 * @param {Options} options
 */
function fromBranches(scope, { nodes, parents, labels }, { length = (node) => node.data?.length }) {
    const lengths = Float64Array.from(nodes, (node, id) => (id > 0 ? toNumber(length(node)) : 0));
    const words = [nodes.length, scope.copy(parents), scope.copy(lengths), scope.texts(labels)];
    return makeUltrametric(scope, scope.c.fatpart_ultrametric_from_branches, words);
}

/**
 * @param {Scope} scope
 * @param {Options} options
 */
function setStrictness({ c, ctx }, { metric = false, repair = false, tolerance }) {
    c.fatpart_context_set_metric(ctx, Number(metric));
    c.fatpart_context_set_repair(ctx, Number(repair));
    return tolerance === undefined ? 0 : c.fatpart_context_set_tolerance(ctx, tolerance);
}

/**
 * @param {Scope} scope
 * @param {number} ultrametric
 * @param {Options} options
 * @param {Node[]} [nodes] by id, which get the points too
 */
function place(scope, ultrametric, options, nodes) {
    const { c } = scope;
    const { dim = 2, method = "refined" } = options;
    if (!Number.isInteger(dim)) {
        throw new FatpartError(`the dimension is ${dim}; it must be a whole number`);
    }
    const number = methodNumber(method, c.fatpart_embed_name);
    const words = [ultrametric, dim, number, scope.options(options)];
    const made = scope.make(c.fatpart_embedding_create, words, c.fatpart_embedding_free);
    const count = c.fatpart_ultrametric_count(ultrametric);
    const rows = scope.allocate(8 * dim * count);
    scope.check(c.fatpart_embedding_export(made, rows));
    const points = [];
    const labels = [];
    for (let id = 0; id < count; id++) {
        const point = Array.from(view(Float64Array, rows + 8 * dim * id, dim));
        if (!Number.isNaN(point[0])) {
            points.push(point);
            labels.push(textAt(c.fatpart_ultrametric_label(ultrametric, id)));
            Object.assign(nodes?.[id] ?? {}, { point });
        }
    }
    return {
        points,
        labels,
        distortion: c.fatpart_embedding_distortion(made),
        inputDistortion: c.fatpart_embedding_input_distortion(made),
        lowerBound: c.fatpart_embedding_lower_bound(made),
    };
}

/** @type {typeof import("./index.js").embed} */
export function embed(input, options = {}) {
    const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
    if (unknown) {
        throw new FatpartError(`there is no option "${unknown}"; there are: ${OPTIONS.join(", ")}`);
    }
    if (typeof input !== "object" || input === null) {
        throw new FatpartError("embed() takes a linkage, distances or a d3 hierarchy");
    }
    return Scope.run((scope) => {
        scope.check(setStrictness(scope, options));
        if (!Array.isArray(input) && !ArrayBuffer.isView(input)) {
            const tree = outline(/** @type {Node} */ (input), options.key ?? defaultKey);
            return place(scope, fromBranches(scope, tree, options), options, tree.nodes);
        }
        const entries = /** @type {never} */ (input);
        const read = Object(entries[0]).length === undefined ? fromCondensed : fromRows;
        return place(scope, read(scope, entries, options), options);
    });
}
