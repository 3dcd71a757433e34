// Colour by data, and its legend.
import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import { Session, fillUnder, pointAt } from "./harness.mjs";
import { HOSTILE_LABELS } from "./samples.mjs";

const session = await Session.start();
afterEach(() => session.check());
after(() => session.end());

/**
 * The legend's keys, from text to colour.
 * @param {import("playwright-core").Page} page
 */
async function legendOf(page) {
    const keys = await page.$$eval("#legend .key", (all) =>
        all.map(
            (key) =>
                /** @type {const} */ ([key.textContent, getComputedStyle(key).backgroundColor]),
        ),
    );
    return new Map(keys);
}

test("numbers have their keys' colours, as in the SVG, and the tooltip tells them", async () => {
    const input = "path,value,gain\nup/ann,3,20\nup/bob,1,0\ncat,2,-20\ndan,2,\neve,2,7.25\n";
    const flags = ["--value=value", "--color-by=gain"];
    const page = await session.openMap(input, ...flags);
    const legend = await legendOf(page);
    assert.equal([...legend.keys()].join(" "), "gain -20 -15 -10 -5 0 5 10 15 20 no value");
    for (const [name, key] of [
        ["ann", "20"],
        ["bob", "0"],
        ["cat", "-20"],
        ["dan", "no value"],
    ]) {
        assert.equal(await fillUnder(page, name), legend.get(key));
        await pointAt(page, name);
        assert((await page.innerText("#tooltip")).endsWith(`\ngain: ${key}`));
    }
    const svg = await session.open(session.write(input, "svg", "map", ...flags));
    const fill = await svg
        .locator("path", { hasText: "eve" })
        .evaluate((path) => getComputedStyle(path).fill);
    assert.equal(await fillUnder(page, "eve"), fill);
    await page.click("#list button");
    assert.match(await page.innerText("#status"), /\ngain: 15 on average$/);
});

test("a click on a category finds its leaves, and another ends that", async () => {
    const input = "path,value\nsrc/a.c,1\nsrc/b.cc,5\nc.c,2\nREADME,2\n";
    const page = await session.openMap(input, "--color-by=extension");
    const legend = await legendOf(page);
    assert.deepEqual([...legend.keys()], ["extension", ".cc", ".c", "no value"]);
    assert.equal(await fillUnder(page, "b.cc"), legend.get(".cc"));
    await page.click("#legend :text-is('.c')");
    assert.equal(await page.innerText("#status"), "2 matches · 3 · 30% of all");
    await page.keyboard.press("Enter");
    assert.equal(await page.inputValue("#search"), "");
});

test("hostile categories and their name stay text", async () => {
    const [name] = HOSTILE_LABELS;
    const children = HOSTILE_LABELS.map((kind, i) => ({
        name: `n${i}`,
        value: 9 - i,
        [name]: kind,
    }));
    const input = JSON.stringify({ name: "r", children });
    const page = await session.openMap(input, "--color-by", name);
    assert.deepEqual(await page.locator("#legend .key").allTextContents(), [
        name,
        ...HOSTILE_LABELS,
    ]);
    await pointAt(page, "n0");
    assert((await page.innerText("#tooltip")).endsWith(`\n${name}: ${name}`));
    const svg = await session.open(session.write(input, "svg", "map", "--color-by", name));
    assert.equal(await svg.locator("[data-legend] text").nth(3).textContent(), "]]>");
    assert.equal(await svg.locator("parsererror, script, img, svg svg").count(), 0);
    assert.equal(await page.locator("img").count(), 0);
});
