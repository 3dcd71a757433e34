import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import { Session } from "./harness.mjs";
import { HOSTILE_LABELS, SHOP, awkwardTree, realTrees } from "./samples.mjs";

const session = await Session.start();
afterEach(() => session.check());
after(() => session.end());

/**
 * In the page: the captions, and those of them that leave their cell or touch another.
 * @param {string} font
 */
function inspectCaptions(font) {
    const svg = /** @type {SVGSVGElement} */ (document.querySelector("svg"));
    svg.style.fontFamily = font;
    const groups = /** @type {SVGGElement[]} */ ([...svg.querySelectorAll("[data-for]")]);
    const boxes = groups.map((group) => group.getBBox());
    const faults = groups.filter((group, i) => {
        const selector = `[data-id="${group.dataset.for}"]`;
        const cell = /** @type {SVGPathElement} */ (svg.querySelector(selector));
        const { x, y, width, height } = boxes[i];
        const corners = [x, x + width].flatMap((across) =>
            [y, y + height].map((down) => new DOMPoint(across, down)),
        );
        const touches = (/** @type {DOMRect} */ other) =>
            Math.min(other.x + other.width - x, x + width - other.x) > 0 &&
            Math.min(other.y + other.height - y, y + height - other.y) > 0;
        return !corners.every((at) => cell.isPointInFill(at)) || boxes.slice(0, i).some(touches);
    });
    return { count: groups.length, faults: faults.map((group) => `${font}: ${group.textContent}`) };
}

test("no caption leaves its cell or touches another, in any font", async () => {
    const shapes = [
        "--method=best",
        "--method=angular --container=ngon:3",
        "--method=round --container=circle",
        "--size=500x300",
    ];
    const awkward = shapes.map((flags) => ({ input: awkwardTree(), flags: flags.split(" ") }));
    for (const { input, flags } of [...awkward, ...realTrees()]) {
        const page = await session.open(session.write(input, "svg", "map", ...flags));
        for (const font of ["", "DejaVu Sans", "monospace", "serif", "WenQuanYi Micro Hei"]) {
            const { count, faults } = await page.evaluate(inspectCaptions, font);
            assert(count >= 10, `only ${count} captions`);
            assert.deepEqual(faults, []);
        }
    }
});

test("captions also fit a wide font in a renderer that ignores textLength", async () => {
    const page = await session.open(session.write(awkwardTree(), "svg", "map"));
    await page.evaluate(() => {
        for (const text of document.querySelectorAll("text")) {
            if (!/[\ufdfd\u2e3b]/.test(text.textContent ?? "")) {
                text.removeAttribute("textLength");
            }
        }
    });
    assert.deepEqual((await page.evaluate(inspectCaptions, "DejaVu Sans")).faults, []);
});

test("hostile labels are text in a map and in an embedding", async () => {
    const tips = HOSTILE_LABELS.map((label) => `'${label}':1`);
    for (const command of ["map", "embed"]) {
        const page = await session.open(session.write(`(${tips});`, "svg", command));
        const titles = await page.locator("title").allTextContents();
        assert.deepEqual(
            titles.map((title) => title.split("\n")[0]).filter(Boolean),
            HOSTILE_LABELS,
        );
        assert.equal(await page.locator("parsererror, script, img, svg svg").count(), 0);
    }
});

test("the total stands clear of a title that runs from right to left", async () => {
    const page = await session.open(
        session.write(SHOP, "svg", "map", "--title", "مرحبا بالعالم 7"),
    );
    const [title, total] = await Promise.all(
        (await page.locator("tspan").all()).map((span) => span.boundingBox()),
    );
    assert(title && total && title.x + title.width <= total.x + 1, JSON.stringify([title, total]));
});
