// The interface of d3-voronoi-treemap 1.1.
import { defaultKey, treeOfShares } from "./hierarchy.js";
import { Partition } from "./partition.js";
import { accessors, rectangle, regionAccessors } from "./settings.js";

/**
 * @typedef {import("./index.js").Hierarchy} Node
 * @typedef {import("./index.js").Point} Point
 * @typedef {import("./index.js").VoronoiCell<Node>} Cell
 */

/**
 * @param {Node} node
 * @param {Point[]} polygon
 * @param {number} index among its siblings
 * @param {Float64Array} measures the centroid, and the square root of the area
 */
function withSite(node, polygon, index, [x, y, side]) {
    const targetedArea = side * side;
    const weight = targetedArea / Math.PI;
    const data = { index, weight: Number(node.value), originalData: node };
    const originalObject = { index, x, y, weight, targetedArea, data };
    return Object.assign(polygon, { site: { x, y, weight, polygon, originalObject } });
}

/**
 * Code that draws d3's cells expects each to have corners. So a node without area gets three, all
 * at a corner of its parent.
 * @param {Partition} partition
 * @param {Point[]} clip
 */
function assignCells(partition, clip) {
    const { parents } = partition.tree;
    const nodes = /** @type {Cell[]} */ (partition.tree.nodes);
    const polygons = partition.polygons();
    const centroids = partition.centroids();
    nodes[0].polygon = /** @type {Cell["polygon"]} */ (clip);
    const childrenSoFar = new Int32Array(nodes.length);
    for (let id = 1; id < nodes.length; id++) {
        const measures = centroids.subarray(3 * id, 3 * id + 3);
        if (measures[2] === 0) {
            measures.set(nodes[parents[id]].polygon[0]);
        }
        while (polygons[id].length < 3) {
            polygons[id].push([measures[0], measures[1]]);
        }
        const index = childrenSoFar[parents[id]]++;
        nodes[id].polygon = withSite(nodes[id], polygons[id], index, measures);
    }
}

/** @type {typeof import("./index.js").voronoiTreemap} */
export function voronoiTreemap() {
    const region = { clip: rectangle([[0, 0], [1, 1]]) };
    const withoutEffect = {
        convergenceRatio: 0.01,
        maxIterationCount: 50,
        minWeightRatio: 0.01,
        prng: Math.random,
    };

    /** @param {Node} root */
    function layout(root) {
        const settings = { ...region, method: "round", insets: [] };
        const partition = new Partition(treeOfShares(root, defaultKey), settings);
        try {
            assignCells(partition, region.clip);
        } finally {
            partition.free();
        }
        return root;
    }

    Object.assign(layout, accessors(layout, withoutEffect), regionAccessors(layout, region, true));
    return /** @type {never} */ (layout);
}
