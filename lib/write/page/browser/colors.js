/* The colours of a map. They follow lib/write/picture/paint.c, but are chosen anew for each view, so
 * that the branches of whatever fills it get the hues. */
import { aspectOf } from "./cells.js";
import { byId, element, figure } from "./text.js";
import { data, depths, nodeCount } from "./tree.js";

export const HUE_COUNT = data.hues.length - 1;
export const GREY = HUE_COUNT;

const HUES_A_TIER = HUE_COUNT / 2;
const PLACED_BRANCHES = 256;
const GOLDEN_STEP = 0.6180339887498949;
const LIGHTEST = 0.62;
const DARKEST = 0.14;
const GROUP_SHADE = 0.2;
const deepest = Math.max(depths[nodeCount - 1], 1);

/**
 * @param {string} from As #rrggbb, like the result.
 * @param {string} to
 * @param {number} share
 */
export function mix(from, to, share) {
    const [one, other] = [parseInt(from.slice(1), 16), parseInt(to.slice(1), 16)];
    let mixed = 1 << 24;
    for (let shift = 0; shift < 24; shift += 8) {
        const level = (1 - share) * ((one >> shift) & 255) + share * ((other >> shift) & 255);
        mixed |= Math.round(level) << shift;
    }
    return `#${mixed.toString(16).slice(1)}`;
}

/** @param {string} fill */
export function inkOn(fill) {
    const [red, green, blue] = [1, 3, 5].map(
        (at) => (parseInt(fill.slice(at, at + 2), 16) / 255) ** 2,
    );
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.22 ? "#14181f" : "#ffffff";
}

/**
 * The tone of a node, from -1 to 1, scattered round its parent's.
 * @param {number} node
 * @param {number} parentTone
 * @param {boolean} isGroup
 */
export function scatterTone(node, parentTone, isGroup) {
    const scatter = 2 * ((node * GOLDEN_STEP) % 1) - 1;
    return parentTone + (isGroup ? 0.7 : 0.2) * scatter * (1 - Math.abs(parentTone));
}

/**
 * @param {{ hue: number, tone: number, isGroup: boolean }} tile
 * @param {boolean} dark Whether the theme is, which dims every fill.
 */
export function toneColor({ hue, tone, isGroup }, dark) {
    const { fill, deep } = data.hues[hue];
    const lightening = (LIGHTEST - DARKEST + tone * (LIGHTEST + DARKEST)) / 2 - (dark ? 0.2 : 0);
    const toned = mix(fill, lightening > 0 ? "#ffffff" : deep, Math.abs(lightening));
    return isGroup ? mix(toned, deep, GROUP_SHADE) : toned;
}

/** @param {number} value A depth or an aspect. */
function rampColor(value) {
    const position = data.color === "depth" ? value / deepest : 1 - data.leastAspect / value;
    const along = Math.max(position, 0) * (data.ramp.length - 1);
    const stop = Math.min(Math.floor(along), data.ramp.length - 2);
    return mix(data.ramp[stop], data.ramp[stop + 1], along - stop);
}

/** @param {number} node */
export function numberColor(node) {
    return rampColor(data.color === "depth" ? depths[node] : aspectOf(node));
}

export function fillLegend() {
    const steps = Math.min(deepest, 6);
    const levels = Array.from({ length: steps + 1 }, (_, i) => Math.round((i * deepest) / steps));
    const swatches = (data.color === "depth" ? levels : [1.5, 2, 2.5, 3, 5, 10, 100]).map(
        (value) => {
            const swatch = element("span", figure(value));
            swatch.style.background = rampColor(value);
            swatch.style.color = inkOn(rampColor(value));
            return swatch;
        },
    );
    byId("legend").replaceChildren(element("span", data.color), ...swatches);
}

/**
 * The largest branches get different hues, and each of the others the hue that is farthest away.
 * @param {{ node: number, x: number, y: number, side: number, hue: number }[]} branches
 */
export function chooseHues(branches) {
    const largest = branches.sort((one, other) => other.side - one.side).slice(0, PLACED_BRANCHES);
    const first = [0, HUES_A_TIER].flatMap((start) =>
        largest.slice(start, start + HUES_A_TIER).sort((one, other) => one.node - other.node),
    );
    first.forEach((branch, hue) => (branch.hue = hue));
    for (let rank = HUE_COUNT; rank < largest.length; rank++) {
        const branch = largest[rank];
        const nearest = new Array(HUE_COUNT).fill(Infinity);
        for (const other of largest.slice(0, rank)) {
            const gap = Math.hypot(other.x - branch.x, other.y - branch.y) - other.side / 2;
            nearest[other.hue] = Math.min(nearest[other.hue], gap);
        }
        branch.hue = nearest.indexOf(Math.max(...nearest));
    }
}
