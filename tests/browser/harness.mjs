// Runs the command that $FATPART names, and opens what it wrote in the Chromium on the PATH.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const OFFLINE_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];

export class Session {
    folder = mkdtempSync(join(tmpdir(), "fatpart-"));
    files = 0;
    /** Console messages, exceptions, dialogs and requests: a page should cause none. */
    problems = /** @type {string[]} */ ([]);

    /** @param {import("playwright-core").Browser} browser */
    constructor(browser) {
        this.browser = browser;
    }

    static async start() {
        const executablePath = (process.env.PATH ?? "")
            .split(delimiter)
            .map((folder) => join(folder, "chromium"))
            .find((path) => existsSync(path));
        assert(executablePath, "chromium is not on the PATH");
        return new Session(await chromium.launch({ executablePath, args: OFFLINE_FLAGS }));
    }

    /**
     * Returns the path of the output.
     * @param {string | Buffer} input
     * @param {string} format
     * @param {string[]} words The command and its flags.
     */
    write(input, format, ...words) {
        const path = join(this.folder, `${this.files++}.${format}`);
        execFileSync(process.env.FATPART ?? "fatpart", [...words, "-q", "-o", path], { input });
        return path;
    }

    /**
     * @param {string} path
     * @param {import("playwright-core").BrowserContextOptions} options
     * @param {string} hash
     */
    async open(path, options = {}, hash = "") {
        const url = pathToFileURL(path).href;
        const viewport = { width: 1280, height: 800 };
        const page = await this.browser.newPage({ viewport, ...options });
        page.on("console", (message) => this.problems.push(message.text()));
        page.on("pageerror", (error) => this.problems.push(String(error.stack)));
        page.on("dialog", (dialog) => this.problems.push(dialog.message()) && dialog.dismiss());
        page.on("request", (request) => request.url() === url || this.problems.push(request.url()));
        await page.goto(url + hash);
        await settled(page);
        return page;
    }

    /**
     * @param {string | Buffer} input
     * @param {string[]} flags
     */
    openMap(input, ...flags) {
        return this.open(this.write(input, "html", "map", ...flags));
    }

    /** Closes the pages, and requires that they had no problems. */
    async check() {
        await Promise.all(this.browser.contexts().map((context) => context.close()));
        assert.deepEqual(this.problems.splice(0), []);
    }

    async end() {
        await this.browser.close();
        rmSync(this.folder, { recursive: true });
    }
}

/**
 * Waits until a page has stopped moving and drawing.
 * @param {Page} page
 */
export async function settled(page) {
    await page.evaluate(async () => {
        for (let calm = 0; calm < 2;) {
            await new Promise(requestAnimationFrame);
            const busy = document.querySelector("[aria-busy=true]") || document.getAnimations()[0];
            calm = busy ? 0 : calm + 1;
        }
    });
}

/** @param {Page} page */
export async function crumbs(page) {
    await settled(page);
    return page.locator("#crumbs button").allTextContents();
}

/**
 * The box round the pixels of a canvas that are not clear, and the canvas's own size.
 * @param {Page} page
 * @param {string} selector
 */
export function paintedBox(page, selector) {
    return page.evaluate((chosen) => {
        const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector(chosen));
        const { width, height } = canvas;
        const copy = new OffscreenCanvas(width, height).getContext("2d");
        copy?.drawImage(canvas, 0, 0);
        const pixels = copy?.getImageData(0, 0, width, height).data ?? [];
        const box = { left: width, right: 0, top: height, bottom: 0, area: 0, width, height };
        for (let i = 0; i < width * height; i++) {
            if (pixels[4 * i + 3] > 0) {
                box.left = Math.min(box.left, i % width);
                box.right = Math.max(box.right, i % width);
                box.top = Math.min(box.top, Math.floor(i / width));
                box.bottom = Math.floor(i / width);
                box.area++;
            }
        }
        return box;
    }, selector);
}

/**
 * The middle of a caption, in the window.
 * @param {Page} page
 * @param {string} name
 */
export async function captionAt(page, name) {
    await settled(page);
    const box = await page.locator(".layer text", { hasText: name }).last().boundingBox();
    assert(box);
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/**
 * Moves the mouse onto the caption of a cell.
 * @param {Page} page
 * @param {string} name
 */
export async function pointAt(page, name) {
    const { x, y } = await captionAt(page, name);
    await page.mouse.move(x, y);
}

/**
 * The colour of the cell under a caption, as CSS writes it.
 * @param {Page} page
 * @param {string} name
 */
export async function fillUnder(page, name) {
    return page.evaluate(
        ({ x, y }) => {
            const canvas = /** @type {HTMLCanvasElement} */ (
                document.querySelector(".layer canvas")
            );
            const copy = new OffscreenCanvas(1, 1).getContext("2d");
            copy?.drawImage(
                canvas,
                -Math.round(x),
                Math.round(canvas.getBoundingClientRect().top - y),
            );
            return `rgb(${copy?.getImageData(0, 0, 1, 1).data.slice(0, 3).join(", ")})`;
        },
        await captionAt(page, name),
    );
}
