/* The names on a map, fitted by their measured widths in whatever font the browser has. The design
 * is that of lib/write/picture/captions.c. */
import { forEachEdge, isWrapped, measure, outlineOf } from "./cells.js";
import { inkOn, mix } from "./colors.js";
import { amount, newPen } from "./text.js";
import { data, labelOf, weights } from "./tree.js";

/**
 * @typedef {import("./layer.js").Tile} Tile
 * @typedef {{ x: number, y: number, width: number, height: number }} Box With its centre.
 */

const FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif";
const LEAST_SIZE = 9.5;
const MOST_SIZE = 22;
const ROW_HEIGHT = 1.15;
const AMOUNT_SIZE = 0.85;
const CLEARANCE = 2;
const MOST_ROWS = 3;
const MOST_TABS = 4;
const MOST_TAB_SIZE = 15;
const MOST_TAB_SHARE = 0.14;
const MOST_MAJOR_TAB_SHARE = 0.35;
const FEWEST_MINOR_CHARACTERS = 10;
const FEWEST_KEPT = 5;
const WORD_START = /(?<=[ /_:-])(?![ /_:-])|(?<=\p{Ll})(?=[\p{Lu}(]|\..{5})|(?=[\u3041-\u9fff])/u;

const ruler = newPen(document.createElement("div"));
const boldRuler = newPen(document.createElement("div"));
ruler.font = `100px ${FONT}`;
boldRuler.font = `bold 100px ${FONT}`;

/** Fitting one caption asks for the same few widths many times. */
const knownWidths = /** @type {Map<string, number>} */ (new Map());

/**
 * @param {string} text
 * @param {boolean} bold
 */
function ems(text, bold = false) {
    if (bold) {
        return boldRuler.measureText(text).width / 100;
    }
    const width = knownWidths.get(text) ?? ruler.measureText(text).width / 100;
    knownWidths.set(text, width);
    return width;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function shape(tag, attributes, ...children) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) {
        made.setAttribute(name, String(value));
    }
    made.append(...children);
    return made;
}

/**
 * @param {string} text
 * @param {number} x The middle of the line.
 * @param {number} y
 * @param {number} size
 * @param {Record<string, string | number>} style
 */
function textLine(text, x, y, size, style = {}) {
    return shape("text", { x, y: y + 0.35 * size, "font-size": size, ...style }, text);
}

/** The room in one cell. */
class Space {
    /**
     * @param {Tile} tile
     * @param {Box[]} obstacles
     */
    constructor(tile, obstacles) {
        this.tile = tile;
        this.xy = outlineOf(tile);
        this.obstacles = obstacles;
    }

    /**
     * The centres in row `y` at which a box, given by its half sides, is inside the cell.
     * @param {number} y
     * @param {number} wide
     * @param {number} high
     */
    interval(y, wide, high) {
        let [least, most] = [-Infinity, Infinity];
        forEachEdge(this.xy, (x0, y0, x1, y1) => {
            const [inwardX, inwardY] = [y1 - y0, x0 - x1];
            const needed = Math.abs(inwardX) * wide + Math.abs(inwardY) * high - inwardY * (y - y1);
            if (inwardX < 0) {
                most = Math.min(most, x1 + needed / inwardX);
            } else if (inwardX > 0 || needed > 0) {
                least = Math.max(least, x1 + needed / inwardX);
            }
        });
        return { least, most };
    }

    /**
     * The free place that is nearest to a wish, or null.
     * @param {number} width
     * @param {number} height
     * @param {{ x: number, y: number }} wish
     * @returns {Box | null}
     */
    find(width, height, wish) {
        const [wide, high] = [width / 2 + CLEARANCE, height / 2 + CLEARANCE];
        if (wide > this.tile.half || 4 * wide * high > this.tile.side ** 2) {
            return null;
        }
        const reach = this.tile.half - high;
        const first = Math.min(Math.max(wish.y, this.tile.y - reach), this.tile.y + reach);
        const isClear = (/** @type {number} */ x, /** @type {number} */ y) =>
            this.obstacles.every(
                (box) =>
                    Math.abs(x - box.x) + 1e-6 > wide + box.width / 2 ||
                    Math.abs(y - box.y) > high + box.height / 2,
            );
        const sides = this.obstacles.flatMap((box) =>
            [-1, 1].map((side) => box.x + side * (wide + box.width / 2)),
        );
        let best = null;
        let bestCost = Infinity;
        for (let offset = 0; offset <= 2 * reach && offset < bestCost; offset += 1.5) {
            for (const y of [first + offset, first - offset]) {
                const { least, most } = this.interval(y, wide, high);
                for (const wanted of least <= most ? [wish.x, ...sides] : []) {
                    const x = Math.min(Math.max(wanted, least), most);
                    const cost = Math.hypot(x - wish.x, y - wish.y);
                    if (cost < bestCost && isClear(x, y)) {
                        [best, bestCost] = [{ x, y, width, height }, cost];
                    }
                }
            }
        }
        return best;
    }
}

/**
 * The text, and then ever shorter starts of it with an ellipsis.
 * @param {string} text
 */
function* shortenings(text) {
    yield text;
    const characters = [...text];
    for (let kept = characters.length - 2; kept >= FEWEST_KEPT; kept = Math.floor(0.85 * kept)) {
        yield `${characters.slice(0, kept).join("").trim()}\u2026`;
    }
}

/**
 * The text in one row, and then in ever narrower rows.
 * @param {string} text
 */
function wrappings(text) {
    const words = text.split(WORD_START).map((word) => ({ word, width: ems(word) }));
    const found = [];
    for (let limit = Infinity; ;) {
        const rows = [{ text: "", width: 0 }];
        for (const { word, width } of words) {
            if (rows[rows.length - 1].width + width >= limit) {
                rows.push({ text: "", width: 0 });
            }
            rows[rows.length - 1].text += word;
            rows[rows.length - 1].width += width;
        }
        const widest = Math.max(...rows.map((row) => row.width));
        if (rows.length > MOST_ROWS || widest >= limit) {
            return found;
        }
        found.push(rows.map((row) => row.text.trim()));
        limit = widest;
    }
}

/** @param {number} ideal */
function* sizesFrom(ideal) {
    for (let size = ideal; size > LEAST_SIZE; size *= 0.85) {
        yield size;
    }
    yield LEAST_SIZE;
}

/**
 * The ways to caption a leaf, from the best to the last resort.
 * @param {string} name
 * @param {number} ideal
 */
function* leafChoices(name, ideal) {
    for (const text of shortenings(name)) {
        const ways = wrappings(text);
        for (const hasAmount of [true, false]) {
            for (const size of sizesFrom(ideal)) {
                yield* ways.map((rows) => ({ rows, size, hasAmount }));
            }
        }
    }
}

/**
 * @param {Space} space
 * @param {string} name
 * @param {string} sum
 */
function leafCaption(space, name, sum) {
    const { tile } = space;
    const centre = measure(space.xy);
    for (const { rows, size, hasAmount } of leafChoices(
        name,
        Math.min(9 + 0.04 * tile.side, MOST_SIZE) + 0.5,
    )) {
        const width =
            size * Math.max(...rows.map((row) => ems(row)), hasAmount ? AMOUNT_SIZE * ems(sum) : 0);
        const height = size * ROW_HEIGHT * (rows.length + (hasAmount ? AMOUNT_SIZE : 0));
        const box = space.find(width, height + 0.2 * size, centre);
        if (box) {
            const rowY = (/** @type {number} */ row) =>
                box.y - height / 2 + row * size * ROW_HEIGHT;
            const lines = rows.map((row, i) => textLine(row, box.x, rowY(i + 0.5), size));
            if (hasAmount) {
                const y = rowY(rows.length + AMOUNT_SIZE / 2);
                lines.push(textLine(sum, box.x, y, size * AMOUNT_SIZE, { "fill-opacity": 0.72 }));
            }
            return shape("g", { "data-for": tile.node, fill: inkOn(tile.fill) }, ...lines);
        }
    }
    return null;
}

/**
 * A tab sheds its amount, its size, and then the end of its name.
 * @param {string} name
 * @param {string} sum
 * @param {number} side
 * @param {boolean} major
 */
function* tabChoices(name, sum, side, major) {
    const ideal = major ? Math.min(10 + side / 50, MOST_TAB_SIZE) : Math.min(9.5 + side / 100, 12);
    yield { text: name, remark: sum, size: ideal };
    for (const size of sizesFrom(ideal)) {
        yield { text: name, remark: "", size };
    }
    for (const text of shortenings(name)) {
        if (major || text.length >= FEWEST_MINOR_CHARACTERS) {
            yield { text, remark: "", size: LEAST_SIZE };
        }
    }
}

/**
 * Also adds the tab to those of the tile.
 * @param {Tile} tile
 * @param {string} name
 * @param {string} sum
 * @param {boolean} major
 */
function groupTab(tile, name, sum, major) {
    const { deep } = data.hues[tile.hue];
    const fill = major ? deep : mix(data.hues[tile.hue].fill, "#ffffff", 0.88);
    const wish = { x: tile.x - 4 * tile.side, y: tile.y - 20 * tile.side };
    /* Above the tab of an ancestor, it would read as the wrong nesting. */
    const columns = tile.tabs.map((box) => ({
        ...box,
        y: box.y - tile.half,
        height: box.height + 2 * tile.half,
    }));
    const space = new Space(tile, columns);
    for (const { text, remark, size } of tabChoices(name, sum, tile.side, major)) {
        const [textWidth, remarkWidth] = [size * ems(text, major), size * ems(remark)];
        const width = textWidth + remarkWidth + size * (remark ? 1.4 : 0.9);
        const height = 1.5 * size;
        const mostArea =
            ((major ? MOST_MAJOR_TAB_SHARE : MOST_TAB_SHARE) * tile.side ** 2) / (remark ? 3 : 1);
        const box = width * height <= mostArea ? space.find(width, height, wish) : null;
        if (box) {
            tile.tabs = [...tile.tabs, box];
            const [x, y] = [box.x - width / 2, box.y - height / 2];
            return shape(
                "g",
                { "data-for": tile.node, fill: inkOn(fill) },
                shape("rect", {
                    x,
                    y,
                    width,
                    height,
                    rx: 3,
                    fill,
                    stroke: deep,
                    "stroke-width": 0.5,
                    opacity: 0.92,
                }),
                textLine(text, x + 0.45 * size + textWidth / 2, box.y, size, {
                    "font-weight": major ? "bold" : "normal",
                }),
                remark &&
                    textLine(remark, x + width - 0.45 * size - remarkWidth / 2, box.y, size, {
                        "fill-opacity": 0.8,
                    }),
            );
        }
    }
    return null;
}

/**
 * A tile's name with those of its wrappers, and the outermost of them.
 * @param {Tile} tile
 */
function joinedName(tile) {
    const nodes = [tile.node];
    let outermost = tile;
    for (; outermost.parent?.parent && isWrapped(outermost.node); outermost = outermost.parent) {
        nodes.push(outermost.parent.node);
    }
    const labels = (nodes.length > 3 ? [outermost.node, -1, tile.node] : nodes.reverse()).map(
        (node) => (node < 0 ? "\u2026" : labelOf(node)),
    );
    return { name: labels.filter(Boolean).join("/"), outermost };
}

/** @param {Tile[]} tiles Parents before their children. */
export function captionsOf(tiles) {
    knownWidths.clear();
    const sheet = shape("svg", { "font-family": FONT, "text-rendering": "geometricPrecision" });
    for (const tile of tiles) {
        tile.tabs = tile.parent?.tabs ?? [];
        if (tile.side < 2 * LEAST_SIZE || (tile.isGroup && (tile.isWrapper || tile.level === 0))) {
            continue;
        }
        const { name, outermost } = joinedName(tile);
        const sum = amount(weights[tile.node], data.bytes);
        if (name && !tile.isGroup) {
            sheet.append(leafCaption(new Space(tile, tile.tabs), name, sum) ?? "");
        } else if (name && tile.tabs.length < MOST_TABS) {
            const isLong = 2 * MOST_TAB_SIZE * ems(name) > tile.side;
            const text = (isLong && labelOf(outermost.node)) || name;
            sheet.append(groupTab(tile, text, sum, outermost.parent?.isTrunk ?? true) ?? "");
        }
    }
    return sheet;
}
