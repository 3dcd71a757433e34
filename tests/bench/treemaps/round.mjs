// Round cells: how fat they are beside `best`, how quick beside Voronoi, and how they scale.
import { ratio, realFiles } from "./bench.mjs";

/** @typedef {import("./bench.mjs").Bench} Bench */

/** @type {Record<string, number[]>} The mean and max aspect. Other trees are held to `best`'s. */
const ASPECT_LIMITS = {
    "flare.json": [1.97, 3.6],
    "ncdu-node_modules.json": [1.98, 4.2],
    "/usr/include": [1.95, 4.2],
    "gapminder-health-income.csv": [2.05, 3.6],
    "flat 1000": [1.69, 2.4],
    "zipf 2000": [1.8, 3.6],
};

const TREES = [
    ...realFiles("trees/flare.json", "trees/gapminder-health-income.csv",
        "trees/perf-stacks.folded", "trees/ncdu-node_modules.json", "ultrametrics/mammals.newick",
        "ultrametrics/birds-jetz.newick", "ultrametrics/GEBA-nonultrametric.newick"),
    "/usr/include", "flat 1000", "zipf 2000", "random 2000", "skewed 2000", "wild 2000",
    "geometric 3000", "caterpillar 1000", "lower-bound 32",
];

/** @type {Record<string, number>} How many times as fast as Voronoi. */
const GAINS = {
    "/usr/include": 20,
    "flare.json": 10,
    "perf-stacks.folded": 10,
    "flat 1000": 10,
    "zipf 2000": 10,
    "random 2000": 10,
    "skewed 2000": 10,
};

const THREADED = ["/usr/include", "zipf 100000"];
const TENFOLD = [
    ["skewed 100000", "skewed 1000000"],
    ["flat 10000", "flat 100000"],
    ["zipf 10000", "zipf 100000"],
];

// In a smaller process, the memory that does not grow with the tree would decide.
const LEAST_NODES_FOR_MEMORY = 1e5;

/**
 * @param {Bench} bench
 * @param {string} source
 */
async function compareMethods(bench, source) {
    const input = bench.input(source);
    const { name } = input;
    const peers = name in GAINS ? ["best", "voronoi"] : ["best"];
    const { round: ours, best, voronoi } = await bench.compare(input, ["round", ...peers]);
    if (name in ASPECT_LIMITS) {
        const [mean, max] = ASPECT_LIMITS[name];
        bench.target(`${name}: mean aspect of round`, ours?.meanAspect, "at most", mean);
        bench.target(`${name}: max aspect of round`, ours?.maxAspect, "at most", max);
    } else {
        const mean = ratio(ours?.meanAspect, best?.meanAspect);
        const max = ratio(ours?.maxAspect, Math.max(4.2, 1.1 * Number(best?.maxAspect)));
        bench.target(`${name}: mean aspect of round / best's`, mean, "at most", 1);
        bench.target(`${name}: its max / (4.2 or 1.1 best's)`, max, "at most", 1);
    }
    const gain = ratio(voronoi?.seconds, ours?.seconds);
    bench.target(`${name}: time of voronoi / round's`, gain, "at least", GAINS[name]);
}

/**
 * @param {Bench} bench
 * @param {string} source
 */
async function compareThreads(bench, source) {
    const input = bench.input(source);
    const results = await bench.compare(input, ["round", "round on 2 threads"]);
    const gain = ratio(results.round?.elapsed, results["round on 2 threads"]?.elapsed);
    bench.target(`${input.name}: time of round / on 2 threads`, gain, "at least", 1.6);
}

/**
 * @param {Bench} bench
 * @param {string[]} sources a tree, and one with ten times the nodes
 */
async function compareSizes(bench, sources) {
    const [small, large] = sources.map((source) => bench.input(source));
    await bench.measure([small, large].map((input) => ({ input, entry: "round" })));
    const [before, after] = [small, large].map((input) => bench.print(input, ["round"]).round);
    const growth = ratio(after?.seconds, before?.seconds);
    bench.target(`${large.name}: time of round / on ${small.name}`, growth, "at most", 13);
    if (large.count >= LEAST_NODES_FOR_MEMORY) {
        const bytes = ratio(after?.bytes, large.count);
        bench.target(`${large.name}: peak bytes a node of round`, bytes, "at most", 700);
    }
}

/** @type {import("./bench.mjs").Section} */
export async function round(bench, trees) {
    for (const source of trees ?? TREES) {
        await compareMethods(bench, source);
    }
    for (const source of trees ?? THREADED) {
        await compareThreads(bench, source);
    }
    for (const sources of trees ? [] : TENFOLD) {
        await compareSizes(bench, sources);
    }
}
