/* The names of a map's groups. lib/write/picture/tabs.c explains their looks and their places. */
import { hueOf } from "./colors.js";
import { Space } from "./space.js";
import { shape } from "./text.js";
import { labelOf } from "./tree.js";
import { LEAST_SIZE, ems, shortenings, sizesFrom, textLine, wordsOf } from "./words.js";

/**
 * @typedef {import("./layer.js").Tile} Tile
 * @typedef {import("./layer.js").Layer} Layer
 * @typedef {import("./space.js").Box} Box
 * @typedef {object} Stack The tabs of a cell and its ancestors.
 * @property {Box[]} places
 * @property {number} innermost The last one's node.
 * @property {boolean} isClosed Whether no more may follow.
 */

const PRICE_STEP = 4;
const SPECK_SIDE = 14;
const LEAST_TAB_SIDE = 30;
const TAB_CLEARANCE = 3;
const AIR = 24;
const ROWS = 16;
const COLUMNS = 6;
const MIDDLE_PRICE = 10;
const DESCENT_PRICE = 3.5;
const SWAY_PRICE = 1;
const MOVE_PRICE = 8; /* of leaving its place in the last step, by the group's side */
const FEWEST_MINOR_CHARACTERS = 10;
const MOST_SIZES = [15, 13, 11];
const MOST_SHARES = [0.2, 0.1, 0.05];

/** What it costs to hide each part of the stage. */
class Prices {
    /** @param {Layer} layer */
    constructor(layer) {
        this.columns = Math.ceil(layer.width / PRICE_STEP) + 1;
        this.grid = new Float32Array(this.columns * (Math.ceil(layer.height / PRICE_STEP) + 1));
        this.grid.fill(2 / SPECK_SIDE ** 2);
        for (const tile of layer.tiles) {
            if (!tile.isGroup && tile.side >= SPECK_SIDE) {
                this.addLeaf(new Space(tile, layer, []), tile.side);
            }
        }
    }

    /**
     * @param {number} row
     * @param {number} x
     */
    index(row, x) {
        return row * this.columns + Math.round(x / PRICE_STEP);
    }

    /**
     * @param {Space} space
     * @param {number} side
     */
    addLeaf(space, side) {
        const { centre } = space;
        for (
            let row = Math.round(space.top / PRICE_STEP);
            (row + 0.5) * PRICE_STEP < space.bottom;
            row++
        ) {
            const y = (row + 0.5) * PRICE_STEP;
            const { least, most } = space.interval(y, 0, 0);
            const fill = (/** @type {number} */ price, /** @type {number} */ reach) => {
                const from = this.index(row, Math.max(least, centre.x - reach));
                this.grid.fill(price, from, this.index(row, Math.min(most, centre.x + reach)));
            };
            if (least < most) {
                fill(1 / side ** 2, Infinity);
                fill(MIDDLE_PRICE / side ** 2, Math.abs(y - centre.y) < side / 4 ? 0.4 * side : 0);
            }
        }
    }

    /** @param {Box} box */
    of({ x, y, width, height }) {
        let [sum, count] = [0, 0];
        const last = Math.round((y + height / 2) / PRICE_STEP);
        for (let row = Math.round((y - height / 2) / PRICE_STEP); row < last; row++) {
            const end = this.index(row, x + width / 2);
            for (let at = this.index(row, x - width / 2); at < end; at++, count++) {
                sum += this.grid[at];
            }
        }
        return (sum / Math.max(count, 1)) * width * height;
    }
}

/**
 * A tab sheds its amount, its size, and then the end of its name.
 * @param {Tile} tile
 * @param {Stack} above
 */
function* tabChoices(tile, above) {
    const rank = above.places.length;
    const ideal = Math.min(LEAST_SIZE + tile.side / (50 + 25 * rank), MOST_SIZES[rank]);
    const { whole, brief } = wordsOf(tile);
    const { name, sum } = 2 * ideal * ems(whole.name) > tile.side ? brief : whole;
    const text = rank > 1 ? `${labelOf(above.innermost)}/${name}` : name;
    if (rank < 2) {
        yield { text, remark: sum, size: ideal };
    }
    for (const size of sizesFrom(ideal)) {
        yield { text, remark: "", size };
    }
    for (const stump of rank > 1 ? [] : shortenings(text)) {
        if (rank === 0 || stump.length >= FEWEST_MINOR_CHARACTERS) {
            yield { text: stump, remark: "", size: LEAST_SIZE };
        }
    }
}

/**
 * @param {Box} box
 * @param {number} rank
 * @param {string} color
 * @param {SVGElement[]} lines
 */
function tabShape({ x, y, width, height }, rank, color, lines) {
    if (rank > 0) {
        const halo = { stroke: "#fff", "stroke-width": 3, "stroke-opacity": 0.9 };
        const order = { "stroke-linejoin": "round", "paint-order": "stroke" };
        return shape("g", { fill: color, ...halo, ...order }, ...lines);
    }
    const place = { x: x - width / 2, y: y - height / 2, width, height, rx: height / 2 };
    return shape(
        "g",
        { fill: "#fff" },
        shape("rect", { ...place, fill: color, opacity: 0.9 }),
        ...lines,
    );
}

export class Tabs {
    /** @type {Map<Tile | null, Stack>} */
    stacks = new Map();
    /** @type {Prices | undefined} */
    prices;

    /**
     * @param {Layer} layer
     * @param {Layer["spots"]} earlier
     */
    constructor(layer, earlier) {
        this.layer = layer;
        this.earlier = earlier;
    }

    /**
     * @param {Tile} tile
     * @returns {Stack}
     */
    above(tile) {
        return this.stacks.get(tile.parent) ?? { places: [], innermost: 0, isClosed: false };
    }

    /**
     * @param {Tile} tile
     * @param {Space} space
     * @param {number} width
     * @param {number} height
     * @returns {Box | null}
     */
    place(tile, space, width, height) {
        const [wide, high] = [width / 2 + TAB_CLEARANCE, height / 2 + TAB_CLEARANCE];
        const side = Math.sqrt(space.centre.area);
        const old = this.earlier.get(tile.node);
        const isUnderAncestors = (/** @type {number} */ x, /** @type {number} */ y) =>
            space.obstacles.every(
                (box) =>
                    y - box.y > (height + box.height) / 2 + 1 ||
                    Math.abs(x - box.x) > (width + box.width) / 2 + AIR,
            );
        let best = null;
        let bestCost = Infinity;
        for (let row = 0; row <= ROWS; row++) {
            const descent = (space.bottom - space.top - 2 * high) * (row / ROWS) ** 2;
            const y = space.top + high + descent + 1e-6;
            const { least, most } = space.interval(y, wide, high);
            for (let column = 0; column <= COLUMNS && least <= most; column++) {
                const x = least + ((most - least) * column) / COLUMNS;
                const move = old ? MOVE_PRICE * Math.hypot(x - old.x, y - old.y) : 0;
                let cost =
                    (DESCENT_PRICE * descent + SWAY_PRICE * Math.abs(x - space.centre.x) + move) /
                    side;
                if (cost < bestCost && isUnderAncestors(x, y)) {
                    const box = { x, y, width, height };
                    cost += Math.sqrt((this.prices ??= new Prices(this.layer)).of(box));
                    [best, bestCost] = cost < bestCost ? [box, cost] : [best, bestCost];
                }
            }
        }
        return best;
    }

    /**
     * Names a group, if there is room. Parents come before their children.
     * @param {Tile} tile
     */
    add(tile) {
        const above = this.above(tile);
        const rank = above.places.length;
        this.stacks.set(tile, above);
        if (above.isClosed || tile.isWrapper || tile.level === 0 || !wordsOf(tile).whole.name) {
            return null;
        }
        this.stacks.set(tile, { ...above, isClosed: true });
        const space = new Space(tile, this.layer, above.places);
        const area = Math.min(tile.side ** 2, 2 * space.centre.area);
        for (const { text, remark, size } of area < LEAST_TAB_SIDE ** 2
            ? []
            : tabChoices(tile, above)) {
            const [textWidth, remarkWidth] = [size * ems(text, rank < 2), size * ems(remark)];
            const margin = size * (rank > 0 ? 0.15 : 0.6);
            const width = textWidth + remarkWidth + 2 * margin + (remark ? size / 2 : 0);
            const height = size * (rank > 0 ? 1.3 : 1.5);
            const fits = width * height <= (MOST_SHARES[rank] * area) / (remark ? 4 : 1);
            const box = fits && this.place(tile, space, width, height);
            if (box) {
                const places = [...above.places, box];
                const isClosed = places.length === MOST_SIZES.length;
                this.stacks.set(tile, { places, innermost: tile.node, isClosed });
                const reach = width / 2 - margin;
                const weight = { "font-weight": rank < 2 ? "bold" : "normal" };
                const lines = [textLine(text, box.x - reach + textWidth / 2, box.y, size, weight)];
                if (remark) {
                    const x = box.x + reach - remarkWidth / 2;
                    lines.push(textLine(remark, x, box.y, size, { "fill-opacity": 0.8 }));
                }
                return { box, group: tabShape(box, rank, hueOf(tile.node).deep, lines) };
            }
        }
        return null;
    }
}
