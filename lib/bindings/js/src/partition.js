// A laid-out tree in the library's memory.
//
// That memory is not collected, and finalisers do not run during a loop. So only the last few
// partitions keep their handles, and an older one is made again, to the same bits, if it is asked
// for. An update cannot be made again, and keeps its handles until it is freed or collected.
import { library, methodNumber, Scope, view } from "./library.js";

/**
 * @typedef {import("./hierarchy.js").Tree} Tree
 * @typedef {import("./index.js").Point} Point
 * @typedef {{ exact: number, padded: number }} Handles
 * @typedef {object} Settings
 * @property {Point[]} clip
 * @property {string} method
 * @property {number[]} insets by depth, or none
 * @property {number} [seed]
 * @property {number} [effort]
 * @property {number} [aspectLimit]
 */

const FRAME_CONTAINER = -1;
const MOST_RECENT = 4;

/** @type {Set<Handles>} From the least recently used. */
const recent = new Set();

const collector = /* @__PURE__ */ new FinalizationRegistry(release);

/** @param {Handles} handles */
function release(handles) {
    library().fatpart_partition_free(handles.exact);
    library().fatpart_partition_free(handles.padded);
    handles.exact = handles.padded = 0;
    recent.delete(handles);
}

/**
 * @param {Scope} scope
 * @param {Tree} tree
 */
function makeTree(scope, { parents, weights, labels }) {
    const { c } = scope;
    const words = [parents.length, scope.copy(parents), scope.copy(weights), scope.texts(labels)];
    return scope.make(c.fatpart_tree_from_labelled_parents, words, c.fatpart_tree_free);
}

export class Partition {
    /** @type {Handles} */
    #handles = { exact: 0, padded: 0 };
    #isUpdate = false;
    /** @type {Map<object, number> | undefined} */
    #ids;

    /**
     * @param {Tree} tree
     * @param {Settings} settings
     */
    constructor(tree, settings) {
        this.tree = tree;
        this.settings = settings;
    }

    /** @param {Scope} scope */
    #open(scope) {
        const { c } = scope;
        const handles = this.#handles;
        if (!handles.exact) {
            const { clip, method } = this.settings;
            const corners = [clip.length, scope.copy(Float64Array.from(clip.flat()))];
            const words = [
                makeTree(scope, this.tree),
                scope.make(c.fatpart_polygon_create, corners, c.fatpart_polygon_free),
                methodNumber(method, c.fatpart_cut_name),
                scope.options(this.settings),
            ];
            handles.exact = scope.make(c.fatpart_partition_create, words, null);
        }
        if (!this.#isUpdate) {
            recent.delete(handles);
            [...recent.add(handles)].slice(0, -MOST_RECENT).forEach(release);
        }
        return handles;
    }

    /**
     * The handle of the cells as they are drawn.
     * @param {Scope} scope
     */
    #drawn(scope) {
        const handles = this.#open(scope);
        const { insets } = this.settings;
        if (!handles.padded && insets.some((inset) => inset !== 0)) {
            const words = [handles.exact, insets.length, scope.copy(Float64Array.from(insets))];
            handles.padded = scope.make(scope.c.fatpart_partition_pad, words, null);
        }
        return handles.padded || handles.exact;
    }

    free() {
        release(this.#handles);
    }

    /**
     * Returns -1 for a node that is not in the tree.
     * @param {object} node
     */
    idOf(node) {
        this.#ids ??= new Map(this.tree.nodes.map((each, id) => [each, id]));
        return this.#ids.get(node) ?? -1;
    }

    /**
     * Nodes of the same root are matched by identity, and others by their paths of labels.
     * @param {Tree} tree
     * @param {Settings} settings
     */
    updated(tree, settings) {
        return Scope.run((scope) => {
            const { c, ctx } = scope;
            const { exact } = this.#open(scope);
            const made = makeTree(scope, tree);
            const ids = scope.copy(Int32Array.from(tree.nodes, (node) => this.idOf(node)));
            if (tree.nodes[0] !== this.tree.nodes[0]) {
                scope.check(c.fatpart_tree_match(ctx, made, c.fatpart_partition_tree(exact), ids));
            }
            const next = new Partition(tree, settings);
            const words = [made, exact, ids, scope.options(settings)];
            next.#handles.exact = scope.make(c.fatpart_partition_update, words, null);
            next.#isUpdate = true;
            collector.register(next, next.#handles);
            return next;
        });
    }

    /** Each node's cell in d3's winding, which is counter-clockwise when y points down. */
    polygons() {
        return Scope.run((scope) => {
            const { c, out } = scope;
            const drawn = this.#drawn(scope);
            const nodes = this.tree.nodes.length;
            scope.check(c.fatpart_partition_export(drawn, 0, 0, 0, 0, out));
            const [count] = view(Uint32Array, out, 1);
            const offsetsAt = scope.allocate(8 * (nodes + 1));
            const xyAt = scope.allocate(16 * count);
            scope.check(c.fatpart_partition_export(drawn, offsetsAt, 0, xyAt, count, out));
            const halves = view(Uint32Array, offsetsAt, 2 * (nodes + 1)); // the low one first
            const xy = view(Float64Array, xyAt, 2 * count);
            return this.tree.nodes.map((_, id) => {
                /** @type {Point[]} */
                const polygon = [];
                for (let i = halves[2 * id + 2] - 1; i >= halves[2 * id]; i--) {
                    polygon.push([xy[2 * i], xy[2 * i + 1]]);
                }
                return polygon;
            });
        });
    }

    /**
     * Three numbers for each node.
     * @param {(drawn: number, id: number, address: number) => number} fill
     */
    #triples(fill) {
        return Scope.run((scope) => {
            const drawn = this.#drawn(scope);
            const { length } = this.tree.nodes;
            const start = scope.allocate(24 * length);
            for (let id = 0; id < length; id++) {
                scope.check(fill(drawn, id, start + 24 * id));
            }
            return view(Float64Array, start, 3 * length).slice();
        });
    }

    /** The x, y and radius of the largest circle in each cell. */
    circles() {
        const { fatpart_partition_label_circle: find } = library();
        return this.#triples((drawn, id, at) => find(drawn, id, FRAME_CONTAINER, at));
    }

    /** The x and y of each cell's centroid, and the square root of its area. */
    centroids() {
        const { fatpart_partition_measure: find } = library();
        return this.#triples((drawn, id, at) => find(drawn, id, FRAME_CONTAINER, 0, at, at + 16));
    }

    /**
     * @param {number} id
     * @param {number} ratio
     */
    labelBox(id, ratio) {
        return Scope.run((scope) => {
            const drawn = this.#drawn(scope);
            const box = scope.allocate(32);
            scope.check(
                scope.c.fatpart_partition_label_box(drawn, id, FRAME_CONTAINER, ratio, box),
                `the ratio of a label is ${ratio}; it must be positive and finite`,
            );
            const [x, y, width, height] = view(Float64Array, box, 4);
            return { x, y, width, height };
        });
    }

    /**
     * @param {number} x
     * @param {number} y
     */
    locate(x, y) {
        return Scope.run((scope) => {
            const { c, out } = scope;
            scope.check(
                c.fatpart_partition_locate(this.#drawn(scope), FRAME_CONTAINER, x, y, out),
                `(${x}, ${y}) is no point`,
            );
            return this.tree.nodes[view(Int32Array, out, 1)[0]];
        });
    }
}
