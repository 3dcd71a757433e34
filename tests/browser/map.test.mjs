import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, test } from "node:test";
import { Session, crumbs, paintedBox, settled } from "./harness.mjs";
import { HOSTILE_LABELS, awkwardTree, realTrees } from "./samples.mjs";

/** @typedef {import("playwright-core").Page} Page */

const session = await Session.start();
afterEach(() => session.check());
after(() => session.end());

const SHOP = `id,parent,value
shop,,
fruit,shop,
apple,fruit,3072
pear,fruit,1024
tools,shop,
saw,tools,2048
nail,tools,1024
bread,shop,1024
nothing,shop,0
`;

/**
 * @param {string | Buffer} input
 * @param {string[]} flags
 */
function openMap(input, ...flags) {
    return session.open(session.write(input, "html", "map", ...flags));
}

/**
 * Moves the mouse onto the caption of a cell.
 * @param {Page} page
 * @param {string} name
 */
async function pointAt(page, name) {
    const box = await page.locator(".layer text", { hasText: name }).boundingBox();
    assert(box);
    await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
}

/**
 * In the page: hovers over points of the window, and gives the node of each one's tooltip.
 * @param {number[][]} points
 */
function nodesAt(points) {
    const tooltip = /** @type {HTMLElement} */ (document.getElementById("tooltip"));
    return points.map(([clientX, clientY]) => {
        const event = new PointerEvent("pointermove", { clientX, clientY });
        document.getElementById("stage")?.dispatchEvent(event);
        return {
            node: tooltip.hidden ? -1 : Number(tooltip.dataset.node),
            text: tooltip.innerText,
        };
    });
}

/** In the page: the corners of each caption, and the parents of all nodes. */
function captionsAndParents() {
    /** @type {number[]} */
    const children = JSON.parse(document.getElementById("data")?.textContent ?? "").children;
    const captions = [...document.querySelectorAll("[data-for]")].map((group) => {
        const { left, right, top, bottom } = group.getBoundingClientRect();
        const corners = [left, right].flatMap((x) => [top, bottom].map((y) => [x, y]));
        return { node: Number(group.getAttribute("data-for")), corners, text: group.textContent };
    });
    return { captions, parents: [-1, ...children.flatMap((count, i) => Array(count).fill(i))] };
}

/** @param {Page} page */
async function assertCaptionsInside(page) {
    const { captions, parents } = await page.evaluate(captionsAndParents);
    assert(captions.length > 0);
    const hits = await page.evaluate(
        nodesAt,
        captions.flatMap(({ corners }) => corners),
    );
    hits.forEach(({ node }, i) => {
        const caption = captions[Math.floor(i / 4)];
        while (node > caption.node) {
            node = parents[node];
        }
        assert.equal(node, caption.node, `"${caption.text}" leaves its cell`);
    });
}

/** @param {Page} page */
async function assertViewIsFilled(page) {
    await settled(page);
    const box = await paintedBox(page, ".layer canvas");
    const [wide, high] = [box.right - box.left, box.bottom - box.top];
    assert(Math.max(wide / box.width, high / box.height) > 0.92, JSON.stringify(box));
    assert(box.area > 0.2 * Math.max(wide, high) ** 2, JSON.stringify(box));
}

test("no caption leaves its cell, before or after a zoom", async () => {
    const awkward = ["best", "angular"].map((method) => ({
        input: awkwardTree(),
        flags: ["--method", method],
    }));
    for (const { input, flags } of [...awkward, ...realTrees()]) {
        const page = await openMap(input, ...flags);
        await assertCaptionsInside(page);
        await page.locator("#list button").first().click();
        await settled(page);
        await assertCaptionsInside(page);
    }
});

test("the page's cells are where the JSON says", async () => {
    const rows = Array.from(
        { length: 400 },
        (_, i) => `d${i % 7}/e${i % 11}/n${i},${1 + (i % 13)}`,
    );
    const input = `path,value\n${rows.join("\n")}\n`;
    const flags = ["--method=greedy", "--container=ngon:5", "--padding=0"];
    const page = await openMap(input, ...flags);
    /** @type {{ parent: number, label: string, polygon: number[][] }[]} */
    const nodes = JSON.parse(
        readFileSync(session.write(input, "json", "map", ...flags), "utf8"),
    ).nodes;
    const outline = nodes.find((node) => node.parent < 0)?.polygon ?? [];
    const [left, top] = [
        Math.min(...outline.map(([x]) => x)),
        Math.max(...outline.map(([, y]) => y)),
    ];
    const box = await paintedBox(page, ".layer canvas");
    const stage = await page.locator("#stage").boundingBox();
    const scale = (box.right + 1 - box.left) / (1 - 2 * left);
    const leaves = nodes.filter((node) => /^n\d/.test(node.label));
    const centres = leaves.map(({ polygon }) => {
        const [x, y] = [0, 1].map((axis) => polygon.reduce((sum, at) => sum + at[axis], 0));
        return [
            box.left + (x / polygon.length - left) * scale,
            (stage?.y ?? 0) + box.top + (top - y / polygon.length) * scale,
        ];
    });
    const hits = await page.evaluate(nodesAt, centres);
    assert.equal(hits.length, rows.length);
    hits.forEach(({ text }, i) => assert(text.includes(`/${leaves[i].label}\n`), text));
});

test("hover shows the path, the size and the share", async () => {
    const page = await openMap(SHOP, "--unit", "bytes");
    await pointAt(page, "apple");
    assert.equal(await page.innerText("#tooltip"), "shop/fruit/apple\n3 KiB · 37.5% of all");
    await page.mouse.move(2, 400);
    assert(await page.isHidden("#tooltip"));
});

test("a click zooms in a level, and breadcrumbs, history and the margin lead back", async () => {
    const page = await openMap(SHOP);
    for (const expected of [
        ["shop", "fruit"],
        ["shop", "fruit", "pear"],
    ]) {
        await pointAt(page, "pear");
        await page.mouse.down();
        await page.mouse.up();
        assert.deepEqual(await crumbs(page), expected);
        await assertViewIsFilled(page);
    }
    await page.click("#crumbs button:text('shop')");
    assert.deepEqual(await crumbs(page), ["shop"]);
    await page.goBack();
    await page.reload();
    assert.deepEqual(await crumbs(page), ["shop", "fruit", "pear"]);
    await page.mouse.click(2, 400);
    assert.deepEqual(await crumbs(page), ["shop", "fruit"]);
});

test("the keyboard alone goes everywhere", async () => {
    const page = await openMap(SHOP);
    for (const [keys, path] of [
        ["ArrowDown ArrowDown Enter", "shop tools"],
        ["ArrowDown ArrowDown ArrowRight", "shop tools nail"],
        ["Escape ArrowUp Enter", "shop tools saw"],
        ["Home", "shop"],
        ["/ p e a Enter", "shop fruit pear"],
        ["/ n o t h Enter Backspace", "shop"],
    ]) {
        for (const key of keys.split(" ")) {
            await page.keyboard.press(key);
        }
        assert.equal((await crumbs(page)).join(" "), path);
    }
});

test("search finds names and paths in any case, and veils the rest", async () => {
    const page = await openMap(SHOP);
    for (const [query, ...names] of [["EA", "bread", "pear"], ["tools/n", "nail"], ["(["]]) {
        await page.fill("#search", query);
        assert.deepEqual(await page.locator("#list bdi").allTextContents(), names);
        assert.match(await page.innerText("#status"), new RegExp(`^${names.length} match`));
        const veil = await paintedBox(page, ".layer + .layer canvas");
        assert.equal(veil.area < 0.95 * veil.width * veil.height, names.length > 0);
    }
});

test("a leaf of relative weight 1e-40 can be reached, and fills the view", async () => {
    const page = await openMap(
        "id,parent,value\nr,,\nbig,r,1\ng,r,\nsmall,g,1e-20\nspeck,g,1e-40\n",
    );
    await page.fill("#search", "speck");
    await page.click("#list button");
    assert.deepEqual(await crumbs(page), ["r", "g", "speck"]);
    await assertViewIsFilled(page);
    await pointAt(page, "speck");
    assert.match(await page.innerText("#tooltip"), /speck\n1e-40 · 1e-38% of all/);
});

test("the bottom of a chain 100,000 deep can be reached", async () => {
    const rows = Array.from({ length: 100000 }, (_, i) => `n${i + 1},n${i},${i < 99999 ? 0 : 1}`);
    const page = await openMap(`id,parent,value\nn0,,0\nside,n0,1\n${rows.join("\n")}\n`);
    await pointAt(page, "n100000");
    await page.mouse.down();
    await page.mouse.up();
    assert.equal((await crumbs(page)).at(-1), "n100000");
    await assertViewIsFilled(page);
    await page.keyboard.press("Escape");
    assert.deepEqual(await crumbs(page), ["n0"]);
});

test("the theme follows the system and the button, and the map follows the window", async () => {
    const path = session.write(SHOP, "html", "map", "--color", "aspect");
    const page = await session.open(path, { colorScheme: "dark", reducedMotion: "reduce" });
    const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(await paper(), "rgb(16, 19, 24)");
    await page.click("#theme");
    assert.equal(await paper(), "rgb(255, 255, 255)");
    assert.match(await page.innerText("#legend"), /^aspect\s+1.5\s+2\s/);
    await page.setViewportSize({ width: 400, height: 700 });
    await assertViewIsFilled(page);
    assert.equal((await paintedBox(page, ".layer canvas")).width, 400);
});

test("hostile labels are text wherever they appear", async () => {
    const children = HOSTILE_LABELS.map((name) => ({ name, value: 1 }));
    const page = await openMap(JSON.stringify({ name: HOSTILE_LABELS[0], children }));
    assert.equal(await page.title(), HOSTILE_LABELS[0]);
    assert.deepEqual(await page.locator("#list bdi").allTextContents(), HOSTILE_LABELS);
    await page.fill("#search", "<img");
    await page.locator("#list button").last().click();
    assert.deepEqual(await crumbs(page), [HOSTILE_LABELS[0], HOSTILE_LABELS[0]]);
    await page.mouse.move(500, 400);
    assert.equal(await page.innerText("#tooltip b"), HOSTILE_LABELS[0]);
    assert.equal(await page.locator("img").count(), 0);
});
