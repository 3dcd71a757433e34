/* The room for text in a cell, as in lib/write/picture/free_spot.c. */
import { forEachEdge, measure } from "./cells.js";

/** @typedef {{ x: number, y: number, width: number, height: number }} Box With its centre. */

const CLEARANCE = 2;

/**
 * The part of an outline that is on the stage.
 * @param {number[]} xy
 * @param {number} width
 * @param {number} height
 */
function clipped(xy, width, height) {
    for (const [axis, sign, limit] of [
        [0, -1, 0],
        [0, 1, width],
        [1, -1, 0],
        [1, 1, height],
    ]) {
        /** @type {number[]} */
        const kept = [];
        forEachEdge(xy, (x0, y0, x1, y1) => {
            const [from, to] = [
                sign * ((axis ? y0 : x0) - limit),
                sign * ((axis ? y1 : x1) - limit),
            ];
            if (from * to < 0) {
                kept.push(
                    x0 + ((x1 - x0) * from) / (from - to),
                    y0 + ((y1 - y0) * from) / (from - to),
                );
            }
            if (to <= 0) {
                kept.push(x1, y1);
            }
        });
        xy = kept;
    }
    return xy;
}

export class Space {
    top = Infinity;
    bottom = -Infinity;

    /**
     * @param {import("./layer.js").Tile} tile
     * @param {{ width: number, height: number }} stage
     * @param {Box[]} obstacles
     */
    constructor(tile, { width, height }, obstacles) {
        const { x, y, wide, high } = tile;
        const isWhole = x >= wide && y >= high && x + wide <= width && y + high <= height;
        this.xy = isWhole ? tile.xy : clipped(tile.xy, width, height);
        this.centre = measure(this.xy);
        this.wide = wide;
        this.obstacles = obstacles;
        for (let i = 1; i < this.xy.length; i += 2) {
            this.top = Math.min(this.top, this.xy[i]);
            this.bottom = Math.max(this.bottom, this.xy[i]);
        }
    }

    /**
     * The centres in row `y` at which a box, given by its half sides, is inside the cell.
     * @param {number} y
     * @param {number} wide
     * @param {number} high
     */
    interval(y, wide, high) {
        let [least, most] = [-Infinity, Infinity];
        const { xy } = this;
        for (let i = 0, last = xy.length - 2; i < xy.length; last = i, i += 2) {
            const inwardX = xy[i + 1] - xy[last + 1];
            const inwardY = xy[last] - xy[i];
            const needed =
                Math.abs(inwardX) * wide + Math.abs(inwardY) * high - inwardY * (y - xy[i + 1]);
            if (inwardX < 0) {
                most = Math.min(most, xy[i] + needed / inwardX);
            } else if (inwardX > 0 || needed > 0) {
                least = Math.max(least, xy[i] + needed / inwardX);
            }
        }
        return { least, most: least < Infinity ? most : -Infinity };
    }

    /**
     * The free place that is nearest to the centre, or null.
     * @param {number} width
     * @param {number} height
     * @returns {Box | null}
     */
    find(width, height) {
        const [wide, high] = [width / 2 + CLEARANCE, height / 2 + CLEARANCE];
        const wish = this.centre;
        if (wide > this.wide || 4 * wide * high > wish.area) {
            return null;
        }
        const reach = Math.max(wish.y - this.top, this.bottom - wish.y) - high;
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
        for (let offset = 0; offset <= reach && offset < bestCost; offset += 1.5) {
            for (const y of [wish.y + offset, wish.y - offset]) {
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
