/* Finds nodes by name, by path, by pattern or by category. */
import { data, heaviestFirst, isGroup, labels, localOf, nodeCount, parents } from "./tree.js";
import { valueOf, weights } from "./tree.js";

/** @type {WeakMap<string[], string[]>} */
const foldedLabels = new WeakMap();

/** @param {string} text */
function folded(text) {
    return text.toLowerCase().replaceAll("_", " ");
}

/**
 * Whether all of a text fits a pattern with * and ?. Unlike a regular expression, it only ever
 * goes back to the last star, so no pattern is slow.
 * @param {string} text
 * @param {string} pattern
 */
function fitsPattern(text, pattern) {
    let [next, star, resume] = [0, -1, 0];
    for (let at = 0; at < text.length;) {
        if (pattern[next] === "*") {
            [star, resume] = [next++, at];
        } else if (pattern[next] === "?" || pattern[next] === text[at]) {
            at += pattern[next++] === "?" && (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
        } else if (star >= 0) {
            [next, at] = [star + 1, ++resume];
        } else {
            return false;
        }
    }
    while (pattern[next] === "*") {
        next++;
    }
    return next === pattern.length;
}

/**
 * The query that finds the leaves of a category.
 * @param {string} category
 */
export function categoryQuery(category) {
    return `${data.valueName}:${category}`;
}

/**
 * @param {string} query
 * @param {string[]} names
 * @returns {(node: number) => boolean}
 */
function matcherOf(query, names) {
    const prefix = categoryQuery("");
    if (data.steps[0].categories && query.startsWith(prefix)) {
        const category = query.slice(prefix.length);
        return (node) => !isGroup(node) && String(valueOf(node) ?? "").trim() === category;
    }
    const whole = folded(query);
    const [last, ...above] = whole.split("/").reverse();
    const parts = /[*?]/.test(whole)
        ? [last, ...above]
        : [`${last}*`, ...above.map((part) => `*${part}`)];
    const endsPath = (/** @type {number} */ node) =>
        parts.every(
            (part, i) => (i === 0 || (node = parents[node]) >= 0) && fitsPattern(names[node], part),
        );
    const isPlain = above.length === 0 && parts[0] !== last;
    return (node) => names[node].includes(whole) || (!isPlain && endsPath(node));
}

/**
 * The nodes whose label holds the query, or whose path ends in it. Exact matches come first.
 * @param {string} query
 */
export function search(query) {
    const names = foldedLabels.get(labels) ?? labels.map(folded);
    foldedLabels.set(labels, names);
    const matches = matcherOf(query, names);
    const whole = folded(query);
    /** @type {number[][]} */
    const [exact, others] = [[], []];
    for (let node = 0; node < nodeCount; node++) {
        if (localOf(node) >= 0 && matches(node)) {
            (names[node] === whole ? exact : others).push(node);
        }
    }
    return heaviestFirst(exact).concat(heaviestFirst(others));
}

/**
 * The weight of some nodes, in which one that lies inside another counts once.
 * @param {number[]} nodes
 */
export function totalOf(nodes) {
    const covered = new Uint8Array(nodeCount);
    nodes.forEach((node) => (covered[node] = 1));
    let total = 0;
    for (let node = 0; node < nodeCount; node++) {
        const inside = node > 0 ? covered[parents[node]] : 0;
        total += covered[node] > inside ? weights[node] : 0;
        covered[node] |= inside;
    }
    return total;
}
