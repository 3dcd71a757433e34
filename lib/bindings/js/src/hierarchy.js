// From a d3 hierarchy to the arrays that the library takes.
import { ERROR_INPUT, FatpartError } from "./library.js";

/**
 * @typedef {import("./index.js").Hierarchy} Node
 * @typedef {import("./index.js").Key} Key
 * @typedef {{ nodes: Node[], parents: Int32Array, labels: unknown[] }} Outline
 * @typedef {Outline & { weights: Float64Array }} Tree
 */

/** A value within this share of its children's sum is that sum, but for rounding. */
const ROUNDING = 1e-12;

/**
 * The ids of d3.stratify(), the usual fields of nested data, and the entries of d3.group().
 * @type {Key}
 */
export function defaultKey({ id, data }) {
    return id ?? data?.id ?? data?.name ?? (Array.isArray(data) ? data[0] : data?.key);
}

/**
 * Numbers the nodes as the command would in nested JSON, which is the order of `eachBefore()`.
 * @param {Node} root
 * @param {Key} key
 * @returns {Outline}
 */
export function outline(root, key) {
    if (typeof root !== "object" || root === null) {
        throw new FatpartError(`the root is ${root}; it must be a node of d3.hierarchy()`);
    }
    const seen = new Set();
    const parents = [];
    const pending = [{ node: root, parent: -1 }];
    for (let next; (next = pending.pop());) {
        const { node, parent } = next;
        if (seen.has(node)) {
            throw new FatpartError(`${name(node, key)} is in the tree twice`, ERROR_INPUT);
        }
        const children = node.children ?? [];
        for (let i = children.length - 1; i >= 0; i--) {
            pending.push({ node: children[i], parent: seen.size });
        }
        seen.add(node);
        parents.push(parent);
    }
    const nodes = [...seen];
    return { nodes, parents: Int32Array.from(parents), labels: nodes.map((node) => key(node)) };
}

/**
 * @param {Node} node
 * @param {Key} key
 */
function name(node, key) {
    const label = key(node);
    return label === undefined ? "a node" : `the node "${label}"`;
}

/**
 * @param {Node} node
 * @param {Key} key
 */
function valueOf(node, key) {
    if (typeof node.value !== "number") {
        const problem = node.value === undefined ? "no value" : "a value that is no number";
        const remedy = "call sum() or count() on the hierarchy first";
        throw new FatpartError(`${name(node, key)} has ${problem}: ${remedy}`, ERROR_INPUT);
    }
    return node.value;
}

/**
 * Adds from the last child to the first, as `node.sum()` does, and so rounds in the same way.
 * @param {Node} node
 * @param {Key} key
 */
function sumOfChildren({ children }, key) {
    return children?.reduceRight((sum, child) => sum + valueOf(child, key), 0) ?? 0;
}

/**
 * What a node's value has over its children's is its own weight, which stays blank as in
 * d3.treemap().
 * @param {Node} root
 * @param {Key} key
 * @returns {Tree}
 */
export function treeOfTotals(root, key) {
    const tree = outline(root, key);
    const weights = Float64Array.from(tree.nodes, (node) => {
        const value = valueOf(node, key);
        const sum = sumOfChildren(node, key);
        const own = value - sum;
        if (!Number.isFinite(sum) || Math.abs(own) <= ROUNDING * Math.abs(sum)) {
            return 0; // the library names a child that is not finite
        }
        if (own < 0 && node.children?.length) {
            const problem = `has the value ${value}, but its children have ${sum}`;
            throw new FatpartError(`${name(node, key)} ${problem}`, ERROR_INPUT);
        }
        return own;
    });
    return { ...tree, weights };
}

/**
 * Children fill their parent whatever its value is, as in d3-voronoi-treemap.
 * @param {Node} root
 * @param {Key} key
 * @returns {Tree}
 */
export function treeOfShares(root, key) {
    const tree = outline(root, key);
    const scales = new Float64Array(tree.nodes.length);
    const weights = Float64Array.from(tree.nodes, (node, id) => {
        const value = valueOf(node, key);
        const sum = sumOfChildren(node, key);
        const scale = id === 0 ? 1 : scales[tree.parents[id]];
        scales[id] = sum > 0 && sum < Infinity && value >= 0 ? scale * (value / sum) : scale;
        return sum === 0 ? scale * value : 0;
    });
    return { ...tree, weights };
}
