import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, test } from "node:test";
import { Session, crumbs, captionAt, fillUnder, paintedBox, pointAt, settled } from "./harness.mjs";
import { HOSTILE_LABELS, SHOP, awkwardTree, realTrees } from "./samples.mjs";

/** @typedef {import("playwright-core").Page} Page */

const session = await Session.start();
afterEach(() => session.check());
after(() => session.end());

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
    const children = JSON.parse(document.getElementById("data")?.textContent ?? "").steps[0]
        .children;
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
    const awkward = ["best", "angular", "round"].map((method) => ({
        input: awkwardTree(),
        flags: ["--method", method],
    }));
    for (const { input, flags } of [...awkward, ...realTrees()]) {
        const page = await session.openMap(input, ...flags);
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
    const page = await session.openMap(input, ...flags);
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
    const page = await session.openMap(SHOP, "--unit", "bytes");
    await pointAt(page, "apple");
    assert.equal(
        await page.innerText("#tooltip"),
        "shop/fruit/apple\n3 KiB (3,072 B) · 37.5% of all",
    );
    await page.mouse.move(2, 400);
    assert(await page.isHidden("#tooltip"));
});

test("a click zooms in a level, and breadcrumbs, history and the margin lead back", async () => {
    const page = await session.openMap(SHOP);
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
    const page = await session.openMap(SHOP);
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

test("a map fills a wide window and a phone, and a zoomed cell stretches", async () => {
    const path = session.write(SHOP, "html", "map", "--method=rect");
    for (const viewport of [
        { width: 1920, height: 950 },
        { width: 390, height: 800 },
    ]) {
        const page = await session.open(path, { viewport });
        for (const least of [0.88, 0.6]) {
            const { area, width, height } = await paintedBox(page, ".layer canvas");
            assert(area > least * width * height, `${area / width / height} at ${viewport.width}`);
            await page.keyboard.press("Enter");
            await settled(page);
        }
    }
});

test("a cell keeps its colour in a zoom, and a leaf is shown among its siblings", async () => {
    const page = await session.openMap(SHOP);
    const fills = async () => [await fillUnder(page, "saw"), await fillUnder(page, "nail")];
    const before = await fills();
    for (const last of ["tools", "nail"]) {
        await pointAt(page, "nail");
        await page.mouse.down();
        await page.mouse.up();
        assert.equal((await crumbs(page)).at(-1), last);
        assert.deepEqual(await fills(), before);
    }
    assert.deepEqual(await page.locator("#list bdi").allTextContents(), ["saw", "nail"]);
    assert.equal(await page.innerText("#list [aria-current=true] bdi"), "nail");
    assert.match((await page.getAttribute(".marker .chosen", "d")) ?? "", /^M.*z$/);
});

test("the wheel magnifies about the pointer, a drag pans, and shrinking leads up", async () => {
    const rows = Array.from({ length: 3000 }, (_, i) => `g${i % 2}/file-${i},1`);
    const page = await session.openMap(`path,value\n${rows.join("\n")}\n`);
    const leafAt = async (/** @type {number[]} */ at) => {
        await settled(page);
        return (await page.evaluate(nodesAt, [at]))[0].text.split(/[/\n]/)[2];
    };
    const leaf = await leafAt([303, 306]);
    assert.equal(await page.locator(".layer text", { hasText: "file" }).count(), 0);
    await page.mouse.move(303, 306);
    await page.mouse.wheel(0, -900);
    const { x, y } = await captionAt(page, leaf);
    assert(Math.hypot(x - 303, y - 306) < 120);
    await page.mouse.down();
    await page.mouse.move(503, 406, { steps: 2 });
    await page.mouse.up();
    assert.equal(await leafAt([x + 200, y + 100]), leaf);
    assert.equal((await crumbs(page)).length, 1);

    await page.click("#list button");
    assert.equal((await crumbs(page)).length, 2);
    await page.mouse.move(400, 400);
    await page.mouse.wheel(0, 200);
    assert.equal((await crumbs(page)).length, 1);
    await assertViewIsFilled(page);
});

test("a shortened name has the amount of the node that it names", async () => {
    const deep = "node/a-rather-long-folder/and-another-long-one";
    const input = `path,value\n${deep}/x,490\n${deep}/y,490\nnode/z,20\nother,900\n`;
    for (const [width, expected] of [
        [1900, `${deep}980`],
        [500, "node1,000"],
    ]) {
        const viewport = { width: Number(width), height: 1200 };
        const page = await session.open(session.write(input, "html", "map"), { viewport });
        assert.equal(await page.locator("[data-for]:has(rect)").textContent(), expected);
    }
});

/**
 * Saves the view, and gives the picture's name and the colours along a row through a caption.
 * @param {Page} page
 * @param {string} caption
 */
async function savedRow(page, caption) {
    const at = await captionAt(page, caption);
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
    const bytes = [...readFileSync(await download.path())];
    const colours = await page.evaluate(
        async ({ bytes, at }) => {
            const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
            const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
            pen?.drawImage(image, 0, 0);
            const row = pen?.getImageData(2 * at.x - 100, 2 * at.y - 20, 200, 1).data ?? [];
            return Array.from(
                { length: 200 },
                (_, i) => `rgb(${row.slice(4 * i, 4 * i + 3).join(", ")})`,
            );
        },
        { bytes, at },
    );
    return { name: download.suggestedFilename(), colours };
}

test("the view is saved as a picture", async () => {
    const page = await session.openMap(SHOP, "--color=depth");
    await page.keyboard.press("Enter");
    const fill = await fillUnder(page, "apple");
    const { name, colours } = await savedRow(page, "apple");
    assert.equal(name, "shop-fruit.png");
    assert(colours.includes(fill) && colours.includes("rgb(255, 255, 255)"), "no cell or caption");
});

test("a chosen leaf keeps its colour in a saved picture", async () => {
    const page = await session.open(session.write(SHOP, "html", "map"), {}, "#/fruit/apple");
    assert.deepEqual(await crumbs(page), ["shop", "fruit", "apple"]);
    const fill = await fillUnder(page, "apple");
    assert((await savedRow(page, "apple")).colours.includes(fill));
});

test("a long title that runs from right to left keeps its beginning", async () => {
    const path = session.write(SHOP, "html", "map", "--title", "مرحبا بالعالم ".repeat(6));
    const page = await session.open(path, { viewport: { width: 390, height: 800 } });
    const isShown = await page.locator("#crumbs button").evaluate((crumb) => {
        const first = new Range();
        first.setStart(crumb.childNodes[0], 0);
        first.setEnd(crumb.childNodes[0], 1);
        return first.getBoundingClientRect().right <= crumb.getBoundingClientRect().right;
    });
    assert(isShown);
});

test("a leaf of relative weight 1e-40 can be reached, and fills the view", async () => {
    const page = await session.openMap(
        "id,parent,value\nr,,\nbig,r,1\ng,r,\nsmall,g,1e-20\nspeck,g,1e-40\n",
    );
    await page.fill("#search", "speck");
    await page.click("#list button");
    assert.deepEqual(await crumbs(page), ["r", "g", "speck"]);
    await assertViewIsFilled(page);
    await pointAt(page, "speck");
    assert.match(await page.innerText("#tooltip"), /speck\n1e-40 · <0.01% of all/);
});

test("the bottom of a chain 100,000 deep can be reached", async () => {
    const rows = Array.from({ length: 100000 }, (_, i) => `n${i + 1},n${i},${i < 99999 ? 0 : 1}`);
    const page = await session.openMap(`id,parent,value\nn0,,0\nside,n0,1\n${rows.join("\n")}\n`);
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
    const page = await session.openMap(JSON.stringify({ name: HOSTILE_LABELS[0], children }));
    assert.equal(await page.title(), HOSTILE_LABELS[0]);
    assert.deepEqual(await page.locator("#list bdi").allTextContents(), HOSTILE_LABELS);
    await page.fill("#search", "<img");
    await page.locator("#list button").last().click();
    assert.deepEqual(await crumbs(page), [HOSTILE_LABELS[0], HOSTILE_LABELS[0]]);
    await pointAt(page, "<img");
    assert.equal(await page.innerText("#tooltip b"), HOSTILE_LABELS[0]);
    assert.equal(await page.locator("img").count(), 0);
});
