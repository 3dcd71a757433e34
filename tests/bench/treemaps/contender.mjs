// Times one method on one tree, in a process of its own, by one rule for ours and the peers'.
//
// For each empty line on its input, the process lays the tree out and answers with the elapsed and
// the processor's seconds. At the end of its input it writes its cells, if it was given a path.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";

/**
 * @typedef {object} Cost
 * @property {number} elapsed seconds of the quickest run
 * @property {number} processor the same in processor time
 * @property {number} bytes the process's peak of resident memory, at the end of its first run
 */

// Enough runs for a just-in-time compiler to settle, unless they are so long that it has anyway.
const LEAST_RUNS = 5;
const LEAST_SECONDS = 0.5;
const ENOUGH_SECONDS = 15;
const PATIENCE_SECONDS = 180;

export const RULE = `the quickest of at least ${LEAST_RUNS} runs and ${LEAST_SECONDS} s, ` +
    `or of the runs that start within ${ENOUGH_SECONDS} s`;

/** @param {number | undefined} pid */
function peakBytes(pid) {
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]);
}

/**
 * @param {string[]} command
 * @returns {Promise<Cost>} rejected with the process's last words if it fails
 */
export async function timeContender([program, ...args]) {
    const child = spawn(program, args, { timeout: 1000 * PATIENCE_SECONDS });
    const ended = once(child, "close");
    const complaints = text(child.stderr);
    child.stdin.on("error", () => {}); // an early exit is reported below, with its cause

    const cost = { elapsed: Infinity, processor: Infinity, bytes: 0 };
    const started = performance.now();
    let runs = 0;
    child.stdin.write("\n");
    for await (const answer of createInterface(child.stdout)) {
        const [elapsed, processor] = answer.split(" ").map(Number);
        cost.elapsed = Math.min(cost.elapsed, elapsed);
        cost.processor = Math.min(cost.processor, processor);
        cost.bytes ||= peakBytes(child.pid);
        const spent = (performance.now() - started) / 1000;
        if (++runs >= LEAST_RUNS ? spent >= LEAST_SECONDS : spent >= ENOUGH_SECONDS) {
            child.stdin.end();
        } else {
            child.stdin.write("\n");
        }
    }

    const [status, signal] = await ended;
    if (child.killed) {
        throw new Error(`stopped after ${PATIENCE_SECONDS} s`);
    }
    if (status !== 0) {
        throw new Error((await complaints).trim().split("\n").at(-1) || `ended by ${signal}`);
    }
    return cost;
}
