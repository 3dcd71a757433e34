/* Draws an embedding: a dot a leaf, over the tree that joins them, with names where there is room.
 * A clade that is smaller than a dot is drawn as one, so a frame costs what the screen can show. */
import { figure, isDark, themeColor } from "./text.js";
import { data, firstChild, isLeaf, labelOf, nodeCount, parents, weights } from "./tree.js";

/**
 * The point at the middle of the stage, and the pixels for one unit.
 * @typedef {{ x: number, y: number, scale: number }} Camera
 * @typedef {{ node: number, x: number, y: number }} Dot In pixels.
 */

const NAME_SIZE = 11;
const MOST_NAMED_DOTS = 600;
const MOST_NAME_LENGTH = 40;
const GRID_STEP = 3;
const DOTS_ACROSS = 150; /* clades under this share of the stage's side may merge in a large tree */

/** The radius of a disc round each node that holds its leaves. */
export const reaches = new Float64Array(nodeCount);
for (let node = nodeCount - 1; node > 0; node--) {
    const parent = parents[node];
    const [dx, dy] = [0, 1].map((axis) => data.xy[2 * node + axis] - data.xy[2 * parent + axis]);
    reaches[parent] = Math.max(reaches[parent], Math.hypot(dx, dy) + reaches[node]);
}

/** @param {number} node */
export function dotColor(node) {
    const hue = data.hues[data.clades[node]];
    return isDark() ? hue.fill : hue.strong;
}

export class Plot {
    /** @type {Dot[]} */
    dots = [];
    /** @type {Dot[][]} */
    twigs = [];

    /**
     * @param {CanvasRenderingContext2D} pen
     * @param {Camera} camera
     */
    constructor(pen, camera) {
        this.pen = pen;
        this.camera = camera;
        this.width = pen.canvas.width / pen.getTransform().a;
        this.height = pen.canvas.height / pen.getTransform().a;
        this.gather();
        const spacing = Math.sqrt((this.width * this.height) / (this.dots.length + 1));
        this.radius = Math.min(0.8 + 0.09 * spacing, 6);
    }

    /**
     * @param {number} node
     * @returns {Dot}
     */
    project(node) {
        const { x, y, scale } = this.camera;
        return {
            node,
            x: this.width / 2 + (data.xy[2 * node] - x) * scale,
            y: this.height / 2 - (data.xy[2 * node + 1] - y) * scale,
        };
    }

    gather() {
        const leastReach = weights[0] > DOTS_ACROSS ** 2 ? this.width / DOTS_ACROSS : 0.5;
        const pending = [this.project(0)];
        for (let at; (at = pending.pop());) {
            const reach = reaches[at.node] * this.camera.scale;
            if (Math.max(-at.x, at.x - this.width, -at.y, at.y - this.height) > reach + NAME_SIZE) {
                continue;
            }
            if (reach < leastReach) {
                this.dots.push(at);
                continue;
            }
            for (let child = firstChild[at.node]; child < firstChild[at.node + 1]; child++) {
                const next = this.project(child);
                pending.push(next);
                if (data.clades[at.node] < data.hues.length - 1) {
                    this.twigs.push([at, next]);
                }
            }
        }
    }

    /** @param {Uint8Array | null} marks Which nodes a search found, or hold one that it found. */
    draw(marks) {
        const { pen } = this;
        const colors = data.hues.map((hue) => (isDark() ? hue.fill : hue.strong));
        pen.clearRect(0, 0, this.width, this.height);
        pen.globalAlpha = marks ? 0.12 : 0.45;
        for (const [from, to] of this.twigs) {
            if (Math.abs(from.x - to.x) + Math.abs(from.y - to.y) > 3 * this.radius) {
                pen.strokeStyle = colors[data.clades[to.node]];
                pen.lineWidth = 0.5 + 4 * Math.sqrt(weights[to.node] / weights[0]);
                pen.beginPath();
                pen.moveTo(from.x, from.y);
                pen.lineTo(to.x, to.y);
                pen.stroke();
            }
        }
        for (const { node, x, y } of this.dots) {
            pen.globalAlpha = marks && !marks[node] ? 0.2 : 1;
            pen.fillStyle = colors[data.clades[node]];
            pen.beginPath();
            pen.arc(x, y, marks?.[node] ? Math.max(this.radius, 4) : this.radius, 0, 2 * Math.PI);
            pen.fill();
        }
        pen.globalAlpha = 1;
        pen.font = `${NAME_SIZE}px system-ui, Arial, sans-serif`;
        pen.textAlign = "center";
        pen.textBaseline = "middle";
        pen.fillStyle = themeColor("ink");
        this.drawNames(this.dots.filter(({ node }) => !marks || marks[node]));
        this.drawScaleBar();
    }

    /** @param {Dot[]} dots */
    drawNames(dots) {
        const stride = 2 ** Math.max(Math.ceil(Math.log2(dots.length / MOST_NAMED_DOTS)), 0);
        const air = Math.min(dots.length / 50, 2 * NAME_SIZE);
        const grid = new Grid(this.width, this.height);
        dots.forEach(({ x, y }) => grid.take(x, y, 2 * this.radius, 2 * this.radius));
        this.pen.strokeStyle = themeColor("paper");
        this.pen.lineWidth = 3;
        /* The leaves nearest the root stand alone, so they have room and are all tried. */
        const isTried = (/** @type {Dot} */ { node }) =>
            isLeaf(node) && (node < MOST_NAMED_DOTS || node % stride === 0);
        for (const { node, x, y } of dots.filter(isTried)) {
            const name = [...labelOf(node)].slice(0, MOST_NAME_LENGTH).join("");
            const width = this.pen.measureText(name).width;
            const [across, down] = [width, NAME_SIZE].map(
                (side) => side / 2 + this.radius + GRID_STEP,
            );
            const places = [
                [x, y + down],
                [x, y - down],
                [x + across, y],
                [x - across, y],
            ];
            const place = places.find(([left, top]) => grid.isFree(left, top, width, NAME_SIZE));
            if (place) {
                grid.take(place[0], place[1], width + NAME_SIZE + air, NAME_SIZE + air);
                this.pen.strokeText(name, place[0], place[1]);
                this.pen.fillText(name, place[0], place[1]);
            }
        }
    }

    drawScaleBar() {
        const most = this.width / 8 / this.camera.scale;
        const power = 10 ** Math.floor(Math.log10(most));
        const length = power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
        const pixels = length * this.camera.scale;
        this.pen.fillStyle = themeColor("faint");
        this.pen.fillRect(16, this.height - 14, pixels, 1.5);
        this.pen.fillText(figure(length), 16 + pixels / 2, this.height - 23);
    }

    /**
     * The nearest dot within a finger's reach of a point.
     * @param {number} x
     * @param {number} y
     */
    dotNear(x, y) {
        let nearest = null;
        let least = 14;
        for (const dot of this.dots) {
            const distance = Math.hypot(dot.x - x, dot.y - y);
            if (distance < least) {
                [nearest, least] = [dot, distance];
            }
        }
        return nearest;
    }
}

/** Which parts of the stage are taken. Boxes are given by their centres and sides. */
class Grid {
    /**
     * @param {number} width
     * @param {number} height
     */
    constructor(width, height) {
        this.columns = Math.ceil(width / GRID_STEP);
        this.taken = new Uint8Array(this.columns * Math.ceil(height / GRID_STEP));
    }

    /**
     * The indices that a box covers, with -1 for those off the stage.
     * @param {number[]} box
     */
    indices([x, y, width, height]) {
        const covered = [];
        for (
            let row = Math.floor((y - height / 2) / GRID_STEP);
            row * GRID_STEP < y + height / 2;
            row++
        ) {
            for (
                let at = Math.floor((x - width / 2) / GRID_STEP);
                at * GRID_STEP < x + width / 2;
                at++
            ) {
                covered.push(at >= 0 && at < this.columns ? row * this.columns + at : -1);
            }
        }
        return covered;
    }

    /** @param {number[]} box */
    isFree(...box) {
        return this.indices(box).every((index) => this.taken[index] === 0);
    }

    /** @param {number[]} box */
    take(...box) {
        this.indices(box).forEach((index) => (this.taken[index] = 1));
    }
}
