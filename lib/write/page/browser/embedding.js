/* The view of an embedding: panning, zooming and pointing. */
import { followGestures } from "./gestures.js";
import { Plot, dotColor, reaches } from "./plot.js";
import { Shell } from "./shell.js";
import { byId, counted, figure, newPen, prefersStill, themeColor } from "./text.js";
import { data, firstChild, isLeaf, nodeCount, parents, weights } from "./tree.js";

/**
 * @typedef {import("./plot.js").Camera} Camera
 * @typedef {import("./gestures.js").Point} Point
 */

const FLIGHT_MILLISECONDS = 380;
const MARGIN = 40;

/** @param {number} top */
function leavesUnder(top) {
    const nodes = [top];
    for (const node of nodes) {
        for (let child = firstChild[node]; child < firstChild[node + 1]; child++) {
            nodes.push(child);
        }
    }
    return nodes.filter(isLeaf);
}

/**
 * The middle and the sides of the box round a node's leaves.
 * @param {number} node
 */
function extentOf(node) {
    const leaves = leavesUnder(node);
    return [0, 1].map((axis) => {
        const values = leaves.map((leaf) => data.xy[2 * leaf + axis]);
        const least = values.reduce((one, other) => Math.min(one, other));
        const most = values.reduce((one, other) => Math.max(one, other));
        return { middle: least / 2 + most / 2, side: most - least };
    });
}

class EmbeddingView {
    trunkShare = 0.2;
    stage = byId("stage");
    pen = newPen(this.stage);
    marker = newPen(this.stage);
    /** @type {Camera} */
    camera = this.cameraOn(0);
    plot = new Plot(this.pen, this.camera);
    leastScale = this.camera.scale / 8;
    /** @type {Uint8Array | null} */
    marks = null;
    frame = 0;
    /** @type {Shell} */
    shell = new Shell(this);

    start() {
        this.stage.append(this.pen.canvas, this.marker.canvas);
        this.stage.style.cursor = "grab";
        followGestures(this);
        this.shell.start();
    }

    /** @param {Point} at */
    click(at) {
        const dot = this.plot.dotNear(at.x, at.y);
        return dot && this.shell.go(dot.node);
    }

    /**
     * @param {Point | null} at
     * @param {MouseEvent} event
     */
    hover(at, event) {
        const node = (at && this.plot.dotNear(at.x, at.y)?.node) ?? -1;
        if (at) {
            this.point(node);
        }
        this.shell.tell(node, event);
    }

    /**
     * @param {number} dx In pixels.
     * @param {number} dy
     */
    pan(dx, dy) {
        const { x, y, scale } = this.camera;
        this.camera = { x: x - dx / scale, y: y + dy / scale, scale };
        this.shell.tooltip.hidden = true;
        this.schedule(() => this.draw());
    }

    /**
     * Keeps a point in its place.
     * @param {number} factor
     * @param {Point} about
     */
    magnify(factor, { x, y }) {
        const [dx, dy] = [x - this.plot.width / 2, y - this.plot.height / 2];
        const mostFactor = 1e18; /* doubles hold no more detail */
        this.pan(-dx, -dy);
        this.camera.scale = Math.min(
            Math.max(this.camera.scale * factor, this.leastScale),
            mostFactor * this.leastScale,
        );
        this.pan(dx, dy);
    }

    /** @param {FrameRequestCallback} work */
    schedule(work) {
        cancelAnimationFrame(this.frame);
        this.stage.ariaBusy = "true";
        this.frame = requestAnimationFrame((now) => {
            this.stage.ariaBusy = "false";
            work(now);
        });
    }

    draw() {
        this.plot = new Plot(this.pen, this.camera);
        this.plot.draw(this.marks);
        this.point(this.shell.focus > 0 && isLeaf(this.shell.focus) ? this.shell.focus : -1);
    }

    /**
     * A single point is shown at the scale of its nearest relatives.
     * @param {number} node
     * @returns {Camera}
     */
    cameraOn(node) {
        let family = node;
        while (family > 0 && reaches[family] === 0) {
            family = parents[family];
        }
        const [across, up] = extentOf(node);
        const least = family === node ? 0 : 6 * reaches[family];
        const scale = Math.min(
            Math.max(this.stage.clientWidth - 2 * MARGIN, 1) / Math.max(across.side, least),
            Math.max(this.stage.clientHeight - 2 * MARGIN, 1) / Math.max(up.side, least),
        );
        return { x: across.middle, y: up.middle, scale: Number.isFinite(scale) ? scale : 1 };
    }

    /** @param {number} node */
    zoom(node) {
        const [from, to] = [this.camera, this.cameraOn(node)];
        const still = prefersStill() || from.scale === to.scale;
        const start = performance.now();
        const step = () => {
            const time = still ? 1 : Math.min((performance.now() - start) / FLIGHT_MILLISECONDS, 1);
            const scale = from.scale * (to.scale / from.scale) ** (time * (2 - time));
            const left =
                time < 1 ? (1 / scale - 1 / to.scale) / (1 / from.scale - 1 / to.scale) : 0;
            this.camera = {
                x: to.x + left * (from.x - to.x),
                y: to.y + left * (from.y - to.y),
                scale,
            };
            this.draw();
            if (time < 1) {
                this.schedule(step);
            }
        };
        this.schedule(step);
    }

    redraw() {
        this.pen = newPen(this.stage);
        this.marker = newPen(this.stage);
        this.stage.replaceChildren(this.pen.canvas, this.marker.canvas);
        this.draw();
    }

    /**
     * Rings a leaf, or the leaves of a clade.
     * @param {number} node
     */
    point(node) {
        const { marker, plot } = this;
        const mostRings = 5000;
        marker.clearRect(0, 0, plot.width, plot.height);
        marker.strokeStyle = themeColor("ink");
        marker.lineWidth = isLeaf(node) ? 2 : 1;
        for (const leaf of node < 0 ? [] : leavesUnder(node).slice(0, mostRings)) {
            const { x, y } = plot.project(leaf);
            marker.beginPath();
            marker.arc(x, y, plot.radius + (isLeaf(node) ? 3 : 0), 0, 2 * Math.PI);
            marker.stroke();
        }
    }

    /** @param {number[] | null} found */
    highlight(found) {
        if (!found && !this.marks) {
            return;
        }
        const marks = new Uint8Array(nodeCount);
        found?.forEach((node) => (marks[node] = 1));
        for (let node = 1; node < nodeCount; node++) {
            marks[node] |= marks[parents[node]];
        }
        for (let node = nodeCount - 1; node > 0; node--) {
            marks[parents[node]] |= marks[node];
        }
        this.marks = found && marks;
        this.draw();
    }

    /** @param {number} node */
    colorOf(node) {
        return dotColor(node);
    }

    /** @param {number} node */
    describe(node) {
        if (node === 0) {
            return data.remark;
        }
        if (!isLeaf(node)) {
            const leaves = counted(weights[node], "leaf", "leaves");
            const bound = data.fitted ? "about" : "up to";
            return `${leaves}, ${bound} ${figure(data.distances[node])} apart`;
        }
        while (node > 0 && weights[node] === 1) {
            node = parents[node];
        }
        const distance = figure(data.distances[node]);
        return data.fitted
            ? `About ${distance} from its nearest relatives`
            : `${distance} from its nearest relative`;
    }

    /** @param {number} node */
    above(node) {
        return parents[node];
    }
}

new EmbeddingView().start();
