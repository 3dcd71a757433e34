// Times methods on trees, each in a process of its own, by one rule for ours and the peers'.
//
// For each empty line on its input, the process lays the tree out and answers with the elapsed and
// the processor's seconds, and ours with the longest time between two progress reports. At the end
// of its input it writes its cells, if it was given a path.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";

/**
 * @typedef {object} Cost
 * @property {number} elapsed seconds of the quickest run
 * @property {number} processor the same in processor time
 * @property {number} silence the longest time without a progress report, in the best run
 * @property {number} bytes the process's peak of resident memory, at the end of its first run
 */

// Enough runs for a just-in-time compiler to settle, unless they are so long that it has anyway.
const LEAST_ROUNDS = 9;
const LEAST_SECONDS = 2;
const ENOUGH_SECONDS = 20;
const PATIENCE_SECONDS = 180;

export const RULE = `the quickest of at least ${LEAST_ROUNDS} runs, ` +
    `or of those that fit ${ENOUGH_SECONDS} s; the methods take turns`;

/** @param {number | undefined} pid */
function peakBytes(pid) {
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]);
}

export class Contender {
    /** @type {Cost} */
    #cost = { elapsed: Infinity, processor: Infinity, silence: Infinity, bytes: 0 };
    #spent = 0;
    #child;
    #ended;
    #complaints;
    #answers;

    /** @param {string[]} command */
    constructor([program, ...args]) {
        this.#child = spawn(program, args);
        this.#ended = once(this.#child, "close");
        this.#complaints = text(this.#child.stderr);
        this.#answers = createInterface(this.#child.stdout)[Symbol.asyncIterator]();
        this.#child.stdin.on("error", () => {}); // an early exit is reported by finish()
    }

    /** Lays the tree out once more, unless the process has had its time or has ended. */
    async takeTurn() {
        if (this.#spent >= ENOUGH_SECONDS) {
            return;
        }
        const timer = setTimeout(() => this.#child.kill(), 1000 * PATIENCE_SECONDS);
        this.#child.stdin.write("\n");
        const { done, value } = await this.#answers.next();
        clearTimeout(timer);
        if (!done) {
            const [elapsed, processor, silence = elapsed] = value.split(" ").map(Number);
            this.#cost.elapsed = Math.min(this.#cost.elapsed, elapsed);
            this.#cost.processor = Math.min(this.#cost.processor, processor);
            this.#cost.silence = Math.min(this.#cost.silence, silence);
            this.#cost.bytes ||= peakBytes(this.#child.pid);
            this.#spent += elapsed;
        }
    }

    /** @returns {Promise<Cost>} rejected with the process's last words if it failed */
    async finish() {
        this.#child.stdin.end();
        const [status, signal] = await this.#ended;
        if (this.#child.killed) {
            throw new Error(`stopped after ${PATIENCE_SECONDS} s`);
        }
        if (status !== 0) {
            const lastWords = (await this.#complaints).trim().split("\n").at(-1);
            throw new Error(lastWords || `ended by ${signal}`);
        }
        return this.#cost;
    }
}

/**
 * A shared machine has quick and slow spells. In turns, every contender meets both.
 * @param {Contender[]} contenders
 */
export async function race(contenders) {
    const deadline = performance.now() + 1000 * LEAST_SECONDS;
    for (let round = 0; round < LEAST_ROUNDS || performance.now() < deadline; round++) {
        for (const contender of contenders) {
            await contender.takeTurn();
        }
    }
}
