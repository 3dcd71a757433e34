/* The tree. A node is its place in breadth-first order: the root is 0, siblings adjacent. With
 * steps in time it holds the nodes of all steps, and one that is absent from the current step
 * weighs 0. */
import { byId, readable } from "./text.js";
import { unite } from "./union.js";

/**
 * What lib/write/page/html.c writes. The arrays of a step are by its own nodes.
 * @typedef {object} Step
 * @property {string} time
 * @property {number[]} children How many each node has. Left out if it is as in the last step,
 * @property {string[]} labels like this.
 * @property {number[]} weights Totals; for an embedding, numbers of leaves.
 * @property {(number | null)[]} [values] Of colours: numbers, or indices of categories.
 * @property {string[]} [categories]
 *
 * @typedef {object} Scale As in lib/write/picture/scale.h.
 * @property {string} name
 * @property {number[]} ticks
 * @property {{ text: string, fill: string, isCategory: boolean }[]} keys
 * @property {string} other The fill of a category that has no key.
 * @property {string} missing
 *
 * @typedef {object} Data
 * @property {string} title
 * @property {{ fill: string, strong: string, deep: string }[]} hues The last is grey.
 * @property {Step[]} steps
 * @property {boolean} bytes Of a map, like the next four.
 * @property {"branch" | "depth" | "aspect" | "value"} color
 * @property {Scale} scale Unless the colour is by branch.
 * @property {string} valueName
 * @property {number} padding
 * @property {number[]} clades Of an embedding, like the rest: indices of hues.
 * @property {number[]} distances
 * @property {boolean} fitted Whether those are only near the input's.
 * @property {number[]} xy
 * @property {string} remark
 */

/** @type {Data} */
export const data = JSON.parse(byId("data").textContent ?? "");
data.steps.forEach((each, i) => {
    each.children ??= data.steps[i - 1].children;
    each.labels ??= data.steps[i - 1].labels;
});

const union = unite(data.steps);
export const childCounts = union.children;
export const nodeCount = childCounts.length;

/** The children of a node go from its entry up to the next node's. */
export const firstChild = new Int32Array(nodeCount + 1).fill(1);
export const parents = new Int32Array(nodeCount).fill(-1);
export const depths = new Int32Array(nodeCount);
for (let node = 0; node < nodeCount; node++) {
    firstChild[node + 1] = firstChild[node] + childCounts[node];
    for (let child = firstChild[node]; child < firstChild[node + 1]; child++) {
        parents[child] = node;
        depths[child] = depths[node] + 1;
    }
}

/** The current step, which all that follows is of. */
export let step = 0;
export let weights = data.steps[0].weights;
export let labels = union.labels;

/** Each node's number within the step, or -1; null if that is its own number. */
let locals = /** @type {Int32Array | null} */ (null);

/** Each node's heaviest child, or -1, and the leaf that such children lead to. */
export const heaviestChild = new Int32Array(nodeCount);
export const typicalLeaf = new Int32Array(nodeCount);

/** @param {number} index */
export function setStep(index) {
    step = index;
    if (union.nodes) {
        const own = (locals = new Int32Array(nodeCount).fill(-1));
        const source = data.steps[step];
        union.nodes[step].forEach((node, local) => (own[node] = local));
        weights = Array.from(own, (local) => source.weights[local] ?? 0);
        labels = Array.from(own, (local, node) => source.labels[local] ?? union.labels[node]);
    }
    heaviestChild.fill(-1);
    for (let node = nodeCount - 1; node >= 0; node--) {
        typicalLeaf[node] =
            weights[heaviestChild[node]] > 0 ? typicalLeaf[heaviestChild[node]] : node;
        if (node > 0 && weights[node] >= (weights[heaviestChild[parents[node]]] ?? 0)) {
            heaviestChild[parents[node]] = node;
        }
    }
}
setStep(0);

/** Weights that speak for all steps: the sums of each node's shares. */
export function overallWeights() {
    const sums = union.nodes ? new Array(nodeCount).fill(0) : weights;
    union.nodes?.forEach((nodes, index) => {
        const own = data.steps[index].weights;
        nodes.forEach((node, local) => (sums[node] += own[local] / own[0]));
    });
    return /** @type {number[]} */ (sums);
}

/** @param {number} node */
export function localOf(node) {
    return locals ? locals[node] : node;
}

/**
 * The colour value: a number, a category, or null.
 * @param {number} node
 */
export function valueOf(node) {
    const { values, categories } = data.steps[step];
    const value = values?.[localOf(node)] ?? null;
    return categories && value !== null ? categories[value] : value;
}

/** @param {number} node */
export function isLeaf(node) {
    return childCounts[node] === 0;
}

/**
 * Whether a child has weight.
 * @param {number} node
 */
export function isGroup(node) {
    return typicalLeaf[node] !== node;
}

/** @param {number} node */
export function labelOf(node) {
    return readable(node === 0 ? data.title : labels[node]);
}

/**
 * The label, or else a stand-in: most inner nodes of a phylogeny have none.
 * @param {number} node
 */
export function nameOf(node) {
    const standIn = labelOf(typicalLeaf[node]) || "(no name)";
    return labelOf(node) || (node === 0 ? "All" : standIn + (isGroup(node) ? " and others" : ""));
}

/**
 * The root, and then up to `most` of the nodes that lead to `node`, which is the last.
 * @param {number} node
 * @param {number} most
 */
export function lineage(node, most) {
    const nodes = [];
    for (let at = node; at > 0 && nodes.length < most; at = parents[at]) {
        nodes.unshift(at);
    }
    return [0, ...nodes];
}

/**
 * The labels above a node, each followed by a slash.
 * @param {number} node
 * @param {number} fromDepth
 */
export function folderOf(node, fromDepth = 0) {
    const mostLevels = 12;
    const above = lineage(node, mostLevels).slice(0, -1);
    const labels = above.map((each) => (depths[each] >= fromDepth ? labelOf(each) : ""));
    const skips = depths[above[1]] > Math.max(fromDepth, 1) && labels.some(Boolean);
    labels.splice(1, 0, skips ? "\u2026" : "");
    return labels
        .map((label) => (label === "" || label.endsWith("/") ? label : `${label}/`))
        .join("");
}

/** @param {number[]} nodes */
export function heaviestFirst(nodes) {
    return nodes.sort((one, other) => weights[other] - weights[one]);
}

/**
 * The children of `top`, where one that holds more than `mostShare` gives way to its own.
 * @param {number} top
 * @param {number} mostShare
 */
export function branchesOf(top, mostShare) {
    /** @type {number[]} */
    const branches = [];
    const trunk = [top];
    for (const node of trunk) {
        for (let child = firstChild[node]; child < firstChild[node + 1]; child++) {
            const isTrunk =
                weights[child] > mostShare * weights[top] && weights[heaviestChild[child]] > 0;
            if (localOf(child) >= 0) {
                (isTrunk ? trunk : branches).push(child);
            }
        }
    }
    return heaviestFirst(branches);
}
