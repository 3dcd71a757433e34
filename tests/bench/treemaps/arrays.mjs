// The two kinds of file that the benchmark's processes exchange. Both hold raw arrays.
import { readFileSync, writeFileSync } from "node:fs";

/**
 * @typedef {object} Tree
 * @property {Float64Array} weights each node's own
 * @property {Int32Array} parents
 */

/**
 * @typedef {object} Cells
 * @property {Float64Array} aspects as the method knows them, or 0 if it has only the vertices
 * @property {(node: number) => Float64Array} polygon x, y pairs
 */

export const BYTES_A_NODE = Float64Array.BYTES_PER_ELEMENT + Int32Array.BYTES_PER_ELEMENT;

/**
 * Reads what bench_tree wrote.
 * @param {string} path
 * @returns {Tree}
 */
export function readTree(path) {
    const { buffer, byteOffset, length } = readFileSync(path);
    const weights = new Float64Array(buffer, byteOffset, length / BYTES_A_NODE);
    const parents = new Int32Array(buffer, byteOffset + weights.byteLength, weights.length);
    return { weights, parents };
}

/**
 * Reads what bench_treemap or writeCells wrote.
 * @param {string} path
 * @param {number} count of nodes
 * @returns {Cells}
 */
export function readCells(path, count) {
    const { buffer, byteOffset } = readFileSync(path);
    const aspects = new Float64Array(buffer, byteOffset, count);
    const offsets = new BigInt64Array(buffer, byteOffset + aspects.byteLength, count + 1);
    const start = (/** @type {number} */ node) => 2 * Number(offsets[node]);
    const xy = new Float64Array(buffer, offsets.byteOffset + offsets.byteLength, start(count));
    return { aspects, polygon: (node) => xy.subarray(start(node), start(node + 1)) };
}

/**
 * @param {string} path
 * @param {number[][]} polygons x, y pairs for each node
 */
export function writeCells(path, polygons) {
    const offsets = new BigInt64Array(polygons.length + 1);
    polygons.forEach((xy, node) => (offsets[node + 1] = offsets[node] + BigInt(xy.length / 2)));
    const arrays = [new Float64Array(polygons.length), offsets, new Float64Array(polygons.flat())];
    writeFileSync(path, Buffer.concat(arrays.map((array) => new Uint8Array(array.buffer))));
}

/**
 * Each node's children and total weight, and the root.
 * @param {Tree} tree
 */
export function family({ weights, parents }) {
    /** @type {(number[] | undefined)[]} */
    const children = Array.from(parents, () => undefined);
    parents.forEach((parent, node) => parent >= 0 && (children[parent] ??= []).push(node));
    const root = parents.indexOf(-1);
    const downward = [root];
    for (const node of downward) {
        children[node]?.forEach((child) => downward.push(child));
    }
    const totals = weights.slice();
    for (const node of downward.slice(1).reverse()) {
        totals[parents[node]] += totals[node];
    }
    return { root, children, totals };
}
