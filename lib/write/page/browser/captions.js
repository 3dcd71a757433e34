/* The names on a map. The design is that of lib/write/picture/captions.c. */
import { inkOn } from "./colors.js";
import { Space } from "./space.js";
import { Tabs } from "./tabs.js";
import { shape } from "./text.js";
import { FONT, LEAST_SIZE, ems, shortenings, sizesFrom, textLine } from "./words.js";
import { wordsOf } from "./words.js";

/**
 * @typedef {import("./layer.js").Tile} Tile
 * @typedef {import("./layer.js").Layer} Layer
 */

const MOST_SIZE = 22;
const ROW_HEIGHT = 1.15;
const AMOUNT_SIZE = 0.85;
const MOST_ROWS = 3;
const WORD_START = /(?<=[ /_:-])(?![ /_:-])|(?<=\p{Ll})(?=[\p{Lu}(]|\..{5})|(?=[\u3041-\u9fff])/u;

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

/**
 * The ways to caption a leaf, from the best to the last resort. A name that is cut would seem to be
 * its outermost wrapper's, so it takes that one's amount.
 * @param {Tile} tile
 */
function* leafChoices(tile) {
    const ideal = Math.min(9 + 0.04 * tile.side, MOST_SIZE) + 0.5;
    const { whole, brief } = wordsOf(tile);
    const stumps = [...shortenings(brief.name)].map((name) => ({ name, sum: brief.sum }));
    for (const { name, sum } of whole === brief ? stumps : [whole, ...stumps]) {
        const ways = name ? wrappings(name) : [];
        for (const remark of [sum, ""]) {
            for (const size of sizesFrom(ideal)) {
                yield* ways.map((rows) => ({ rows, size, remark }));
            }
        }
    }
}

/**
 * @param {Tile} tile
 * @param {Space} space
 */
function leafCaption(tile, space) {
    for (const { rows, size, remark } of leafChoices(tile)) {
        const width = size * Math.max(...rows.map((row) => ems(row)), AMOUNT_SIZE * ems(remark));
        const height = size * ROW_HEIGHT * (rows.length + (remark ? AMOUNT_SIZE : 0));
        const box = space.find(width, height + 0.2 * size);
        if (box) {
            const rowY = (/** @type {number} */ row) =>
                box.y - height / 2 + row * size * ROW_HEIGHT;
            const lines = rows.map((row, i) => textLine(row, box.x, rowY(i + 0.5), size));
            if (remark) {
                const y = rowY(rows.length + AMOUNT_SIZE / 2);
                lines.push(
                    textLine(remark, box.x, y, size * AMOUNT_SIZE, { "fill-opacity": 0.72 }),
                );
            }
            return { box, group: shape("g", { fill: inkOn(tile.fill) }, ...lines) };
        }
    }
    return null;
}

/**
 * Also notes their places in the layer's spots.
 * @param {Layer} layer
 * @param {Layer["spots"]} earlier
 */
export function captionsOf(layer, earlier) {
    const sheet = shape("svg", {
        "font-family": FONT,
        "text-anchor": "middle",
        "text-rendering": "geometricPrecision",
    });
    const tabs = new Tabs(layer, earlier);
    for (const tile of layer.tiles.filter(({ side }) => side >= 2 * LEAST_SIZE)) {
        const caption = tile.isGroup
            ? tabs.add(tile)
            : leafCaption(tile, new Space(tile, layer, tabs.above(tile).places));
        if (caption) {
            caption.group.setAttribute("data-for", String(tile.node));
            layer.spots.set(tile.node, caption.box);
            sheet.append(caption.group);
        }
    }
    return sheet;
}
