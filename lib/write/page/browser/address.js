/* The view as the end of a URL: "#/src/main?q=*.c&t=1990". A node is named by its path and a step
 * by its time, so that a bookmark still holds when the page is made again from newer data. */
import { data, firstChild, isLeaf, labels, parents } from "./tree.js";
import { identityOf } from "./union.js";

/**
 * @typedef {object} Address
 * @property {number} node
 * @property {string} query
 * @property {number} step
 */

/** The first leaf under each node, as far as it has been asked for. */
const firstLeaves = /** @type {Map<number, number>} */ (new Map());

/** @param {number} node */
function firstLeafOf(node) {
    const passed = [];
    for (; !isLeaf(node) && !firstLeaves.has(node); node = firstChild[node]) {
        passed.push(node);
    }
    const leaf = firstLeaves.get(node) ?? node;
    passed.forEach((each) => firstLeaves.set(each, leaf));
    return leaf;
}

/**
 * A group without a label goes by its first leaf. Encoding keeps "+" and ";" out of the labels.
 * @param {number} node
 */
function stemOf(node) {
    const label = labels[node];
    const stem = encodeURIComponent(identityOf(label || labels[firstLeafOf(node)]));
    const plain = stem.replaceAll("%40", "@");
    return label ? plain : `${plain}+`;
}

/**
 * The second sibling with one label is "label;2".
 * @param {number} node
 */
function segmentOf(node) {
    const stem = stemOf(node);
    let rank = 1;
    for (let other = firstChild[parents[node]]; other < node; other++) {
        const mayBeSame = labels[other] === labels[node] || stem === "others";
        rank += mayBeSame && stemOf(other) === stem ? 1 : 0;
    }
    return rank > 1 ? `${stem};${rank}` : stem;
}

/** @param {string} text */
function decoded(text) {
    try {
        return decodeURIComponent(text);
    } catch {
        return text;
    }
}

/**
 * @param {number} parent
 * @param {string} segment
 */
function childCalled(parent, segment) {
    const [stem, rank = "1"] = segment.split(";");
    const isUnlabelled = stem.endsWith("+");
    const wanted = decoded(isUnlabelled ? stem.slice(0, -1) : stem);
    for (let node = firstChild[parent], seen = 0; node < firstChild[parent + 1]; node++) {
        const name = identityOf(labels[node] || labels[firstLeafOf(node)]);
        if (name === wanted && isUnlabelled === !labels[node] && ++seen === Number(rank)) {
            return node;
        }
    }
    return -1;
}

/** @param {Address} address */
export function hashOf({ node, query, step }) {
    const segments = [];
    for (; node > 0; node = parents[node]) {
        segments.push(segmentOf(node));
    }
    const fields = new URLSearchParams();
    if (query !== "") {
        fields.set("q", query);
    }
    if (data.steps.length > 1) {
        fields.set("t", data.steps[step].time);
    }
    return `#/${segments.reverse().join("/")}${String(fields) && "?"}${fields}`;
}

/**
 * As much of an address as this page has, and in `lost` the first name that it has not, or "".
 * @param {string} hash
 * @returns {Address & { lost: string }}
 */
export function addressOf(hash) {
    const [path, ...rest] = hash.slice(1).split("?");
    const fields = new URLSearchParams(rest.join("?"));
    const time = fields.get("t");
    const step = time === null ? 0 : data.steps.findIndex((each) => each.time === time);
    const address = { node: 0, query: fields.get("q") ?? "", step: Math.max(step, 0) };
    for (const segment of path.split("/").filter(Boolean)) {
        const child = childCalled(address.node, segment);
        if (child < 0) {
            return { ...address, lost: decoded(segment) };
        }
        address.node = child;
    }
    return { ...address, lost: step < 0 ? (time ?? "") : "" };
}
