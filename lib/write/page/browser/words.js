/* The text on a map: what it says, and how wide it is in whatever font the browser has. */
import { isWrapped } from "./cells.js";
import { amount, newPen, shape } from "./text.js";
import { data, labelOf, weights } from "./tree.js";

export const FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif";
export const LEAST_SIZE = 9.5;

const FEWEST_KEPT = 5;
const MOST_KNOWN_WIDTHS = 50000;

const ruler = newPen(document.createElement("div"));
const boldRuler = newPen(document.createElement("div"));
ruler.font = `100px ${FONT}`;
boldRuler.font = `bold 100px ${FONT}`;

/** Fitting one caption asks for the same few widths many times, and so does the next view. */
const knownWidths = /** @type {Map<string, number>} */ (new Map());

/**
 * @param {string} text
 * @param {boolean} bold
 */
export function ems(text, bold = false) {
    if (bold) {
        return boldRuler.measureText(text).width / 100;
    }
    if (knownWidths.size > MOST_KNOWN_WIDTHS) {
        knownWidths.clear();
    }
    const width = knownWidths.get(text) ?? ruler.measureText(text).width / 100;
    knownWidths.set(text, width);
    return width;
}

/**
 * @param {string} text
 * @param {number} x The middle of the line.
 * @param {number} y
 * @param {number} size
 * @param {Record<string, string | number>} style
 */
export function textLine(text, x, y, size, style = {}) {
    return shape("text", { x, y: y + 0.35 * size, "font-size": size, ...style }, text);
}

/**
 * The text, and then ever shorter starts of it with an ellipsis.
 * @param {string} text
 */
export function* shortenings(text) {
    yield text;
    const characters = [...text];
    for (let kept = characters.length - 2; kept >= FEWEST_KEPT; kept = Math.floor(0.85 * kept)) {
        yield `${characters.slice(0, kept).join("").trim()}\u2026`;
    }
}

/** @param {number} ideal */
export function* sizesFrom(ideal) {
    for (let size = ideal; size > LEAST_SIZE; size *= 0.85) {
        yield size;
    }
    yield LEAST_SIZE;
}

/**
 * A tile's name with those of its wrappers, and then, if it has some, the outermost's name alone.
 * Each comes with the amount of the very node that it names.
 * A label that repeats is given once.
 * @param {import("./layer.js").Tile} tile
 */
export function wordsOf(tile) {
    const nodes = [tile.node];
    for (let at = tile; at.parent?.parent && isWrapped(at.node); at = at.parent) {
        nodes.push(at.parent.node);
    }
    const outermost = nodes[nodes.length - 1];
    const parts = nodes.length > 3 ? [outermost, -1, tile.node] : nodes.reverse();
    const path = parts.map((node) => (node < 0 ? "\u2026" : labelOf(node)));
    const brief = { name: path[0], sum: amount(weights[outermost], data.bytes) };
    if (path[0] === path[path.length - 1]) {
        return { whole: brief, brief };
    }
    const name = [...new Set(path)].filter(Boolean).join("/");
    const whole = { name, sum: amount(weights[tile.node], data.bytes) };
    return { whole, brief: brief.name ? brief : whole };
}
