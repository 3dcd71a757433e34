// Steps in time.
import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import { Session, crumbs, fillUnder, settled } from "./harness.mjs";
import { HOSTILE_LABELS } from "./samples.mjs";

const session = await Session.start();
afterEach(() => session.check());
after(() => session.end());

/** @typedef {import("playwright-core").Page} Page */

const YEARS = `path,year,value,heat
west/oak,1990,10,0
west/elm,1990,20,4
east/fir,1990,10,2
west/oak,2000,30,2
east/fir,2000,10,2
east/yew,2000,20,8
west/oak,2010,70,8
west/elm,2010,10,6
east/fir,2010,20,2
`;
const FLAGS = ["--time=year", "--value=value"];

/**
 * @param {Page} page
 * @param {number} step
 */
async function slideTo(page, step) {
    await page.fill("#slider", String(step));
    await settled(page);
}

/** @param {Page} page */
async function leavesOf(page) {
    const texts = await page.locator(".layer text").allTextContents();
    return texts
        .join(" ")
        .match(/oak|elm|fir|yew/g)
        ?.sort()
        .join(" ");
}

test("the slider shows each step, with nodes that come and go in constant colours", async () => {
    const page = await session.openMap(YEARS, ...FLAGS);
    const fill = await fillUnder(page, "oak");
    for (const [step, shown] of [
        "1990 40 elm fir oak",
        "2000 60 fir oak yew",
        "2010 100 elm fir oak",
    ].entries()) {
        await slideTo(page, step);
        const facts = [page.innerText("#time"), page.innerText("#status"), leavesOf(page)];
        assert.equal((await Promise.all(facts)).join(" "), shown);
        assert.equal(await fillUnder(page, "oak"), fill);
    }
    await page.focus("#slider");
    await page.keyboard.press("ArrowLeft");
    await page.reload();
    assert.equal(await page.innerText("#time"), "2000");
    assert.equal(await page.inputValue("#slider"), "1");
    assert(await (await session.openMap("path,value\na,1\n")).isHidden("#timeline"));
});

test("cells glide: half way, a cell's area is half way", async () => {
    const input = "name,y1,y2\nfirst,1,3\nsecond,3,1\n";
    const page = await session.openMap(input, "--label=name", "--value=y1..y2", "--padding=0");
    const fill = await fillUnder(page, "first");
    const share = await page.evaluate(async (wanted) => {
        let now = 0;
        performance.now = () => now;
        const slider = /** @type {HTMLInputElement} */ (document.getElementById("slider"));
        slider.value = "1";
        slider.dispatchEvent(new Event("input"));
        now = 150;
        await new Promise(requestAnimationFrame);
        const canvas = /** @type {HTMLCanvasElement} */ (
            [...document.querySelectorAll(".gliding canvas")].pop()
        );
        const pixels =
            canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
        let [own, all] = [0, 0];
        for (let at = 0; at < pixels.length; at += 4 * 7) {
            all += Number(pixels[at + 3] > 0);
            own += Number(`rgb(${pixels.slice(at, at + 3).join(", ")})` === wanted);
        }
        return own / all;
    }, fill);
    assert(Math.abs(share - 0.5) < 0.02, String(share));
});

test("play runs to the end and stops, starts over, and pauses", async () => {
    const page = await session.openMap(YEARS, ...FLAGS, "--method=round");
    await page.click("#play");
    await page.locator("#time:text('2010')").waitFor();
    await page.locator("#play[aria-label=Play]").waitFor();
    assert.equal(new URL(page.url()).hash, "#/?t=2010");
    await page.evaluate(() => [0, 1].forEach(() => document.getElementById("play")?.click()));
    await settled(page);
    assert.equal(await page.innerText("#time"), "1990");
    assert.equal(await leavesOf(page), "elm fir oak");
});

test("the view and the search last through steps in which their node is absent", async () => {
    const page = await session.open(
        session.write(YEARS, "html", "map", ...FLAGS),
        {},
        "#/west/elm",
    );
    await slideTo(page, 1);
    assert.equal(await page.innerText("#status"), "Absent at this time");
    await slideTo(page, 2);
    assert.deepEqual((await crumbs(page)).slice(1), ["west", "elm"]);
    assert.equal(await leavesOf(page), "elm oak");
    await page.fill("#search", "yew");
    assert.equal(await page.innerText("#status"), "0 matches");
    await slideTo(page, 1);
    assert.equal(await page.innerText("#status"), "1 match · 20 · 33.3% of all");
});

test("one scale serves all steps", async () => {
    const page = await session.openMap(YEARS, ...FLAGS, "--color-by=heat");
    assert.match(await page.innerText("#legend"), /^heat\s+0\s.*\s8$/s);
    const [cold, mild] = [await fillUnder(page, "oak"), await fillUnder(page, "fir")];
    assert.notEqual(cold, mild);
    await slideTo(page, 1);
    assert.deepEqual([await fillUnder(page, "oak"), await fillUnder(page, "fir")], [mild, mild]);
});

test("hostile times stay text, in the page and in its address", async () => {
    const rows = HOSTILE_LABELS.map((year, i) => ({ path: "a/b", year, value: i + 1 }));
    const page = await session.openMap(JSON.stringify(rows), ...FLAGS);
    const times = [];
    for (let step = rows.length - 1; step >= 0; step--) {
        await page.fill("#slider", String(step));
        await page.reload();
        times.push(await page.innerText("#time"));
    }
    assert.deepEqual(times.sort(), HOSTILE_LABELS.toSorted());
    assert.equal(await page.locator("img").count(), 0);
});
