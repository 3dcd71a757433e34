/* The mouse, fingers and keys that move a picture. */
import { byId } from "./text.js";

/**
 * @typedef {{ x: number, y: number }} Point In the stage's pixels.
 * @typedef {object} Movable
 * @property {(dx: number, dy: number) => void} pan
 * @property {(factor: number, about: Point) => void} magnify
 * @property {(at: Point | null, event: MouseEvent) => void} hover
 * @property {(at: Point, event: MouseEvent) => void} click
 */

const KEY_ZOOM = 1.5;
const KEY_PAN = 80;
const LEAST_DRAG = 6;
const WHEEL_DOUBLING = 300; /* pixels */

/**
 * @param {Movable} view
 * @param {KeyboardEvent} event
 */
function moveByKey(view, event) {
    /** @type {Record<string, number | undefined>} */
    const zooms = { "+": KEY_ZOOM, "=": KEY_ZOOM, "-": 1 / KEY_ZOOM };
    /** @type {Record<string, number[] | undefined>} */
    const pans = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
    const [factor, way] = [zooms[event.key], event.shiftKey ? pans[event.key] : undefined];
    if ((factor || way) && event.target !== byId("search") && !event.ctrlKey && !event.metaKey) {
        const { clientWidth, clientHeight } = byId("stage");
        event.preventDefault();
        view.magnify(factor ?? 1, { x: clientWidth / 2, y: clientHeight / 2 });
        view.pan(KEY_PAN * (way?.[0] ?? 0), KEY_PAN * (way?.[1] ?? 0));
    }
}

/** @param {Movable} view */
export function followGestures(view) {
    const stage = byId("stage");
    const pointers = /** @type {Map<number, Point>} */ (new Map());
    let dragged = 0;
    const placeOf = (/** @type {MouseEvent} */ event) => {
        const { left, top } = stage.getBoundingClientRect();
        return { x: event.clientX - left, y: event.clientY - top };
    };
    const gap = (/** @type {Point} */ one, /** @type {Point} */ other) =>
        Math.hypot(one.x - other.x, one.y - other.y);

    stage.addEventListener("pointerdown", (event) => {
        if (event.button === 0) {
            stage.setPointerCapture(event.pointerId);
            pointers.set(event.pointerId, placeOf(event));
            dragged = 0;
        }
    });
    stage.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
    stage.addEventListener("pointerup", (event) => pointers.delete(event.pointerId));
    stage.addEventListener("pointermove", (event) => {
        const [at, last] = [placeOf(event), pointers.get(event.pointerId)];
        if (!last) {
            return view.hover(at, event);
        }
        const other = [...pointers.values()].find((pointer) => pointer !== last);
        if (dragged + gap(at, last) < LEAST_DRAG) {
            return;
        }
        dragged = LEAST_DRAG;
        pointers.set(event.pointerId, at);
        if (other) {
            view.magnify(gap(at, other) / Math.max(gap(last, other), 1) || 1, other);
        } else {
            view.pan(at.x - last.x, at.y - last.y);
        }
    });
    stage.addEventListener("pointerleave", (event) => view.hover(null, event));
    stage.addEventListener("click", (event) => dragged > 0 || view.click(placeOf(event), event));
    const turn = (/** @type {WheelEvent} */ event) => {
        event.preventDefault();
        const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
        view.magnify(2 ** (-pixels / WHEEL_DOUBLING), placeOf(event));
    };
    stage.addEventListener("wheel", turn, { passive: false });
    addEventListener("keydown", (event) => moveByKey(view, event));
}
