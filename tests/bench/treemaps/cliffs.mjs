// That no kind or size of tree makes `best` slow or silent.
import { figure, printRow, ratio } from "./bench.mjs";

/** @typedef {import("./bench.mjs").Bench} Bench */

const SIZES = [1000, 4000, 16384, 250000];
const KINDS = ["skewed", "steep", "wild", "flat", "zipf", "geometric"];
const CHAINS = ["caterpillar", "lower-bound"]; // their size is a height, with two nodes a step

// A cut takes time in proportion to its cell's vertices, so such trees have no target.
const MANY_VERTICES = 100;

/**
 * Measures `best` on some trees in turn, and prints a row for each.
 * @param {Bench} bench
 * @param {string[]} sources
 */
async function measure(bench, sources) {
    const inputs = sources.map((source) => bench.input(source));
    await bench.measure(inputs.map((input) => ({ input, entry: "best" })));
    console.log();
    printRow("", ["µs a node", "silence, ms", "mean aspect", "max aspect", "vertices"]);
    return inputs.flatMap((input) => {
        const result = bench.result(input, "best");
        if (!result || result instanceof Error) {
            return [];
        }
        const { seconds, silence, meanAspect, maxAspect, mostVertices = 0 } = result;
        const pace = seconds / input.count;
        const shown = [1e6 * pace, 1e3 * silence, meanAspect, maxAspect];
        printRow(input.name, [...shown.map(figure), mostVertices]);
        return [{ name: input.name, pace, silence, mostVertices }];
    });
}

/**
 * @param {Bench} bench
 * @param {string[]} sources the first is the yardstick for the others
 */
async function compareKinds(bench, sources) {
    const rows = await measure(bench, sources);
    for (const { name, pace } of rows.slice(1).filter((row) => row.mostVertices < MANY_VERTICES)) {
        const excess = ratio(pace, rows[0].pace);
        bench.target(`${name}: time a node / on ${rows[0].name}`, excess, "at most", 8);
    }
    for (const { name, silence } of rows.sort((a, b) => b.silence - a.silence).slice(0, 1)) {
        bench.target(`${name}: longest silence of that size, in s`, silence, "at most", 0.1);
    }
}

/** @type {import("./bench.mjs").Section} */
export async function cliffs(bench, trees) {
    if (trees) {
        return compareKinds(bench, trees);
    }
    for (const size of SIZES) {
        const kinds = ["random", ...KINDS].map((kind) => `${kind} ${size}`);
        await compareKinds(bench, [...kinds, ...CHAINS.map((kind) => `${kind} ${size / 2}`)]);
    }
    for (const size of [4096, 16384]) {
        const [less, more] = await measure(bench, [`steep ${size}`, `steep ${size + 1}`]);
        const change = Math.max(ratio(less?.pace, more?.pace), ratio(more?.pace, less?.pace));
        bench.target(`steep ${size}: change of time with one more node`, change, "at most", 1.2);
    }
}
