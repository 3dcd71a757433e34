/* One view of a map, drawn. The large cells are there at once; the small ones follow over the
 * next frames, so that no frame is long however many nodes there are. */
import { captionsOf } from "./captions.js";
import { childCell, isWrapped, isWrapper, measure, outlineOf } from "./cells.js";
import { fillOf, groundColor, luminanceOf, mix } from "./colors.js";
import { element, isDark, newPen, themeColor } from "./text.js";
import { data, depths, firstChild, heaviestChild, nodeCount, weights } from "./tree.js";

/**
 * @typedef {import("./cells.js").Cell} Cell
 * @typedef {object} Figure What it takes to draw a cell.
 * @property {number[]} xy
 * @property {string} fill
 * @property {string} edge The colour of its thin outline,
 * @property {number} edgeWidth and the width of that, or 0.
 * @property {number} lane The width of the gap that is drawn round it, or 0.
 *
 * @typedef {object} Role
 * @property {Tile | null} parent
 * @property {number} side Of a square with its unpadded area.
 * @property {boolean} isGroup Whether cells are drawn inside it.
 * @property {boolean} isWrapper
 * @typedef {Cell & Figure & Role} Tile
 */

const LEAST_SIDE = 1.5;
const LEAST_EDGED_SIDE = 4;
const LEAST_LANED_SIDE = 14;
const PALE_LUMINANCE = 0.8;
const NESTED_LEVELS = 32;
const TILES_PER_FRAME = 2000;

/** Only the large cells glide from step to step: all of them, if there are few enough. */
const LEAST_LARGE_SIDE = data.steps.length > 1 && nodeCount < TILES_PER_FRAME ? LEAST_SIDE : 14;

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number[]} xy
 */
export function trace(pen, xy) {
    pen.beginPath();
    pen.moveTo(xy[0], xy[1]);
    for (let i = 2; i < xy.length; i += 2) {
        pen.lineTo(xy[i], xy[i + 1]);
    }
    pen.closePath();
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Figure} figure
 */
export function paintCell(pen, { xy, fill, edge, edgeWidth }) {
    trace(pen, xy);
    pen.fillStyle = fill;
    pen.fill();
    if (edgeWidth > 0) {
        pen.strokeStyle = edge;
        pen.lineWidth = edgeWidth;
        pen.stroke();
    }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Figure} figure
 * @param {string} paper
 */
export function paintLane(pen, { xy, lane }, paper) {
    if (lane > 0) {
        trace(pen, xy);
        pen.strokeStyle = paper;
        pen.lineWidth = lane;
        pen.stroke();
    }
}

export class Layer {
    stopped = false;
    dark = isDark();
    paper = themeColor("paper");
    edge = `${this.paper}d9`;
    ground = groundColor(this.dark);
    /** Where each node's caption is. */
    spots = /** @type {Map<number, import("./space.js").Box>} */ (new Map());

    /**
     * @param {HTMLElement} stage
     * @param {Cell} top The view's own node, which may reach beyond the stage.
     */
    constructor(stage, top) {
        this.top = top;
        this.width = stage.clientWidth;
        this.height = stage.clientHeight;
        this.viewSide = Math.sqrt(measure(outlineOf(top)).area);
        this.fills = newPen(stage);
        this.lines = newPen(stage);
        this.box = element("div", this.fills.canvas, this.lines.canvas);
        this.box.className = "layer";
        this.box.ariaBusy = "true";
        this.tiles = [this.tile(top, null)];
        for (const tile of this.tiles) {
            this.addChildren(tile, LEAST_LARGE_SIDE, Infinity, this.tiles);
        }
        this.figures = new Map(
            this.tiles.filter((tile) => this.shows(tile)).map((tile) => [tile.node, tile]),
        );
        for (const tile of this.figures.values()) {
            paintCell(this.fills, tile);
            paintLane(this.lines, tile, this.paper);
        }
        this.continue(this.details());
    }

    /** @param {number} node */
    sideOf(node) {
        return this.viewSide * Math.sqrt(weights[node] / weights[this.top.node]);
    }

    /** @param {number} side */
    weightOf(side) {
        return weights[this.top.node] * (side / this.viewSide) ** 2;
    }

    /**
     * @param {Cell} cell
     * @param {Tile | null} parent
     * @returns {Tile}
     */
    tile(cell, parent) {
        const { node, x, y, wide, high, level } = cell;
        const side = this.sideOf(node);
        const isGroup = this.sideOf(heaviestChild[node]) >= LEAST_SIDE;
        const isGround = isGroup && level === 0;
        const fill = isGround ? this.ground : fillOf(node, this.dark);
        const isEdged = side >= LEAST_EDGED_SIDE && !isGroup;
        const isPale = isEdged && !this.dark && luminanceOf(fill) > PALE_LUMINANCE;
        const isLaned = isGroup && level > 0 && side >= LEAST_LANED_SIDE && !isWrapped(node);
        const lane = level === 1 ? 3.5 - 2 * data.padding : 12 / level ** 2;
        return {
            node,
            x,
            y,
            wide,
            high,
            level,
            parent,
            side,
            isGroup,
            isWrapper: isWrapper(node),
            xy: outlineOf(cell),
            fill,
            edge: isPale ? mix(fill, "#14181f", 0.2) : this.edge,
            edgeWidth: !isEdged ? 0 : isPale || side < LEAST_LANED_SIDE ? 0.4 : 0.8,
            lane: isLaned ? Math.min(Math.max(lane, 0.8), side / 30) : 0,
        };
    }

    /**
     * @param {Tile} parent
     * @param {number} leastSide
     * @param {number} sideLimit
     * @param {Tile[]} tiles
     */
    addChildren(parent, leastSide, sideLimit, tiles) {
        const least = Math.max(this.weightOf(leastSide), Number.MIN_VALUE);
        const limit = this.weightOf(sideLimit);
        for (let node = firstChild[parent.node]; node < firstChild[parent.node + 1]; node++) {
            const cell = weights[node] >= least && weights[node] < limit && childCell(parent, node);
            if (
                cell &&
                Math.abs(cell.x - this.width / 2) < cell.wide + this.width / 2 &&
                Math.abs(cell.y - this.height / 2) < cell.high + this.height / 2
            ) {
                tiles.push(this.tile(cell, parent));
            }
        }
    }

    /**
     * Far down a chain, painting every wrapper over the last would take seconds and show nothing.
     * @param {Tile} tile
     */
    shows(tile) {
        return !tile.isWrapper || depths[tile.node] <= depths[this.top.node] + NESTED_LEVELS;
    }

    /** Yields at the end of each frame's work. */
    *details() {
        let painted = 0;
        for (const large of this.tiles) {
            /** @type {Tile[]} */
            const pending = [];
            this.addChildren(large, LEAST_SIDE, LEAST_LARGE_SIDE, pending);
            for (let tile; (tile = pending.pop());) {
                if (this.shows(tile)) {
                    paintCell(this.fills, tile);
                }
                if (tile.isGroup) {
                    this.addChildren(tile, LEAST_SIDE, Infinity, pending);
                }
                if (++painted % TILES_PER_FRAME === 0) {
                    yield;
                }
            }
        }
        this.box.ariaBusy = "false";
    }

    /** @param {Generator} work */
    continue(work) {
        this.frame = requestAnimationFrame(() => work.next().done || this.continue(work));
    }

    /**
     * Text that is being scaled is drawn again for every frame, so only a still layer has any.
     * @param {Layer["spots"]} earlier Where tabs would rather stay.
     */
    addCaptions(earlier = new Map()) {
        if (!this.stopped) {
            this.box.append(captionsOf(this, earlier));
        }
    }

    stop() {
        this.stopped = true;
        cancelAnimationFrame(this.frame ?? 0);
        this.box.querySelector("svg")?.remove();
    }
}
