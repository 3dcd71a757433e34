// Measures cells from their vertices, in the same way for every method.
import { family } from "./arrays.mjs";

/**
 * Over the nodes of positive weight.
 * @typedef {object} Quality
 * @property {number} meanAspect
 * @property {number} maxAspect
 * @property {number} medianError of a cell's area, relative to the area that it should have
 * @property {number} maxError
 * @property {number} mostVertices of a cell
 * @property {number} lost the cells that have no shape at all
 */

// A smaller cell keeps under ten digits of its size in the container's coordinates. Its area is not
// judged, and its aspect is the method's own figure if there is one.
export const SMALLEST_SHARE = 1e-12;

/** @param {Float64Array} xy */
function area(xy) {
    let twice = 0;
    for (let i = 4; i < xy.length; i += 2) {
        twice += (xy[i - 2] - xy[0]) * (xy[i + 1] - xy[1]) - (xy[i] - xy[0]) * (xy[i - 1] - xy[1]);
    }
    return Math.abs(twice) / 2;
}

/** @param {Float64Array} xy */
function squaredDiameter(xy) {
    let largest = 0;
    for (let i = 0; i < xy.length; i += 2) {
        for (let j = 0; j < i; j += 2) {
            largest = Math.max(largest, (xy[i] - xy[j]) ** 2 + (xy[i + 1] - xy[j + 1]) ** 2);
        }
    }
    return largest;
}

/**
 * @param {import("./arrays.mjs").Tree} tree
 * @param {import("./arrays.mjs").Cells} cells
 * @returns {Quality}
 */
export function judge(tree, cells) {
    const { root, totals } = family(tree);
    const whole = area(cells.polygon(root));
    const aspects = [];
    const errors = [];
    let mostVertices = 0;
    for (const [node, total] of totals.entries()) {
        const polygon = cells.polygon(node);
        mostVertices = Math.max(mostVertices, polygon.length / 2);
        const share = total / totals[root];
        const aspect = squaredDiameter(polygon) / area(polygon);
        if (share >= SMALLEST_SHARE) {
            aspects.push(aspect);
            errors.push(Math.abs(area(polygon) / (share * whole) - 1));
        } else if (total > 0) {
            aspects.push(cells.aspects[node] || aspect);
        }
    }
    const shaped = aspects.filter(Number.isFinite);
    const ascending = Float64Array.from(errors).sort();
    return {
        meanAspect: shaped.reduce((sum, aspect) => sum + aspect) / shaped.length,
        maxAspect: shaped.reduce((most, aspect) => Math.max(most, aspect)),
        medianError: ascending[ascending.length >> 1],
        maxError: ascending[ascending.length - 1],
        mostVertices,
        lost: aspects.length - shaped.length,
    };
}
