// What the sections work with: it prepares trees, measures methods on them, prints their rows,
// and keeps the targets for the end.
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { BYTES_A_NODE, readCells, readTree } from "./arrays.mjs";
import { Contender, race } from "./contender.mjs";
import { judge } from "./judge.mjs";

/**
 * @typedef {{name: string, path: string, count: number}} Input
 * @typedef {import("./contender.mjs").Cost & Partial<import("./judge.mjs").Quality>} Figures
 * @typedef {Figures & {seconds: number}} Result
 * @typedef {{input: Input, entry: string}} Trial the entry is "best", say, or "best on 2 threads"
 * @typedef {"at most" | "at least"} Sense
 * @typedef {(bench: Bench, trees?: string[]) => Promise<void>} Section
 */

export const OURS = ["round", "best", "greedy", "angular", "random", "rect"];
export const PEERS = ["squarify", "voronoi"];

const D3 = fileURLToPath(new URL("d3.mjs", import.meta.url));
const NODE = [process.execPath, "--expose-gc", "--max-old-space-size=8192"];

/** @type {Record<string, string>} How to read the real files that do not say it themselves. */
const COLUMNS = { "gapminder-health-income.csv": "region country population" };

// The cells of a larger tree are not judged: they would not fit in one buffer.
const MOST_JUDGED = 5e6;

/**
 * NaN unless both were measured.
 * @param {number | undefined} dividend
 * @param {number | undefined} divisor
 */
export const ratio = (dividend, divisor) => Number(dividend) / Number(divisor);

/**
 * The paths of real files, or none if there is no folder of them.
 * @param {string[]} names
 */
export function realFiles(...names) {
    const folder = process.env.FATPART_TEST_DATA;
    return folder ? names.map((name) => join(folder, name)) : [];
}

/**
 * Three or four digits, in the form that is easiest to read.
 * @param {number | undefined} value
 */
export function figure(value) {
    if (value === undefined) {
        return "-";
    }
    if (value !== 0 && (value < 0.001 || value >= 1e7)) {
        return value.toExponential(1);
    }
    return value >= 1000 ? Math.round(value).toLocaleString("en") : value.toPrecision(4);
}

/**
 * @param {string} head
 * @param {(string | number)[]} cells
 */
export function printRow(head, cells) {
    console.log(`  ${head.padEnd(20)}${cells.map((cell) => String(cell).padStart(13)).join("")}`);
}

export class Bench {
    /** @type {Map<string, Input>} */
    #inputs = new Map();
    /** @type {Map<string, Result | Error>} */
    #results = new Map();
    /** @type {string[]} */
    #verdicts = [];
    #settings;

    /** @param {{programs: string, scratch: string, methods: string[], cpu: boolean}} settings */
    constructor(settings) {
        this.#settings = settings;
    }

    /**
     * @param {string} source a folder, a file, or the kind and size of a sample
     * @returns {Input}
     */
    input(source) {
        const known = this.#inputs.get(source);
        if (known) {
            return known;
        }
        const path = join(this.#settings.scratch, `tree-${this.#inputs.size}`);
        const isFile = existsSync(source) && !statSync(source).isDirectory();
        this.#saveTree(source, isFile, path);
        const count = statSync(path).size / BYTES_A_NODE;
        const input = { name: isFile ? basename(source) : source, path, count };
        this.#inputs.set(source, input);
        return input;
    }

    /**
     * @param {string} source
     * @param {boolean} isFile
     * @param {string} path
     */
    #saveTree(source, isFile, path) {
        const program = join(this.#settings.programs, "bench_tree");
        let [command, ...args] = [program, ...source.split(" ")];
        if (existsSync(source)) {
            const columns = COLUMNS[basename(source)] ?? "";
            const script = isFile ? `"$0" ${columns} <"$1"` : 'du -ab0 "$1/" | "$0"';
            [command, ...args] = ["sh", "-c", script, program, resolve(source)];
        } else if (args.length !== 2) {
            throw new Error(`"${source}" is no folder, file, or kind and size of a sample`);
        }
        const output = openSync(path, "w");
        const { status } = spawnSync(command, args, { stdio: ["ignore", output, "inherit"] });
        closeSync(output);
        if (status !== 0) {
            throw new Error(`cannot make a tree of "${source}"`);
        }
    }

    /** @param {Trial} trial */
    #start({ input, entry }) {
        const { programs, scratch } = this.#settings;
        const [method, , threads = "1"] = entry.split(" ");
        const program = PEERS.includes(method) ? [...NODE, D3] : [join(programs, "bench_treemap")];
        const cells = input.count <= MOST_JUDGED ? [join(scratch, "cells")] : [];
        return new Contender([...program, input.path, method, threads, ...cells]);
    }

    /**
     * @param {Input} input
     * @param {Contender} contender
     * @returns {Promise<Result>}
     */
    async #finish({ path, count }, contender) {
        const { scratch, cpu } = this.#settings;
        const cost = await contender.finish();
        const cells = join(scratch, "cells");
        const quality = count <= MOST_JUDGED ? judge(readTree(path), readCells(cells, count)) : {};
        return { ...cost, ...quality, seconds: cpu ? cost.processor : cost.elapsed };
    }

    /**
     * Times those of the trials that were asked for against each other. A peer's failure is a
     * result like any other; ours ends the benchmark.
     * @param {Trial[]} trials
     */
    async measure(trials) {
        const { methods } = this.#settings;
        const wanted = trials.filter(({ entry }) => methods.includes(entry.split(" ")[0]));
        const contenders = wanted.map((trial) => this.#start(trial));
        await race(contenders);
        for (const [i, { input, entry }] of wanted.entries()) {
            const result = await this.#finish(input, contenders[i]).catch((error) => error);
            if (result instanceof Error && !PEERS.includes(entry)) {
                throw new Error(`${entry} on ${input.name}: ${result.message}`);
            }
            this.#results.set(`${input.path} ${entry}`, result);
        }
    }

    /**
     * @param {Input} input
     * @param {string} entry
     * @returns {Result | Error | undefined} nothing if it was not measured
     */
    result(input, entry) {
        return this.#results.get(`${input.path} ${entry}`);
    }

    /**
     * @param {Input} input
     * @param {string[]} entries
     */
    async compare(input, entries) {
        await this.measure(entries.map((entry) => ({ input, entry })));
        return this.print(input, entries);
    }

    /**
     * Prints a row for each entry that was measured.
     * @param {Input} input
     * @param {string[]} entries
     * @returns {Record<string, Result | undefined>} by entry
     */
    print(input, entries) {
        console.log(`\n${input.name}: ${input.count.toLocaleString("en")} nodes`);
        printRow("", ["time, ms", "peak, MB", "mean aspect", "max aspect", "median error",
            "max error", "lost cells"]);
        /** @type {Record<string, Result>} */
        const results = {};
        for (const entry of entries) {
            const result = this.result(input, entry);
            if (result instanceof Error) {
                printRow(entry, [`    failed: ${result.message}`]);
            } else if (result) {
                const { seconds, bytes, meanAspect, maxAspect, medianError, maxError } = result;
                const shown = [1e3 * seconds, bytes / 1e6, meanAspect, maxAspect, medianError];
                printRow(entry, [...[...shown, maxError].map(figure), result.lost ?? "-"]);
                results[entry] = result;
            }
        }
        return results;
    }

    /**
     * Sets a figure against its target. One that was not measured is left out.
     * @param {string} what
     * @param {number | undefined} value
     * @param {Sense} sense
     * @param {number} limit
     */
    target(what, value, sense, limit) {
        if (value !== undefined && !Number.isNaN(value)) {
            const met = sense === "at most" ? value <= limit : value >= limit;
            const figures = `${figure(value).padStart(9)}   ${`${sense} ${limit}`.padEnd(14)}`;
            this.#verdicts.push(`  ${what.padEnd(66)}${figures}${met ? "met" : "MISSED"}`);
        }
    }

    printTargets() {
        if (this.#verdicts.length > 0) {
            console.log(`\n== targets\n\n${this.#verdicts.join("\n")}`);
        }
    }
}
