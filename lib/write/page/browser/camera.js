/* Where a map is on the stage. A camera is the cell of the view's own node. */
import {
    cellUnder,
    isTurned,
    isWrapped,
    measure,
    outlineOf,
    setTurned,
    unitCell,
} from "./cells.js";
import { byId, prefersStill } from "./text.js";
import { childCounts, data, firstChild, isGroup, parents, weights } from "./tree.js";

/**
 * @typedef {import("./cells.js").Cell} Cell
 * @typedef {import("./layer.js").Layer} Layer
 */

const ZOOM_TIMING = { duration: 380, easing: "cubic-bezier(.3, 0, .2, 1)" };
const MOST_ANIMATED_FACTOR = 100;
const STAGE_MARGIN = 10;

/** A stretch keeps areas in proportion, but would belie colours that tell of shapes. */
const MOST_STRETCH = data.color === "aspect" ? 1 : 1.7;

/** Beyond, the rounding of large cells' corners would show. A click goes on from there. */
const MOST_MAGNIFICATION = 64;

/** Of the stage's shorter side: a chosen leaf is magnified to this, and shown alone under that. */
const LEAF_SHARE = 0.15;
const LEAST_LEAF_SHARE = 0.03;

/**
 * How far a node's cell reaches from its frame's centre, and whether it fills that box.
 * @param {number} node
 */
function reachOf(node) {
    const xy = outlineOf(unitCell(node));
    const reach = [0, 0];
    xy.forEach((value, i) => (reach[i % 2] = Math.max(reach[i % 2], Math.abs(value))));
    return { reach, isBox: measure(xy).area > 3.99 * reach[0] * reach[1] };
}

/** A wide rectangle is turned to stand upright on an upright stage, as a phone's is. */
export function suitStage() {
    const { clientWidth, clientHeight } = byId("stage");
    const { reach, isBox } = reachOf(0);
    const [across, down] = isTurned ? reach.reverse() : reach;
    setTurned(isBox && across > 1.1 * down && clientHeight > clientWidth);
}

/**
 * The camera at which a node fills the stage. A container that is no rectangle keeps its shape.
 * @param {number} node
 * @returns {Cell}
 */
export function fitted(node) {
    const { clientWidth, clientHeight } = byId("stage");
    const { reach, isBox } = reachOf(node);
    const [wide, high] = [clientWidth, clientHeight].map(
        (side, axis) => Math.max(side / 2 - STAGE_MARGIN, 1) / reach[axis],
    );
    const stretch = node > 0 || isBox ? MOST_STRETCH : 1;
    return {
        ...unitCell(node),
        x: clientWidth / 2,
        y: clientHeight / 2,
        wide: Math.min(wide, stretch * high),
        high: Math.min(high, stretch * wide),
    };
}

/** @param {Cell} camera */
export function magnificationOf(camera) {
    return camera.wide / fitted(camera.node).wide;
}

/**
 * Magnifies about a point, and then moves, as far as keeps the map on the stage.
 * @param {Cell} camera
 * @param {number} factor
 * @param {{ x: number, y: number }} about
 * @param {number[]} shift
 * @returns {Cell}
 */
export function moved(camera, factor, about, shift = [0, 0]) {
    const home = fitted(camera.node);
    const before = camera.wide / home.wide;
    const after = Math.min(
        Math.max(before * factor, camera.node > 0 ? 0.5 : 1),
        MOST_MAGNIFICATION,
    );
    const [x, y] = /** @type {const} */ (["x", "y"]).map((axis, i) => {
        const wanted = about[axis] + ((camera[axis] - about[axis]) * after) / before + shift[i];
        const leeway = Math.max(after - 1, 0) * home[axis];
        return Math.min(Math.max(wanted, home[axis] - leeway), home[axis] + leeway);
    });
    return { ...home, x, y, wide: after * home.wide, high: after * home.high };
}

/**
 * The view of a node. A leaf alone would be one blank polygon, so it is shown among its siblings. A
 * node of weight 0 has no cell, so its nearest ancestor that has one stands in.
 * @param {number} node
 * @param {Cell | null} current Is kept if it shows the leaf well.
 */
export function cameraOn(node, current = null) {
    while (weights[node] === 0) {
        node = parents[node];
    }
    let leaf = node;
    while (childCounts[leaf] === 1 && isGroup(leaf)) {
        leaf = firstChild[leaf];
    }
    if (isGroup(leaf) || node === 0) {
        return fitted(node);
    }
    let outermost = node;
    while (isWrapped(outermost) && parents[outermost] > 0) {
        outermost = parents[outermost];
    }
    const family = fitted(parents[outermost]);
    const least = 2 * Math.min(family.x, family.y);
    const inView = (/** @type {Cell} */ camera) => {
        const { area, x, y } = measure(outlineOf(cellUnder(camera, node) ?? camera));
        const isOnStage = Math.abs(x - family.x) < family.x && Math.abs(y - family.y) < family.y;
        return { x, y, isOnStage, share: Math.sqrt(area) / least };
    };
    const seen = current?.node === family.node && inView(current);
    if (current && seen && seen.isOnStage && seen.share > LEAF_SHARE / 3) {
        return current;
    }
    const at = inView(family);
    if (!(at.share * MOST_MAGNIFICATION > LEAST_LEAF_SHARE)) {
        return fitted(node);
    }
    const factor = at.share > LEAF_SHARE / 3 ? 1 : LEAF_SHARE / at.share;
    return moved(family, factor, at, [family.x - at.x, family.y - at.y]);
}

/**
 * The CSS transform that lays one cell over another.
 * @param {Cell} from
 * @param {Cell} to
 */
export function carry(from, to) {
    const [across, down] = [to.wide / from.wide, to.high / from.high];
    return `matrix(${[across, 0, 0, down, to.x - across * from.x, to.y - down * from.y]})`;
}

/**
 * Moves both layers as one, while the nearer of the two fades in or out on top.
 * @param {Layer} from
 * @param {Cell} camera Where gestures have taken `from`.
 * @param {Layer} to
 */
export function animateZoom(from, camera, to) {
    const anchor = Math.max(from.top.node, to.top.node);
    const [drawn, start, end] = [from.top, camera, to.top].map((top) => cellUnder(top, anchor));
    const factor = start && end ? end.wide / start.wide : NaN;
    const moves = !prefersStill() && Math.max(factor, 1 / factor) < MOST_ANIMATED_FACTOR;
    const way = (/** @type {Cell | null} */ own) =>
        moves && own && start && end ? [carry(own, start), carry(own, end)] : ["none", "none"];
    const [outer, inner] = factor < 1 ? [to, from] : [from, to];
    outer.box.after(inner.box);
    from.box.animate({ transform: way(drawn), opacity: [1, 0] }, ZOOM_TIMING);
    to.box.animate({ transform: way(end), opacity: [0, 1] }, ZOOM_TIMING).onfinish = () => {
        from.box.remove();
        to.addCaptions();
    };
}
