/* The colours of a map. They follow lib/write/picture/paint.c and scale.c. A node's hue and tone
 * are chosen once, so they are the same in every view and at every step. */
import { WRAPPED_SHARE, aspectOf, cellUnder, unitCell } from "./cells.js";
import { categoryQuery } from "./search.js";
import { byId, element, isDark, readable, themeColor } from "./text.js";
import { data, depths, isLeaf, nodeCount, overallWeights, parents, setStep } from "./tree.js";
import { step, typicalLeaf, valueOf, weights } from "./tree.js";

export const TRUNK_SHARE = 2 / 3;

const HUE_COUNT = data.hues.length - 1;
const GREY = HUE_COUNT;
const HUES_A_TIER = HUE_COUNT / 2;
const PLACED_BRANCHES = 256;
const GOLDEN_STEP = 0.6180339887498949;
const TONE_STEPS = 32; /* on each side of 0 */
const TONE_REACH = 0.4;
const EVEN_LUMINANCE = 0.6;
const EVENING = 0.5;
const LEAST_LUMINANCE = 0.34;
const MOST_LUMINANCE = 0.79;
const TONE_KEPT = 0.6;
const GROUP_SCATTER = 0.6;
const LEAF_SCATTER = 0.22;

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

/** @param {string} color */
export function luminanceOf(color) {
    const bits = parseInt(color.slice(1), 16);
    const [red, green, blue] = [bits >> 16, (bits >> 8) & 255, bits & 255];
    return (0.2126 * red * red + 0.7152 * green * green + 0.0722 * blue * blue) / 255 ** 2;
}

/** @param {string} fill */
export function inkOn(fill) {
    return luminanceOf(fill) > 0.28 ? "#14181f" : "#ffffff";
}

/**
 * The largest branches get different hues, and each of the others the hue that is farthest away.
 * @param {{ node: number, x: number, y: number, side: number }[]} largest The largest first.
 * @param {Uint8Array} hues
 */
function chooseHues(largest, hues) {
    const first = [0, HUES_A_TIER].flatMap((start) =>
        largest.slice(start, start + HUES_A_TIER).sort((one, other) => one.node - other.node),
    );
    first.forEach((branch, hue) => (hues[branch.node] = hue));
    for (let rank = HUE_COUNT; rank < largest.length; rank++) {
        const branch = largest[rank];
        const nearest = new Array(HUE_COUNT).fill(Infinity);
        for (const other of largest.slice(0, rank)) {
            const gap = Math.hypot(other.x - branch.x, other.y - branch.y) - other.side / 2;
            nearest[hues[other.node]] = Math.min(nearest[hues[other.node]], gap);
        }
        hues[branch.node] = nearest.indexOf(Math.max(...nearest));
    }
}

/**
 * The largest of some nodes, each where it is in the first step that has it.
 * @param {number[]} nodes
 * @param {number[]} overall
 */
function locateLargest(nodes, overall) {
    const sizes = Float64Array.from(nodes, (node) => overall[node]).sort();
    const least = sizes[Math.max(sizes.length - PLACED_BRANCHES, 0)];
    const largest = nodes
        .filter((node) => overall[node] >= least)
        .sort((one, other) => overall[other] - overall[one])
        .slice(0, PLACED_BRANCHES)
        .map((node) => ({ node, x: NaN, y: NaN, side: 2 * Math.sqrt(overall[node] / overall[0]) }));
    for (let index = 0; index < data.steps.length; index++) {
        const unplaced = largest.filter(({ x }) => Number.isNaN(x));
        if (unplaced.length > 0 && index !== step) {
            setStep(index);
        }
        for (const branch of unplaced) {
            const cell = cellUnder(unitCell(0), branch.node);
            [branch.x, branch.y] = [cell?.x ?? NaN, cell?.y ?? NaN];
        }
    }
    if (step > 0) {
        setStep(0);
    }
    return largest;
}

/** The trunk is grey, each branch that leaves it has a hue, and tones scatter within that. */
function paintBranches() {
    const hues = new Uint8Array(nodeCount).fill(GREY);
    const tones = new Float32Array(nodeCount);
    if (data.color !== "branch") {
        return { hues, tones };
    }
    const overall = overallWeights();
    const isTrunk = (/** @type {number} */ node) =>
        overall[node] > TRUNK_SHARE * overall[0] && !isLeaf(node);
    const branches = [];
    for (let node = 0; node < nodeCount; node++) {
        if (overall[node] > 0 && !isTrunk(node) && (node === 0 || isTrunk(parents[node]))) {
            hues[node] = node % HUE_COUNT;
            branches.push(node);
        }
    }
    chooseHues(locateLargest(branches, overall), hues);
    for (let node = 1; node < nodeCount; node++) {
        const parent = parents[node];
        if (!isTrunk(parent)) {
            const scatter = 2 * ((node * GOLDEN_STEP) % 1) - 1;
            const tone = isLeaf(node)
                ? tones[parent] + LEAF_SCATTER * scatter
                : TONE_KEPT * tones[parent] + GROUP_SCATTER * scatter;
            const wrapped = overall[node] > WRAPPED_SHARE * overall[parent];
            hues[node] = hues[parent];
            tones[node] = wrapped ? tones[parent] : Math.min(Math.max(tone, -1), 1);
        }
    }
    return { hues, tones };
}

const paintwork = paintBranches();

/**
 * @param {number} hue
 * @param {number} tone
 * @param {boolean} dark
 */
function shadeOf(hue, tone, dark) {
    const { fill, strong, deep } = data.hues[hue];
    if (hue === GREY) {
        return dark ? deep : fill;
    }
    const even = EVEN_LUMINANCE - (dark ? 0.12 : 0);
    const luminance = luminanceOf(fill);
    const wanted = TONE_REACH * tone + EVENING * (even - luminance);
    const most = (MOST_LUMINANCE - luminance) / (1 - luminance);
    const lightening = Math.min(Math.max(wanted, LEAST_LUMINANCE - luminance), most);
    return mix(fill, lightening > 0 ? "#ffffff" : strong, Math.abs(lightening));
}

/** By theme, hue and step of tone. */
const shades = [false, true].map((dark) =>
    data.hues.map((_, hue) =>
        Array.from({ length: 2 * TONE_STEPS + 1 }, (_, i) =>
            shadeOf(hue, i / TONE_STEPS - 1, dark),
        ),
    ),
);

/** @param {number} node */
export function hueOf(node) {
    return data.hues[paintwork.hues[node]];
}

/** @param {number | string | null} value */
function scaleColor(value) {
    const { ticks, keys, other, missing } = data.scale;
    if (typeof value === "string") {
        return keys.find((key) => key.isCategory && key.text === value)?.fill ?? other;
    }
    if (value === null || ticks.length === 0) {
        return missing;
    }
    const above = ticks.findIndex((tick) => tick >= value);
    if (above <= 0) {
        return keys[above < 0 ? ticks.length - 1 : 0].fill;
    }
    const share = (value - ticks[above - 1]) / (ticks[above] - ticks[above - 1]);
    return mix(keys[above - 1].fill, keys[above].fill, share);
}

/**
 * The colour of what is left to see of the view's own node: the gaps between its children.
 * @param {boolean} dark
 */
export function groundColor(dark) {
    return mix(data.hues[GREY].fill, themeColor("paper"), dark ? 0.96 : 0.85);
}

/**
 * A group of mixed categories shows where its cells are too small to draw, as its typical leaf.
 * @param {number} node
 * @param {boolean} dark Whether the theme is, which dims the hues.
 */
export function fillOf(node, dark) {
    if (data.color === "value") {
        return scaleColor(valueOf(node) ?? valueOf(typicalLeaf[node]));
    }
    if (data.color !== "branch") {
        return scaleColor(data.color === "depth" ? depths[node] : aspectOf(node));
    }
    const tone = Math.round(paintwork.tones[node] * TONE_STEPS);
    return shades[Number(dark)][paintwork.hues[node]][tone + TONE_STEPS];
}

/**
 * The colour of a node's bar in the list.
 * @param {number} node
 */
export function barColorOf(node) {
    const isMixed = data.color === "value" && valueOf(node) === null;
    if (data.color === "branch" || isMixed || weights[node] === 0) {
        return hueOf(node).strong;
    }
    return fillOf(node, isDark());
}

/** @param {(query: string) => void} find Is called when a category is chosen. */
export function fillLegend(find) {
    const { name, ticks, keys } = data.scale;
    const swatches = keys.map(({ text, fill, isCategory }) => {
        const swatch = element(isCategory ? "button" : "span", readable(text));
        swatch.className = "key";
        swatch.style.background = fill;
        swatch.style.color = inkOn(fill);
        if (isCategory) {
            swatch.title = `Show only ${readable(text)}`;
            swatch.addEventListener("click", () => find(categoryQuery(text.trim())));
        }
        return swatch;
    });
    const heading = element("b", readable(name));
    heading.className = "key";
    const ramp = ticks.length > 0 ? [element("div", ...swatches.splice(0, ticks.length))] : [];
    ramp[0]?.style.setProperty("--ticks", String(ticks.length));
    byId("legend").replaceChildren(heading, ...ramp, ...swatches);
}
