/* The tree. A node is its place in breadth-first order: the root is 0, siblings adjacent. */
import { byId, readable } from "./text.js";

/**
 * What lib/write/page/html.c writes. The arrays are by node.
 * @typedef {{ fill: string, strong: string, deep: string }} Hue
 * @typedef {object} Data
 * @property {string} title
 * @property {Hue[]} hues The last is grey.
 * @property {string[]} ramp
 * @property {number} leastAspect
 * @property {number[]} children How many each node has.
 * @property {string[]} labels
 * @property {number[]} weights Totals; for an embedding, numbers of leaves.
 * @property {boolean} bytes Of a map, like the next two.
 * @property {"branch" | "depth" | "aspect"} color
 * @property {number} padding
 * @property {number[]} clades Of an embedding, like the rest: indices of hues.
 * @property {number[]} distances
 * @property {number[]} xy
 * @property {string} remark
 */

/** @type {Data} */
export const data = JSON.parse(byId("data").textContent ?? "");
export const weights = data.weights;
export const nodeCount = weights.length;

/** The children of a node go from its entry up to the next node's. */
export const firstChild = new Int32Array(nodeCount + 1).fill(1);
export const parents = new Int32Array(nodeCount).fill(-1);
export const depths = new Int32Array(nodeCount);
for (let node = 0; node < nodeCount; node++) {
    firstChild[node + 1] = firstChild[node] + data.children[node];
    for (let child = firstChild[node]; child < firstChild[node + 1]; child++) {
        parents[child] = node;
        depths[child] = depths[node] + 1;
    }
}

/** Each node's heaviest child, or -1, and the leaf that such children lead to. */
export const heaviestChild = new Int32Array(nodeCount).fill(-1);
const typicalLeaf = new Int32Array(nodeCount);
for (let node = nodeCount - 1; node >= 0; node--) {
    typicalLeaf[node] = heaviestChild[node] < 0 ? node : typicalLeaf[heaviestChild[node]];
    if (node > 0 && weights[node] >= (weights[heaviestChild[parents[node]]] ?? 0)) {
        heaviestChild[parents[node]] = node;
    }
}

/** @param {number} node */
export function isLeaf(node) {
    return data.children[node] === 0;
}

/** @param {number} node */
export function labelOf(node) {
    return readable(node === 0 ? data.title : data.labels[node]);
}

/**
 * The label, or else a stand-in: most inner nodes of a phylogeny have none.
 * @param {number} node
 */
export function nameOf(node) {
    const standIn = labelOf(typicalLeaf[node]) || "(no name)";
    return labelOf(node) || (node === 0 ? "All" : standIn + (isLeaf(node) ? "" : " and others"));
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
function heaviestFirst(nodes) {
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
            (isTrunk ? trunk : branches).push(child);
        }
    }
    return heaviestFirst(branches);
}

/** @type {string[] | undefined} */
let foldedLabels;

/** @param {string} text */
function folded(text) {
    return text.toLowerCase().replaceAll("_", " ");
}

/**
 * The nodes whose label holds the query, or whose path ends in it. Exact matches come first.
 * @param {string} query
 */
export function search(query) {
    const labels = (foldedLabels ??= data.labels.map(folded));
    const whole = folded(query);
    const [last, ...above] = whole.split("/").reverse();
    const isBelowPath = (/** @type {number} */ node) =>
        above.every((part) => (node = parents[node]) >= 0 && labels[node].endsWith(part));
    const exact = [];
    const others = [];
    for (let node = 0; node < nodeCount; node++) {
        const label = labels[node];
        if (label === whole) {
            exact.push(node);
        } else if (
            label.includes(whole) ||
            (above.length && label.startsWith(last) && isBelowPath(node))
        ) {
            others.push(node);
        }
    }
    return heaviestFirst(exact).concat(heaviestFirst(others));
}
