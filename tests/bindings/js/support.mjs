import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { hierarchy } from "d3-hierarchy";

/** @typedef {{ name: string, value?: number, children?: Datum[] }} Datum */

export const SAMPLE = readFileSync(String(process.env.FATPART_SAMPLE), "utf8");

/** @param {Datum} data */
export function summed(data = JSON.parse(SAMPLE)) {
    return hierarchy(data).sum((datum) => datum.value ?? 0);
}

/**
 * A root whose children are called a, b and so on.
 * @param {number[]} values
 */
export function flat(...values) {
    const children = values.map((value, i) => ({ name: String.fromCharCode(97 + i), value }));
    return summed({ name: "root", children });
}

/**
 * The JSON that the command of the C build writes.
 * @param {string} words
 * @param {string} input
 */
export function command(words, input) {
    const all = [...words.split(" "), "--quiet"];
    return JSON.parse(execFileSync(String(process.env.FATPART), all, { input, encoding: "utf8" }));
}

/**
 * Positive in d3's winding, like d3.polygonArea().
 * @param {number[][]} polygon
 */
export function area(polygon) {
    return polygon.reduce((sum, [x, y], i) => {
        const [x0, y0] = polygon.at(i - 1) ?? [];
        return sum + (y0 * x - x0 * y) / 2;
    }, 0);
}

/**
 * How far inside a polygon in d3's winding a point is.
 * @param {number[][]} polygon
 * @param {number[]} point
 */
export function clearance(polygon, [px, py]) {
    const distances = polygon.map(([x, y], i) => {
        const [x0, y0] = polygon.at(i - 1) ?? [];
        return ((y - y0) * (px - x0) - (x - x0) * (py - y0)) / Math.hypot(x - x0, y - y0);
    });
    return Math.min(...distances);
}

/**
 * @param {number} actual
 * @param {number} expected
 */
export function near(actual, expected) {
    if (!(Math.abs(actual - expected) <= 1e-8 * Math.abs(expected))) {
        throw new Error(`${actual} is not ${expected}`);
    }
}
