/* The geometry of a map. lib/write/page/packed_cells.h describes the text that it is read from.
 * Each cell is placed within its parent's, so the view's own node is where all arithmetic
 * starts. */
import { byId } from "./text.js";
import {
    data,
    depths,
    firstChild,
    heaviestChild,
    localOf,
    parents,
    step,
    weights,
} from "./tree.js";

/**
 * A node on the screen, in pixels.
 * @typedef {object} Cell
 * @property {number} node
 * @property {number} x The centre of its frame.
 * @property {number} y
 * @property {number} wide Half the width of its frame, which the view may have stretched.
 * @property {number} high
 * @property {number} level Levels below the view's node, not counting wrappers.
 */

export const WRAPPED_SHARE = 0.97;

const PLACE_DIGITS = 4;
const VERTEX_DIGITS = 2;
const MOST_ROOT_OF_HALVINGS = 33;
const PADDED_LEVELS = 3;
const MOST_PADDING_SHARE = 0.12;

const packed = byId("cells").textContent ?? "";
const firstLines = [0];
data.steps.forEach((each, i) => firstLines.push(firstLines[i] + each.weights.length));
const lineStarts = new Uint32Array(firstLines[data.steps.length] + 1);
for (let line = 1; line < lineStarts.length; line++) {
    lineStarts[line] = packed.indexOf("\n", lineStarts[line - 1]) + 1;
}

/** Whether the map is turned a quarter, so that its left side is at the top. */
export let isTurned = false;

/** @param {boolean} turned */
export function setTurned(turned) {
    isTurned = turned;
}

/** @param {number} node */
function lineOf(node) {
    return firstLines[step] + localOf(node);
}

/**
 * A number from 0 to 1.
 * @param {number} at
 * @param {number} digits
 */
function unpack(at, digits) {
    let value = 0;
    for (let i = 0; i < digits; i++) {
        value = 64 * value + packed.charCodeAt(at + i) - 63;
    }
    return value / ((1 << (6 * digits)) - 1);
}

/**
 * One coordinate of a point in a frame, from -1 to 1 as the screen's axis runs.
 * @param {number} at
 * @param {number} digits
 * @param {number} axis
 */
function unpackAxis(at, digits, axis) {
    const value = 2 * unpack(at + digits * (isTurned ? 1 - axis : axis), digits) - 1;
    return axis === 1 && !isTurned ? -value : value;
}

/**
 * @param {number} node
 * @returns {Cell}
 */
export function unitCell(node) {
    return { node, x: 0, y: 0, wide: 1, high: 1, level: 0 };
}

/**
 * Whether a node almost fills its parent, so that the two count as one.
 * @param {number} node
 */
export function isWrapped(node) {
    return node > 0 && weights[node] > WRAPPED_SHARE * weights[parents[node]];
}

/** @param {number} node */
export function isWrapper(node) {
    return isWrapped(heaviestChild[node]);
}

/**
 * The vertices, as x, y pairs. They run clockwise on the screen.
 * @param {Cell} cell
 */
export function outlineOf(cell) {
    const xy = [];
    const line = lineOf(cell.node);
    const end = lineStarts[line + 1] - 1;
    for (let at = lineStarts[line] + 3 * PLACE_DIGITS; at < end; at += 2 * VERTEX_DIGITS) {
        xy.push(
            cell.x + cell.wide * unpackAxis(at, VERTEX_DIGITS, 0),
            cell.y + cell.high * unpackAxis(at, VERTEX_DIGITS, 1),
        );
    }
    return xy;
}

/**
 * Calls `visit` with the ends of each edge.
 * @param {number[]} xy
 * @param {(x0: number, y0: number, x1: number, y1: number) => void} visit
 */
export function forEachEdge(xy, visit) {
    for (let i = 0, last = xy.length - 2; i < xy.length; last = i, i += 2) {
        visit(xy[last], xy[last + 1], xy[i], xy[i + 1]);
    }
}

/**
 * The area and the centroid.
 * @param {number[]} xy
 */
export function measure(xy) {
    let [area, x, y] = [0, 0, 0];
    forEachEdge(xy, (x0, y0, x1, y1) => {
        const piece = ((x1 - xy[0]) * (y0 - xy[1]) - (x0 - xy[0]) * (y1 - xy[1])) / 2;
        area += piece;
        x += (piece * (xy[0] + x0 + x1)) / 3;
        y += (piece * (xy[1] + y0 + y1)) / 3;
    });
    return area > 0 ? { area, x: x / area, y: y / area } : { area: 0, x: xy[0], y: xy[1] };
}

/** @param {number} node */
export function aspectOf(node) {
    const xy = outlineOf(unitCell(node));
    let diameter = 0;
    for (let i = 0; i < xy.length; i += 2) {
        for (let j = 0; j < i; j += 2) {
            diameter = Math.max(diameter, Math.hypot(xy[i] - xy[j], xy[i + 1] - xy[j + 1]));
        }
    }
    return diameter ** 2 / measure(xy).area;
}

/**
 * Shrinks a cell about its centroid, by less if it is small.
 * @param {Cell} cell
 */
function pad(cell) {
    const { area, x, y } = measure(outlineOf(cell));
    const inset = data.padding / (7 * cell.level - 6);
    const kept = 1 - Math.min((2 * inset) / Math.sqrt(area), MOST_PADDING_SHARE);
    cell.x = x + kept * (cell.x - x);
    cell.y = y + kept * (cell.y - y);
    cell.wide *= kept;
    cell.high *= kept;
}

/**
 * The cell of a child, which has weight.
 * @param {Cell} parent
 * @param {number} node
 * @returns {Cell}
 */
export function childCell(parent, node) {
    const at = lineStarts[lineOf(node)];
    const halvings = (MOST_ROOT_OF_HALVINGS * unpack(at + 2 * PLACE_DIGITS, PLACE_DIGITS)) ** 2;
    const scale = Math.exp(-Math.LN2 * halvings);
    const cell = {
        node,
        x: parent.x + parent.wide * unpackAxis(at, PLACE_DIGITS, 0),
        y: parent.y + parent.high * unpackAxis(at, PLACE_DIGITS, 1),
        wide: parent.wide * scale,
        high: parent.high * scale,
        level: parent.level + (isWrapped(node) ? 0 : 1),
    };
    if (
        cell.level > parent.level &&
        cell.level <= PADDED_LEVELS &&
        cell.wide > 3 &&
        data.padding > 0
    ) {
        pad(cell);
    }
    return cell;
}

/**
 * The cell of a node that is at or under `top`, or else null.
 * @param {Cell} top
 * @param {number} node
 */
export function cellUnder(top, node) {
    const path = [];
    const hasCell = weights[node] > 0;
    for (; depths[node] > depths[top.node]; node = parents[node]) {
        path.push(node);
    }
    return node === top.node && hasCell ? path.reduceRight(childCell, top) : null;
}

/**
 * @param {Cell} cell
 * @param {number} x
 * @param {number} y
 */
function contains(cell, x, y) {
    let inside = Math.abs(x - cell.x) <= cell.wide && Math.abs(y - cell.y) <= cell.high;
    forEachEdge(inside ? outlineOf(cell) : [], (x0, y0, x1, y1) => {
        inside &&= (x1 - x0) * (y - y0) <= (y1 - y0) * (x - x0);
    });
    return inside;
}

/**
 * The cells at a point, from `top` down to the deepest.
 * @param {Cell} top
 * @param {number} x
 * @param {number} y
 */
export function cellsAt(top, x, y) {
    const cells = contains(top, x, y) ? [top] : [];
    for (const parent of cells) {
        for (let node = firstChild[parent.node]; node < firstChild[parent.node + 1]; node++) {
            const cell = weights[node] > 0 ? childCell(parent, node) : null;
            if (cell && contains(cell, x, y)) {
                cells.push(cell);
                break;
            }
        }
    }
    return cells;
}
