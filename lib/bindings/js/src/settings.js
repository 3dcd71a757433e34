// The methods in d3's style that the two layouts share: each is a getter and a chainable setter.
import { FatpartError, Scope, view } from "./library.js";

/** @typedef {import("./index.js").Point} Point */

/** As in the command's `--container circle`. */
const CIRCLE_CORNERS = 64;

/**
 * @template Layout, Value
 * @param {Layout} layout
 * @param {() => Value} get
 * @param {(value: Value) => unknown} set
 */
function accessor(layout, get, set) {
    return (/** @type {Value[]} */ ...given) => (given.length ? (set(given[0]), layout) : get());
}

/**
 * Makes a method for each of the settings.
 * @param {object} layout
 * @param {Record<string, unknown>} settings
 */
export function accessors(layout, settings) {
    const entries = Object.keys(settings).map((name) => [
        name,
        accessor(layout, () => settings[name], (value) => (settings[name] = value)),
    ]);
    return Object.fromEntries(entries);
}

/**
 * @param {Iterable<ArrayLike<number>>} points
 * @param {string} name
 * @returns {Point[]}
 */
function copyOfPoints(points, name) {
    const copy = Array.from(points ?? [], (point) => [Number(point?.[0]), Number(point?.[1])]);
    if (copy.length === 0 || !copy.flat().every(Number.isFinite)) {
        throw new FatpartError(`the ${name} must be given as [x, y], with finite numbers`);
    }
    return /** @type {Point[]} */ (copy);
}

/**
 * @param {Point[]} extent
 * @returns {Point[]}
 */
export function rectangle([[x0, y0], [x1, y1]]) {
    return [[x0, y0], [x0, y1], [x1, y1], [x1, y0]];
}

/**
 * Makes clip(), extent() and size(), which are three ways to set the region.
 * @param {object} layout
 * @param {{ clip: Point[] }} region
 * @param {boolean} takesHull instead of refusing a clip that is not convex
 */
export function regionAccessors(layout, region, takesHull = false) {
    /** @param {(one: number, other: number) => number} pick */
    const corner = (pick) => region.clip.reduce((p, q) => [pick(p[0], q[0]), pick(p[1], q[1])]);
    const extent = () => [corner(Math.min), corner(Math.max)];
    const size = () => extent().reduce(([x0, y0], [x1, y1]) => [x1 - x0, y1 - y0]);
    return {
        clip: accessor(layout, () => region.clip, (points) => {
            region.clip = wound(copyOfPoints(points, "clip's corners"), takesHull);
        }),
        extent: accessor(layout, extent, (corners) => {
            const points = copyOfPoints([corners?.[0], corners?.[1]], "extent's corners");
            region.clip = rectangle(points);
        }),
        size: accessor(layout, size, (sides) => {
            region.clip = rectangle(copyOfPoints([[0, 0], sides], "size"));
        }),
    };
}

/**
 * Copies a polygon out of the library, in d3's winding.
 * @param {Scope} scope
 * @param {number} polygon
 * @param {number} most corners
 * @returns {Point[]}
 */
function cornersOf(scope, polygon, most) {
    const address = scope.allocate(16 * most);
    scope.check(scope.c.fatpart_polygon_vertices(polygon, address, most, scope.out));
    const [length] = view(Uint32Array, scope.out, 1);
    const xy = view(Float64Array, address, 2 * length);
    return Array.from({ length }, (_, i) => /** @type {Point} */ ([xy[2 * i], xy[2 * i + 1]]))
        .reverse();
}

/**
 * Has the library check a polygon and drop its repeated corners. The first corner stays first.
 * @param {Point[]} points
 * @param {boolean} takesHull
 */
function wound(points, takesHull) {
    return Scope.run((scope) => {
        const { c } = scope;
        const words = [points.length, scope.copy(Float64Array.from(points.flat()))];
        const make = takesHull ? c.fatpart_polygon_hull : c.fatpart_polygon_create;
        const polygon = scope.make(make, words, c.fatpart_polygon_free);
        const corners = cornersOf(scope, polygon, points.length);
        const first = corners.findIndex(([x, y]) => x === points[0][0] && y === points[0][1]);
        return [...corners.slice(first), ...corners.slice(0, first)];
    });
}

/** @type {typeof import("./index.js").circle} */
export function circle(centre, radius, corners = CIRCLE_CORNERS) {
    const [[cx, cy]] = copyOfPoints([centre], "centre");
    return Scope.run((scope) => {
        const { c } = scope;
        const unit = scope.make(c.fatpart_polygon_regular, [corners], c.fatpart_polygon_free);
        return cornersOf(scope, unit, corners).map(([x, y]) => [
            cx - radius + 2 * radius * x,
            cy - radius + 2 * radius * y,
        ]);
    });
}
