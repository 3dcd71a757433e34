/* What lies over a map: the outlines of cells that are pointed at or chosen, and a search's
 * veil. */
import { childCell, outlineOf } from "./cells.js";
import { trace } from "./layer.js";
import { element, newPen, shape, themeColor } from "./text.js";
import { firstChild, nodeCount, parents, weights } from "./tree.js";

/** @typedef {import("./cells.js").Cell} Cell */

const LEAST_MARKED_HALF = 4;
const MOST_RINGS = 60;

/**
 * Path data for a cell, or for a ring round it if it is too small to see.
 * @param {Cell | null | undefined} cell
 * @param {number[]} [xy] Its outline, if that is on the move.
 */
function markOf(cell, xy) {
    if (cell && Math.max(cell.wide, cell.high) < LEAST_MARKED_HALF) {
        return `M${cell.x - 6},${cell.y}a6,6 0 1 0 12,0a6,6 0 1 0 -12,0`;
    }
    return cell ? `M${(xy ?? outlineOf(cell)).join(" ")}z` : "";
}

/**
 * The cells of the matches under `top`. A match covers those below it, and a speck stands for all
 * the matches that it holds.
 * @param {Cell} top
 * @param {number[]} found
 */
export function matchesUnder(top, found) {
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
        if (marks[cell.node] === IS || cell.wide < 1) {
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

export class Marks {
    veil = element("div");
    branch = shape("path", {});
    near = shape("path", { class: "near" });
    chosen = shape("path", { class: "chosen" });
    box = element(
        "div",
        this.veil,
        shape("svg", { class: "marker" }, this.branch, this.near, this.chosen),
    );
    /** @type {CanvasRenderingContext2D | null} */
    pen = null;

    /** @param {HTMLElement} stage */
    constructor(stage) {
        this.stage = stage;
        this.box.className = "layer";
        stage.append(this.box);
    }

    /**
     * @param {Cell | null} [branch]
     * @param {Cell | null} [near]
     */
    point(branch, near = branch) {
        this.branch.setAttribute("d", markOf(branch));
        this.near.setAttribute("d", markOf(near));
    }

    /**
     * Outlines the chosen cell, and veils all but the matches, with a ring round the smallest.
     * @param {Cell | null} chosen
     * @param {Cell[] | null} matches
     * @param {Map<number, import("./layer.js").Figure>} [moving] The cells of a glide.
     */
    show(chosen, matches, moving) {
        this.chosen.setAttribute("d", markOf(chosen, moving?.get(chosen?.node ?? -1)?.xy));
        const pen = (this.pen = matches && ((moving && this.pen) || newPen(this.stage)));
        this.veil.replaceChildren(pen?.canvas ?? "");
        if (!pen || !matches) {
            return;
        }
        pen.fillStyle = themeColor("paper");
        pen.strokeStyle = themeColor("ink");
        pen.globalCompositeOperation = "copy";
        pen.globalAlpha = 0.75;
        pen.fillRect(0, 0, this.stage.clientWidth, this.stage.clientHeight);
        pen.globalAlpha = 1;
        pen.globalCompositeOperation = "destination-out";
        for (const cell of matches) {
            trace(pen, moving?.get(cell.node)?.xy ?? outlineOf(cell));
            pen.fill();
        }
        pen.globalCompositeOperation = "source-over";
        for (const cell of matches.length <= MOST_RINGS ? matches : []) {
            pen.stroke(new Path2D(markOf(cell, moving?.get(cell.node)?.xy)));
        }
    }
}
