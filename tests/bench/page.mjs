// Opens HTML maps in headless Chromium, which draws without a GPU, and times their frames.
import { statSync } from "node:fs";
import { Session, settled } from "../browser/harness.mjs";

/** @typedef {import("playwright-core").Page} Page */

const ZOOMS = 6;

/**
 * A seeded table in which leaves have weights over three orders of magnitude.
 * @param {number} count
 * @param {boolean} flat Whether all nodes are siblings, or each is under a random earlier one.
 */
function table(count, flat) {
    let state = 1;
    const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
    const parents = Array.from({ length: count }, (_, i) => (flat ? 0 : Math.floor(random() * i)));
    const inner = new Set(parents);
    const rows = parents.map((parent, i) => {
        const weight = inner.has(i) ? 0 : Math.round(1000 ** (1 + random()));
        return `node-${i},${i > 0 ? `node-${parent}` : ""},${weight}`;
    });
    return `id,parent,value\n${rows.join("\n")}\n`;
}

/**
 * In the page: presses a key, and gives the lengths of the frames until all is drawn.
 * @param {string} key
 */
async function framesAfter(key) {
    await new Promise(requestAnimationFrame);
    const times = [performance.now()];
    dispatchEvent(new KeyboardEvent("keydown", { key }));
    do {
        await new Promise(requestAnimationFrame);
        times.push(performance.now());
    } while (document.querySelector("[aria-busy=true]") || document.getAnimations().length > 0);
    return times.slice(1).map((time, i) => time - times[i]);
}

/** In the page: the mean time that a move of the pointer takes. */
function hoverTime() {
    const moves = 50;
    const start = performance.now();
    for (let i = 0; i < moves; i++) {
        const at = { clientX: 200 + 11 * i, clientY: 100 + 13 * i };
        document.getElementById("stage")?.dispatchEvent(new PointerEvent("pointermove", at));
    }
    return (performance.now() - start) / moves;
}

/**
 * @param {number[]} values
 * @param {number} share
 */
function quantile(values, share) {
    return values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];
}

/**
 * Returns a function that reads one of Chromium's clocks of processor time, in milliseconds.
 * @param {Page} page
 */
async function processorClock(page) {
    const profiler = await page.context().newCDPSession(page);
    await profiler.send("Performance.enable", { timeDomain: "threadTicks" });
    return async (/** @type {string} */ clock) => {
        const { metrics } = await profiler.send("Performance.getMetrics");
        return 1000 * (metrics.find(({ name }) => name === clock)?.value ?? NaN);
    };
}

/** @param {Page} page */
async function measure(page) {
    const drawn = await page.evaluate(() => performance.now());
    const read = await processorClock(page);
    const opening = await read("ProcessTime");
    const zooms = [];
    for (let i = 0; i < ZOOMS; i++) {
        zooms.push(await page.evaluate(framesAfter, i % 2 === 0 ? "Enter" : "Home"));
        await settled(page);
    }
    const zooming = await read("TaskDuration");
    const frames = zooms.flatMap((each) => each.slice(1));
    const starts = zooms.map((each) => each[0]);
    return {
        "CPU to open": opening,
        "CPU a zoom": zooming / ZOOMS,
        "all drawn": drawn,
        hover: await page.evaluate(hoverTime),
        "zoom starts": quantile(starts, 0.5),
        "frame 50%": quantile(frames, 0.5),
        "frame 95%": quantile(frames, 0.95),
    };
}

/** @param {(string | number)[]} fields */
function printRow([name, ...fields]) {
    console.log(
        String(name).padEnd(16) + fields.map((field) => String(field).padStart(12)).join(""),
    );
}

const session = await Session.start();
console.log("Milliseconds at 1280 x 800. Frames of 16.7 are 60 a second.");
for (const [row, name] of ["random 2000", "random 200000", "flat 200000"].entries()) {
    const [kind, count] = name.split(" ");
    const path = session.write(table(Number(count), kind === "flat"), "html", "map");
    const figures = { MB: statSync(path).size / 1e6, ...(await measure(await session.open(path))) };
    if (row === 0) {
        printRow(["", ...Object.keys(figures)]);
    }
    printRow([name, ...Object.values(figures).map((value) => value.toFixed(1))]);
    await session.check();
}
await session.end();
