// The packed and installed package, in Node and in Chromium. $FATPART_APP is a copy of app/.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { after, afterEach, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Session } from "../../browser/harness.mjs";
import { area, SAMPLE, summed } from "./support.mjs";

const app = String(process.env.FATPART_APP);
const checkout = fileURLToPath(new URL("../../..", import.meta.url));
const session = await Session.start();
afterEach(() => session.check());
after(() => session.end());

/**
 * Opens a page as if a server had the folder. No request leaves the browser.
 * @param {string} folder
 * @param {string} path
 */
async function serve(folder, path) {
    const page = await session.browser.newPage();
    page.on("console", (message) => session.problems.push(message.text()));
    page.on("pageerror", (error) => session.problems.push(String(error.stack)));
    await page.route("**", (route) => {
        const { pathname } = new URL(route.request().url());
        const file = { path: join(folder, pathname) };
        return route.fulfill(pathname === "/tree.json" ? { body: SAMPLE } : file);
    });
    await page.goto(`http://localhost/${path}`);
    return page;
}

/** @param {string} folder */
async function drawnInChromium(folder) {
    const page = await serve(folder, "index.html");
    return page.locator("svg").evaluate((svg) => svg.outerHTML);
}

const { draw } = await import(pathToFileURL(join(app, "draw.mjs")).href);
const picture = draw(JSON.parse(SAMPLE));

test("Node draws a cell for each leaf", () => {
    assert.equal(picture.match(/points="\d/g).length, summed().leaves().length);
});

test("Chromium draws the same from the package's own files", async () => {
    assert.equal(await drawnInChromium(app), picture);
});

test("Chromium draws the same from a Vite build", async () => {
    execFileSync(join(checkout, "tests/node_modules/.bin/vite"), ["build"], { cwd: app });
    assert.equal(await drawnInChromium(join(app, "dist")), picture);
});

test("in the manual's example, a cell follows its dragged weight", async () => {
    const page = await serve(checkout, "docs/examples/drag.html");
    const cell = page.locator("polygon", { hasText: "pear" });
    const share = async () => {
        const [part, whole] = await Promise.all([cell, page.locator("#rim")].map((each) =>
            each.evaluate((/** @type {SVGPolygonElement} */ polygon) =>
                Array.from(polygon.points, ({ x, y }) => [x, y]))));
        return area(part) / area(whole);
    };
    const before = await share();
    await cell.hover();
    await page.mouse.down();
    const box = await cell.boundingBox();
    await page.mouse.move(Number(box?.x), Number(box?.y) - 60, { steps: 5 });
    await page.mouse.up();
    const dragged = await share();
    assert(dragged > 1.5 * before);
    await cell.press("ArrowDown");
    assert((await share()) < dragged);
});
