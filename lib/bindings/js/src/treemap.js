import { defaultKey, treeOfTotals } from "./hierarchy.js";
import { FatpartError } from "./library.js";
import { Partition } from "./partition.js";
import { accessors, rectangle, regionAccessors } from "./settings.js";

/** @typedef {import("./index.js").Hierarchy} Node */

/**
 * Two siblings each give half of the gap between them, and the root has none.
 * @param {number | number[]} padding
 */
function insetsOf(padding) {
    const gaps = [padding].flat();
    if (!gaps.every((gap) => typeof gap === "number" && gap >= 0 && gap < Infinity)) {
        throw new FatpartError("the padding must be a number from 0, or an array of one a level");
    }
    return [0, ...gaps.map((gap) => gap / 2)];
}

/** @type {typeof import("./index.js").treemap} */
export function treemap() {
    const region = { clip: rectangle([[0, 0], [1, 1]]) };
    const settings = {
        method: "round",
        padding: /** @type {number | number[]} */ (0),
        key: defaultKey,
        effort: 1,
        seed: 0,
        aspectLimit: 0,
    };
    /** @type {Partition | undefined} */
    let shown;

    function current() {
        return { ...settings, ...region, insets: insetsOf(settings.padding) };
    }

    /** @param {Partition} partition */
    function show(partition) {
        const polygons = partition.polygons();
        const circles = partition.circles();
        partition.tree.nodes.forEach((each, id) => {
            const node = /** @type {import("./index.js").Cell<Node>} */ (each);
            node.polygon = polygons[id];
            node.x = circles[3 * id];
            node.y = circles[3 * id + 1];
            node.r = circles[3 * id + 2];
        });
        shown?.free();
        shown = partition;
        return partition.tree.nodes[0];
    }

    /** @param {Node} root */
    function layout(root) {
        return show(new Partition(treeOfTotals(root, settings.key), current()));
    }

    /** @param {Node} root */
    function update(root) {
        const now = current();
        const before = shown?.settings;
        return shown && before?.method === now.method && `${before.clip}` === `${now.clip}`
            ? show(shown.updated(treeOfTotals(root, settings.key), now))
            : layout(root);
    }

    /**
     * @param {number} x
     * @param {number} y
     */
    function locate(x, y) {
        return shown?.locate(x, y);
    }

    /** @param {Node} node */
    function labelBox(node, ratio = 1) {
        const id = shown?.idOf(node) ?? -1;
        if (!shown || id < 0) {
            throw new FatpartError("that node is not in the hierarchy that was laid out last");
        }
        return shown.labelBox(id, ratio);
    }

    function dispose() {
        shown?.free();
        shown = undefined;
    }

    const methods = { update, locate, labelBox, dispose };
    Object.assign(layout, methods, accessors(layout, settings), regionAccessors(layout, region));
    return /** @type {never} */ (layout);
}
