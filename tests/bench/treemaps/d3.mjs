// The peers' side of the treemap benchmark: see contender.mjs for what it is told and what it
// answers. Building d3's hierarchy from the arrays is left out of the time.
//
//     node --expose-gc d3.mjs TREE squarify|voronoi 1 [CELLS]
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { hierarchy, treemap, treemapSquarify } from "d3-hierarchy";
import { family, readTree, writeCells } from "./arrays.mjs";

/**
 * @typedef {import("d3-hierarchy").HierarchyNode<number>} Node
 * @typedef {object} Peer
 * @property {(id: number) => number[] | undefined} children
 * @property {(root: Node) => void} layOut
 * @property {(node: Node) => number[]} polygon
 */

// The Voronoi code has absolute tolerances that suit a picture's pixels.
const VORONOI_SIDE = 1000;

const [treePath, method, , cellsPath] = process.argv.slice(2);
const { weights, parents } = readTree(treePath);
const { root, children, totals } = family({ weights, parents });

/** @returns {Peer} */
function squarify() {
    const layout = treemap().tile(treemapSquarify.ratio(1));
    return {
        children: (id) => children[id],
        layOut(top) {
            top.sum((id) => weights[id]).sort((a, b) => Number(b.value) - Number(a.value));
            layout(/** @type {import("d3-hierarchy").HierarchyNode<unknown>} */ (top));
        },
        polygon(node) {
            const { x0, y0, x1, y1 } =
                /** @type {import("d3-hierarchy").HierarchyRectangularNode<number>} */ (node);
            return [x0, y0, x1, y0, x1, y1, x0, y1];
        },
    };
}

/**
 * It has no notion of a node without weight, or of an inner node's own weight. So the first are
 * left out, and the second becomes one more child, with the id ~parent.
 * @returns {Peer}
 */
function voronoi() {
    const { voronoiTreemap } = createRequire(import.meta.url)("d3-voronoi-treemap");
    return {
        children(id) {
            const own = weights[id] > 0 ? [~id] : [];
            return children[id]?.filter((child) => totals[child] > 0).concat(own);
        },
        layOut(top) {
            let state = 1; // of Park and Miller's generator
            const random = () => (state = (state * 16807) % 2147483647) / 2147483647;
            top.sum((id) => (id < 0 ? weights[~id] : children[id] ? 0 : weights[id]));
            voronoiTreemap().size([VORONOI_SIDE, VORONOI_SIDE]).prng(random)(top);
        },
        polygon: (node) => /** @type {{polygon?: number[][]}} */ (node).polygon?.flat() ?? [],
    };
}

const peer = method === "voronoi" ? voronoi() : squarify();
/** @type {Node | undefined} */
let top;
let runs = 0;

// Collecting garbage first helps on large trees and hurts on small ones, so d3 gets runs of both
// kinds. The last layout stays alive meanwhile, or the code optimised for it would be discarded.
function timedLayout() {
    const fresh = hierarchy(root, peer.children);
    if (++runs % 2 === 0) {
        globalThis.gc?.();
    }
    const started = { elapsed: performance.now(), processor: process.cpuUsage() };
    peer.layOut(fresh);
    const { user, system } = process.cpuUsage(started.processor);
    console.log(`${(performance.now() - started.elapsed) / 1e3} ${(user + system) / 1e6}`);
    top = fresh;
}

function saveCells() {
    /** @type {number[][]} */
    const polygons = Array.from(parents, () => []);
    top?.each((node) => node.data >= 0 && (polygons[node.data] = peer.polygon(node)));
    writeCells(cellsPath, polygons);
}

process.on("uncaughtException", (error) => {
    console.error(error.message);
    process.exit(1);
});
createInterface(process.stdin)
    .on("line", timedLayout)
    .on("close", () => cellsPath && saveCells());
