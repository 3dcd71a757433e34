/* One view of a map, drawn. The large cells are there at once; the small ones follow over the
 * next frames, so that no frame is long however many nodes there are. */
import { captionsOf } from "./captions.js";
import { childCell, fillView, isWrapped, isWrapper, measure, outlineOf } from "./cells.js";
import {
    GREY,
    HUE_COUNT,
    chooseHues,
    inkOn,
    mix,
    numberColor,
    scatterTone,
    toneColor,
} from "./colors.js";
import { isDark, themeColor } from "./shell.js";
import { element, newPen } from "./text.js";
import { data, depths, firstChild, heaviestChild, weights } from "./tree.js";

/**
 * @typedef {import("./cells.js").Cell} Cell
 * @typedef {object} Look
 * @property {Tile | null} parent
 * @property {number} side Of a square with its unpadded area.
 * @property {boolean} isGroup Whether cells are drawn inside it.
 * @property {boolean} isWrapper
 * @property {boolean} isTrunk Whether it holds most of the view, so that its children get hues.
 * @property {number} hue
 * @property {number} tone
 * @property {string} fill
 * @property {import("./captions.js").Box[]} tabs Those of its ancestors and its own.
 * @typedef {Cell & Look} Tile
 */

export const TRUNK_SHARE = 2 / 3;
const LEAST_SIDE = 1;
const LEAST_EDGED_SIDE = 4;
const LEAST_LARGE_SIDE = 14;
const EDGE_ALPHA = "4d";
const NESTED_LEVELS = 32;
const TILES_PER_FRAME = 2000;

/**
 * @param {CanvasPath} pen
 * @param {Cell} cell
 */
export function trace(pen, cell) {
    const xy = outlineOf(cell);
    pen.moveTo(xy[0], xy[1]);
    for (let i = 2; i < xy.length; i += 2) {
        pen.lineTo(xy[i], xy[i + 1]);
    }
    pen.closePath();
}

export class Layer {
    stopped = false;
    dark = isDark();
    paper = themeColor("paper");

    /**
     * @param {HTMLElement} stage
     * @param {number} node
     * @param {number} hue For a node that has no branches.
     */
    constructor(stage, node, hue) {
        this.top = fillView(node, stage.clientWidth, stage.clientHeight);
        this.viewSide = Math.sqrt(measure(outlineOf(this.top)).area);
        this.fills = newPen(stage);
        this.lines = newPen(stage);
        this.box = element("div", this.fills.canvas, this.lines.canvas);
        this.box.className = "layer";
        this.box.ariaBusy = "true";
        this.tiles = [this.tile(this.top, null)];
        this.tiles[0].hue = hue;
        for (const tile of this.tiles) {
            this.addChildren(tile, LEAST_LARGE_SIDE, Infinity, this.tiles);
        }
        chooseHues(this.tiles.filter((tile) => tile.parent?.isTrunk && !tile.isTrunk));
        this.tiles.forEach((tile) => this.paint(tile));
        this.byNode = new Map(this.tiles.map((tile) => [tile.node, tile]));
        this.outlineGroups();
        this.continue(this.details());
    }

    /** @param {number} node */
    sideOf(node) {
        return this.viewSide * Math.sqrt(weights[node] / weights[this.top.node]);
    }

    /**
     * @param {Cell} cell
     * @param {Tile | null} parent
     * @returns {Tile}
     */
    tile({ node, x, y, half, level }, parent) {
        const isGroup = this.sideOf(heaviestChild[node]) >= LEAST_SIDE;
        return {
            node,
            x,
            y,
            half,
            level,
            parent,
            isGroup,
            side: this.sideOf(node),
            isWrapper: isWrapper(node),
            isTrunk: isGroup && weights[node] > TRUNK_SHARE * weights[this.top.node],
            hue: node % HUE_COUNT,
            tone: 0,
            fill: "",
            tabs: [],
        };
    }

    /**
     * @param {Tile} parent
     * @param {number} leastSide
     * @param {number} sideLimit
     * @param {Tile[]} tiles
     */
    addChildren(parent, leastSide, sideLimit, tiles) {
        for (let node = firstChild[parent.node]; node < firstChild[parent.node + 1]; node++) {
            const side = this.sideOf(node);
            if (side >= leastSide && side < sideLimit) {
                tiles.push(this.tile(childCell(parent, node), parent));
            }
        }
    }

    /** @param {Tile} tile */
    colorOf(tile) {
        const { parent, node } = tile;
        if (data.color !== "branch" && !(tile.isTrunk && tile.level === 0)) {
            tile.hue = GREY;
            return numberColor(node);
        }
        if (tile.isTrunk) {
            tile.hue = GREY;
            const share = tile.level === 0 ? 0.86 : this.dark ? 0.65 : 0.3;
            return mix(data.hues[GREY].fill, this.dark ? this.paper : "#ffffff", share);
        }
        if (parent && !parent.isTrunk) {
            tile.hue = parent.hue;
            tile.tone = isWrapped(node)
                ? parent.tone
                : scatterTone(node, parent.tone, tile.isGroup);
        }
        return toneColor(tile, this.dark);
    }

    /**
     * Far down a chain, painting every wrapper over the last would take seconds and show nothing.
     * @param {Tile} tile
     */
    paint(tile) {
        tile.fill = this.colorOf(tile);
        if (tile.isWrapper && depths[tile.node] > depths[this.top.node] + NESTED_LEVELS) {
            return;
        }
        const pen = this.fills;
        pen.beginPath();
        trace(pen, tile);
        pen.fillStyle = tile.fill;
        pen.fill();
        if (tile.side >= LEAST_EDGED_SIDE && !tile.isTrunk) {
            const ink = inkOn(tile.fill);
            pen.strokeStyle = (ink === "#ffffff" ? ink : data.hues[tile.hue].deep) + EDGE_ALPHA;
            pen.lineWidth = 0.7;
            pen.stroke();
        }
    }

    outlineGroups() {
        const pen = this.lines;
        for (const tile of [...this.tiles].reverse()) {
            if (tile.isGroup && tile.level > 0 && !isWrapped(tile.node)) {
                const deep = mix(data.hues[tile.hue].deep, tile.fill, tile.level > 1 ? 0.25 : 0);
                pen.strokeStyle = this.dark ? mix(deep, this.paper, 0.5) : deep;
                pen.lineWidth = Math.min(2 / tile.level + 0.2, tile.side / 30);
                pen.beginPath();
                trace(pen, tile);
                pen.stroke();
            }
        }
    }

    /** Yields at the end of each frame's work. */
    *details() {
        let painted = 0;
        for (const large of this.tiles) {
            /** @type {Tile[]} */
            const pending = [];
            this.addChildren(large, LEAST_SIDE, LEAST_LARGE_SIDE, pending);
            for (let tile; (tile = pending.pop());) {
                this.paint(tile);
                this.addChildren(tile, LEAST_SIDE, Infinity, pending);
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

    /** Text that is being scaled is drawn again for every frame, so only a still layer has any. */
    addCaptions() {
        if (!this.stopped) {
            this.box.append(captionsOf(this.tiles));
        }
    }

    stop() {
        this.stopped = true;
        cancelAnimationFrame(this.frame ?? 0);
        this.box.querySelector("svg")?.remove();
    }
}
