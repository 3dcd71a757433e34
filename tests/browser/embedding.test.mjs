import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import { Session, crumbs, paintedBox, settled } from "./harness.mjs";
import { HOSTILE_LABELS } from "./samples.mjs";

/** @typedef {import("playwright-core").Page} Page */

const session = await Session.start();
afterEach(() => session.check());
after(() => session.end());

const CARNIVORES = "((cat:1,lynx:1,puma:1)Felidae:4,((wolf:1,dog:1):1,fox:2)Canidae:3)Carnivora;";

/**
 * The middle of the ring round the chosen leaf, in the window.
 * @param {Page} page
 */
async function ring(page) {
    await settled(page);
    const box = await paintedBox(page, "#stage canvas + canvas");
    const stage = await page.locator("#stage").boundingBox();
    assert(box.area > 0 && stage);
    return { x: (box.left + box.right) / 2, y: stage.y + (box.top + box.bottom) / 2 };
}

/**
 * @param {{ x: number, y: number }} actual
 * @param {number} x
 * @param {number} y
 */
function assertAt(actual, x, y) {
    assert(
        Math.hypot(actual.x - x, actual.y - y) < 3,
        `${JSON.stringify(actual)} is not ${[x, y]}`,
    );
}

test("search leads to a leaf, which hover names, and dragging and zooming move", async () => {
    const page = await session.open(session.write(CARNIVORES, "html", "embed"));
    assert.match(await page.innerText("#status"), /^6 leaves; distortion/);
    await page.fill("#search", "LYN");
    await page.keyboard.press("Enter");
    assert.deepEqual(await crumbs(page), ["Carnivora", "Felidae", "lynx"]);
    const { x, y } = await ring(page);
    await page.mouse.move(x, y);
    assert.equal(
        await page.innerText("#tooltip"),
        "Carnivora/Felidae/lynx\n2 from its nearest relative",
    );

    await page.mouse.down();
    await page.mouse.move(x + 60, y - 40, { steps: 3 });
    await page.mouse.up();
    assertAt(await ring(page), x + 60, y - 40);
    await page.mouse.move(x, y);
    await page.mouse.wheel(0, -300);
    assertAt(await ring(page), x + 120, y - 80);
    await page.keyboard.press("Shift+ArrowRight");
    assertAt(await ring(page), x + 40, y - 80);
    await page.keyboard.press("+");
    assertAt(await ring(page), x + 60, y - 120);
    await page.keyboard.press("Escape");
    assert.deepEqual(await crumbs(page), ["Carnivora", "Felidae"]);
});

test("hostile labels, one point, and coincident points all draw", async () => {
    const hostile = `(${HOSTILE_LABELS.map((label) => `'${label}':1`)});`;
    for (const input of [hostile, "(only:1);", "((a:0,b:0):1e-200,c:1e-200);"]) {
        const page = await session.open(session.write(input, "html", "embed", "--dim", "3"));
        assert((await paintedBox(page, "#stage canvas")).area > 100);
        await page.locator("#list button").first().click();
        await ring(page);
        assert.equal(await page.locator("img").count(), 0);
    }
});

test("after a repair the distortion is the input's, and support values name nothing", async () => {
    const input = "((a:1,b:5)100:1,(c:1,d:1.5)0.95:6);";
    const page = await session.open(session.write(input, "html", "embed", "--repair"));
    assert.match(await page.innerText("#status"), /^4 leaves; distortion [\d.]+ against the input/);
    assert.doesNotMatch((await page.locator("#list bdi").allTextContents()).join(), /\d/);
    await page.click("#list button");
    assert.match(await page.innerText("#status"), /^About 6 from /);
});
