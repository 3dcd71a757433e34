/* Cells on their way from one step in time to the next.
 *
 * A cell in between is the Minkowski sum of its two ends, each scaled by its part of the way. That
 * is convex whatever their numbers of corners, and a side that keeps its direction just slides. One
 * that turns would make the cell swell, so it is shrunk back to the area between its two. */
import { forEachEdge, measure } from "./cells.js";
import { mix } from "./colors.js";
import { paintCell, paintLane } from "./layer.js";
import { newPen, prefersStill } from "./text.js";

/** @typedef {import("./layer.js").Figure} Figure */

const LEAST_EDGE = 0.3; /* pixels */

/**
 * The corners with the direction of the edge that leaves each, from the least of those angles on.
 * @param {number[]} xy
 */
function cornersOf(xy) {
    /** @type {{ x: number, y: number, angle: number }[]} */
    const corners = [];
    forEachEdge(xy, (x, y, nextX, nextY) => {
        if (Math.hypot(nextX - x, nextY - y) > LEAST_EDGE) {
            corners.push({ x, y, angle: Math.atan2(y - nextY, nextX - x) });
        }
    });
    const first = corners.reduce(
        (least, { angle }, i) => (angle < corners[least].angle ? i : least),
        0,
    );
    const turned = [...corners.slice(first), ...corners.slice(0, first)];
    return turned.length > 0 ? turned : [{ x: xy[0], y: xy[1], angle: 0 }];
}

/**
 * Two outlines of equal length, in which each corner has a partner that faces the same way.
 * @param {number[]} from
 * @param {number[]} to
 */
function pairUp(from, to) {
    const [one, other] = [cornersOf(from), cornersOf(to)];
    /** @type {number[][]} */
    const [starts, ends] = [[], []];
    for (let i = 0, j = 0; i < one.length || j < other.length;) {
        starts.push(one[i % one.length].x, one[i % one.length].y);
        ends.push(other[j % other.length].x, other[j % other.length].y);
        if ((one[i]?.angle ?? Infinity) < (other[j]?.angle ?? Infinity)) {
            i++;
        } else {
            j++;
        }
    }
    return [starts, ends];
}

/**
 * What a cell grows from when it comes, and shrinks to when it goes.
 * @param {Figure} figure
 */
function seedOf(figure) {
    const { x, y } = measure(figure.xy);
    return { ...figure, xy: [x, y], lane: 0 };
}

/**
 * @param {number[]} xy
 * @param {number} wanted
 */
function withArea(xy, wanted) {
    const { area, x, y } = measure(xy);
    const factor = area > wanted ? Math.sqrt(wanted / area) : 1;
    return xy.map((value, i) => (i % 2 ? y + factor * (value - y) : x + factor * (value - x)));
}

export class Glide {
    frame = 0;
    /** @type {() => void} */
    finish = () => {};

    /**
     * @param {HTMLElement} stage
     * @param {Map<number, Figure>} from By node.
     * @param {Map<number, Figure>} to
     * @param {string} paper
     */
    constructor(stage, from, to, paper) {
        this.pen = newPen(stage);
        this.paper = paper;
        this.current = from;
        const nodes = [...new Set([...from.keys(), ...to.keys()])].sort((a, b) => a - b);
        this.tracks = nodes.map((node) => {
            const start = from.get(node) ?? seedOf(/** @type {Figure} */ (to.get(node)));
            const end = to.get(node) ?? seedOf(start);
            return {
                node,
                start,
                end,
                outlines: pairUp(start.xy, end.xy),
                areas: [measure(start.xy).area, measure(end.xy).area],
            };
        });
    }

    /** @param {number} share */
    draw(share) {
        const between = (/** @type {number} */ start, /** @type {number} */ end) =>
            start + share * (end - start);
        this.current = new Map();
        this.pen.clearRect(0, 0, this.pen.canvas.width, this.pen.canvas.height);
        for (const { node, start, end, outlines, areas } of this.tracks) {
            const xy = outlines[0].map((value, i) => between(value, outlines[1][i]));
            const figure = {
                xy: withArea(xy, between(areas[0], areas[1])),
                fill: mix(start.fill, end.fill, share),
                edge: end.edge,
                edgeWidth: end.edgeWidth,
                lane: between(start.lane, end.lane),
            };
            this.current.set(node, figure);
            paintCell(this.pen, figure);
        }
        this.current.forEach((figure) => paintLane(this.pen, figure, this.paper));
    }

    /**
     * Ends at the end of the way, or when it is stopped. For those who want no motion it jumps, and
     * then waits as long.
     * @param {number} duration
     * @param {() => void} onFrame
     * @returns {Promise<void>}
     */
    run(duration, onFrame) {
        const start = performance.now();
        const advance = () => {
            const share = Math.min((performance.now() - start) / duration, 1);
            this.draw(prefersStill() ? 1 : share);
            onFrame();
            this.frame = share < 1 ? requestAnimationFrame(advance) : 0;
            return share < 1 || this.stop();
        };
        return new Promise((resolve) => {
            this.finish = resolve;
            advance();
        });
    }

    stop() {
        cancelAnimationFrame(this.frame);
        this.finish();
    }
}
