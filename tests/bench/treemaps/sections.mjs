// The sections of the treemap benchmark: their trees, their methods and their targets.
import { OURS, figure, printRow, ratio, realFiles } from "./bench.mjs";
import { cliffs } from "./cliffs.mjs";
import { round } from "./round.mjs";

/**
 * @typedef {import("./bench.mjs").Section} Section
 * @typedef {import("./bench.mjs").Sense} Sense
 */

const REAL_FILES =
    realFiles("trees/flare.json", "trees/ncdu-node_modules.json", "trees/perf-stacks.folded");
const ORDINARY = ["/usr/include", "/usr", "random 10000", "flat 1000", "zipf 10000"];
const EXTREME = ["geometric 3000", "wild 2000", "lower-bound 32"];

/**
 * The mean and max aspect that `best` is held to: those of 1.0, plus 0.02 and plus 5%.
 * @type {Record<string, number[]>}
 */
const ASPECT_LIMITS = {
    "flare.json": [2.18, 3.99],
    "perf-stacks.folded": [2.36, 4.2],
    "ncdu-node_modules.json": [2.24, 4.22],
    "/usr/include": [2.18, 4.2],
    "/usr": [2.21, 4.3],
    "random 10000": [2.33, 4.54],
    "flat 1000": [2.02, 2.11],
    "zipf 10000": [2.03, 2.79],
    "geometric 3000": [2.46, 3.86],
    "wild 2000": [2.8, 7.85],
    "lower-bound 32": [9.69, 32.4],
};
const OTHER_ASPECT_LIMITS = [2.35, 4.5];

// The Voronoi treemap takes about a millisecond a node.
const MOST_VORONOI_NODES = 60000;

/** @type {Record<string, string[]>} The paper's mean / max on its synthetic tree and its folder. */
const TABLE_1 = {
    angular: ["3.79 / 13.19", "3.87 / 20.11"],
    greedy: ["2.56 / 6.79", "2.57 / 8.39"],
    random: ["5.79 / 355.14", "6.26 / 1,609.66"],
    rect: ["3.52 / 1,445.99", "24.49 / 230,308.30"],
};

/** @type {Section} */
async function quality(bench, trees) {
    for (const source of trees ?? [...REAL_FILES, ...ORDINARY, ...EXTREME]) {
        const input = bench.input(source);
        const peers = input.count <= MOST_VORONOI_NODES ? ["squarify", "voronoi"] : ["squarify"];
        const { best, greedy, voronoi } = await bench.compare(input, [...OURS, ...peers]);
        const kind = source.split(" ")[0];
        const isExtreme = EXTREME.some((extreme) => extreme.split(" ")[0] === kind);
        if (isExtreme) {
            const excess = ratio(best?.maxAspect, greedy?.maxAspect);
            bench.target(`${input.name}: max aspect of best / greedy's`, excess, "at most", 1.1);
        }
        if (!isExtreme || input.name in ASPECT_LIMITS) {
            const [mean, max] = ASPECT_LIMITS[input.name] ?? OTHER_ASPECT_LIMITS;
            bench.target(`${input.name}: mean aspect of best`, best?.meanAspect, "at most", mean);
            bench.target(`${input.name}: max aspect of best`, best?.maxAspect, "at most", max);
        }
        if (source === "/usr/include") {
            const gain = ratio(voronoi?.seconds, best?.seconds);
            bench.target(`${input.name}: time of voronoi / best's`, gain, "at least", 100);
        }
    }
}

/** @type {Section} */
async function speed(bench, trees = ["skewed 500000", "/usr"]) {
    for (const input of trees.map((source) => bench.input(source))) {
        const threaded = ["best on 2 threads", "greedy on 2 threads"];
        const straight = OURS.filter((method) => method !== "round");
        const results = await bench.compare(input, [...straight, ...threaded, "squarify"]);
        /** @type {(one: string, other: string, sense: Sense, limit: number) => void} */
        const target = (one, other, sense, limit) => {
            const clock = threaded.includes(other) ? "elapsed" : "seconds";
            const value = ratio(results[one]?.[clock], results[other]?.[clock]);
            bench.target(`${input.name}: time of ${one} / ${other}`, value, sense, limit);
        };
        target("squarify", "angular", "at least", 5);
        target("squarify", "greedy", "at least", 1.5);
        target("best", "squarify", "at most", 1);
        target("greedy", "greedy on 2 threads", "at least", 1.6);
        target("best", "best on 2 threads", "at least", 1.6);
    }
}

/** @type {Section} */
async function scale(bench, trees = ["skewed 1000000", "skewed 10000000"]) {
    if (trees.length !== 2) {
        throw new Error("scale takes two trees, the second ten times as large");
    }
    const methods = ["best", "greedy", "angular"];
    const [small, large] = trees.map((source) => bench.input(source));
    for (const entry of methods) {
        await bench.measure([small, large].map((input) => ({ input, entry })));
    }
    const before = bench.print(small, methods);
    const after = bench.print(large, methods);
    for (const method of methods) {
        const growth = ratio(after[method]?.seconds, before[method]?.seconds);
        const bytes = ratio(after[method]?.bytes, large.count);
        bench.target(`${large.name}: time of ${method} / on ${small.name}`, growth, "at most", 13);
        bench.target(`${large.name}: peak bytes a node of ${method}`, bytes, "at most", 400);
    }
}

/** @type {Section} */
async function paper(bench, trees = ["random 10000", "/usr/include"]) {
    const inputs = trees.map((source) => bench.input(source));
    for (const input of inputs) {
        await bench.measure(Object.keys(TABLE_1).map((entry) => ({ input, entry })));
    }
    const widen = (/** @type {string} */ cell) => cell.padStart(22);
    console.log("\nMean / max aspect in a square. The paper's own trees are not published.");
    const names = inputs.map(({ name }) => name);
    printRow("", [...names, "paper: synthetic", "paper: folder"].map(widen));
    for (const [method, printed] of Object.entries(TABLE_1)) {
        const cells = [];
        for (const input of inputs) {
            const result = bench.result(input, method);
            const known = result instanceof Error ? undefined : result;
            cells.push(`${figure(known?.meanAspect)} / ${figure(known?.maxAspect)}`);
        }
        printRow(method, [...cells, ...printed].map(widen));
    }
}

/** @type {Record<string, Section>} */
export const SECTIONS = { quality, speed, cliffs, scale, paper, round };
