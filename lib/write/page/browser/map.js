/* The view of a map: zooming, pointing, and showing what a search found. */
import { shape } from "./captions.js";
import {
    aspectOf,
    cellUnder,
    cellsAt,
    childCell,
    isWrapped,
    isWrapper,
    outlineOf,
} from "./cells.js";
import { GREY, HUE_COUNT, fillLegend, numberColor } from "./colors.js";
import { Layer, TRUNK_SHARE, trace } from "./layer.js";
import { Shell, themeColor } from "./shell.js";
import { amount, byId, element, figure, newPen, percentage } from "./text.js";
import { data, firstChild, nameOf, nodeCount, parents, weights } from "./tree.js";

/** @typedef {import("./cells.js").Cell} Cell */

const ZOOM_TIMING = { duration: 380, easing: "cubic-bezier(.3, 0, .2, 1)" };
const MOST_ANIMATED_FACTOR = 50;
const LEAST_MARKED_HALF = 4;
const MOST_RINGS = 60;

/**
 * The CSS transform that lays one cell over another.
 * @param {Cell} from
 * @param {Cell} to
 */
function carry(from, to) {
    const factor = to.half / from.half;
    return `translate(${to.x - factor * from.x}px, ${to.y - factor * from.y}px) scale(${factor})`;
}

/**
 * Moves both layers as one, while the inner of the two fades in or out on top.
 * @param {Layer} from
 * @param {Layer} to
 */
function animateZoom(from, to) {
    const inward = cellUnder(from.top, to.top.node);
    const [outer, inner] = inward ? [from, to] : [to, from];
    const small = inward ?? cellUnder(to.top, from.top.node);
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const moves = small && !still && inner.top.half < MOST_ANIMATED_FACTOR * small.half;
    const far = {
        outer: { transform: "none", opacity: 1 },
        inner: { transform: moves ? carry(inner.top, small) : "none", opacity: 0 },
    };
    const near = {
        outer: { transform: moves ? carry(small, inner.top) : "none", opacity: 0 },
        inner: { transform: "none", opacity: 1 },
    };
    const [start, end] = inward ? [far, near] : [near, far];
    outer.box.after(inner.box);
    outer.box.animate([start.outer, end.outer], ZOOM_TIMING);
    inner.box.animate([start.inner, end.inner], ZOOM_TIMING).onfinish = () => {
        from.box.remove();
        to.addCaptions();
    };
}

/**
 * Path data for a cell, or for a ring round it if it is too small to see.
 * @param {Cell | null | undefined} cell
 */
function markOf(cell) {
    if (cell && cell.half < LEAST_MARKED_HALF) {
        return `M${cell.x - 6},${cell.y}a6,6 0 1 0 12,0a6,6 0 1 0 -12,0`;
    }
    return cell ? `M${outlineOf(cell).join(" ")}z` : "";
}

class MapView {
    trunkShare = TRUNK_SHARE;
    stage = byId("stage");
    veil = element("div");
    branchMark = shape("path", {});
    nearMark = shape("path", { class: "near" });
    /** @type {Layer | null} */
    layer = null;
    /** @type {number[] | null} */
    found = null;
    /** @type {Shell} */
    shell = new Shell(this);

    start() {
        this.veil.className = "layer";
        this.stage.append(
            this.veil,
            shape("svg", { class: "marker" }, this.branchMark, this.nearMark),
        );
        this.stage.addEventListener("pointermove", (event) => this.hover(event, this.under(event)));
        this.stage.addEventListener("pointerleave", (event) => this.hover(event, []));
        this.stage.addEventListener("click", (event) => {
            const target = this.targetAmong(this.under(event));
            return target && !event.shiftKey ? this.shell.go(target.node) : this.shell.up();
        });
        if (data.color !== "branch") {
            fillLegend();
        }
        this.shell.start();
    }

    /** @param {MouseEvent} event */
    under(event) {
        const { left, top } = this.stage.getBoundingClientRect();
        return this.layer ? cellsAt(this.layer.top, event.clientX - left, event.clientY - top) : [];
    }

    /**
     * Where a click leads: the branch at the pointer, without its wrappers.
     * @param {Cell[]} cells
     */
    targetAmong(cells) {
        const isBranch = (/** @type {Cell} */ { node }) =>
            weights[node] <= TRUNK_SHARE * weights[cells[0].node] && !isWrapper(node);
        return cells.find(isBranch) ?? cells.slice(1).pop();
    }

    /**
     * @param {MouseEvent} event
     * @param {Cell[]} cells
     */
    hover(event, cells) {
        const target = this.targetAmong(cells);
        this.branchMark.setAttribute("d", markOf(target));
        this.nearMark.setAttribute("d", markOf(target && cells.at(-1)));
        this.stage.style.cursor = target ? "zoom-in" : this.shell.focus > 0 ? "zoom-out" : "";
        this.shell.tell(cells.at(-1)?.node ?? -1, event);
    }

    /** @param {number} node */
    point(node) {
        const mark = markOf(this.layer && node >= 0 ? cellUnder(this.layer.top, node) : null);
        this.branchMark.setAttribute("d", mark);
        this.nearMark.setAttribute("d", mark);
    }

    /**
     * Returns the new layer, and leaves the earlier one on the stage.
     * @param {number} node
     */
    draw(node) {
        const earlier = this.layer;
        earlier?.stop();
        this.layer = new Layer(
            this.stage,
            node,
            earlier?.byNode.get(node)?.hue ?? node % HUE_COUNT,
        );
        this.veil.before(this.layer.box);
        this.point(-1);
        return this.layer;
    }

    /**
     * A node of weight 0 has no cell, so its nearest ancestor that has one is shown.
     * @param {number} node
     */
    zoom(node) {
        while (weights[node] === 0) {
            node = parents[node];
        }
        const earlier = this.layer;
        if (!earlier) {
            this.draw(node).addCaptions();
        } else if (node !== earlier.top.node) {
            animateZoom(earlier, this.draw(node));
        }
    }

    redraw() {
        this.layer?.box.remove();
        this.draw(this.layer?.top.node ?? 0).addCaptions();
        this.highlight(this.found);
    }

    /**
     * Lays a veil over the map, with a hole for each match and a ring round the smallest.
     * @param {number[] | null} found
     */
    highlight(found) {
        this.found = found;
        this.veil.replaceChildren();
        if (!found || !this.layer) {
            return;
        }
        const pen = newPen(this.stage);
        pen.fillStyle = themeColor("paper");
        pen.strokeStyle = themeColor("ink");
        pen.globalAlpha = 0.75;
        pen.fillRect(0, 0, this.stage.clientWidth, this.stage.clientHeight);
        pen.globalAlpha = 1;
        const cells = matchesUnder(this.layer.top, found);
        for (const cell of cells) {
            pen.beginPath();
            trace(pen, cell);
            pen.globalCompositeOperation = "destination-out";
            pen.fill();
        }
        pen.globalCompositeOperation = "source-over";
        cells.slice(0, MOST_RINGS).forEach((cell) => pen.stroke(new Path2D(markOf(cell))));
        this.veil.append(pen.canvas);
    }

    /** @param {number} node */
    colorOf(node) {
        if (data.color !== "branch") {
            return weights[node] > 0 ? numberColor(node) : "";
        }
        return data.hues[this.layer?.byNode.get(node)?.hue ?? GREY].strong;
    }

    /** @param {number} node */
    describe(node) {
        const shown = this.layer?.top.node ?? 0;
        const shares = [...new Set([shown, 0])]
            .filter((whole) => whole !== node)
            .map((whole) => {
                const name = whole > 0 ? nameOf(whole) : "all";
                return `${percentage(weights[node] / weights[whole])} of ${name}`;
            });
        const aspect =
            data.color === "aspect" && weights[node] > 0
                ? [`aspect ${figure(aspectOf(node))}`]
                : [];
        return [amount(weights[node], data.bytes), ...shares, ...aspect].join(" \u00b7 ");
    }

    /**
     * Zooming out to a wrapper would show the same picture, so it goes on to the first real parent.
     * @param {number} node
     */
    above(node) {
        while (isWrapped(node) && data.children[parents[node]] === 1) {
            node = parents[node];
        }
        return Math.max(parents[node], 0);
    }
}

/**
 * The cells of the matches under `top`. A match covers those below it, and a speck stands for all
 * the matches that it holds.
 * @param {Cell} top
 * @param {number[]} found
 */
function matchesUnder(top, found) {
    const [HOLDS, IS] = [1, 2];
    const mostCells = 20000;
    const marks = new Uint8Array(nodeCount);
    for (const match of found.filter((node) => weights[node] > 0)) {
        for (let node = parents[match]; node >= 0 && marks[node] === 0; node = parents[node]) {
            marks[node] = HOLDS;
        }
        marks[match] = IS;
    }
    const cells = [];
    const queue = [top];
    for (const cell of queue) {
        if (marks[cell.node] === IS || cell.half < 1) {
            cells.push(cell);
            continue;
        }
        for (let child = firstChild[cell.node]; child < firstChild[cell.node + 1]; child++) {
            if (marks[child] !== 0) {
                queue.push(childCell(cell, child));
            }
        }
    }
    return cells.slice(0, mostCells);
}

new MapView().start();
