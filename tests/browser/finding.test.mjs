// The search, and bookmarks.
import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import { Session, crumbs, paintedBox } from "./harness.mjs";
import { HOSTILE_LABELS, SHOP } from "./samples.mjs";

const session = await Session.start();
afterEach(() => session.check());
after(() => session.end());

const FILES = "path,value\nsrc/a.hpp,10\nsrc/a.cpp,20\nsrc/old.hpp/b.hpp,30\nlib/c.hpp.in,40\n";

test("search finds names and paths in any case, and veils the rest", async () => {
    const page = await session.openMap(SHOP);
    for (const [query, ...names] of [["EA", "bread", "pear"], ["tools/n", "nail"], ["(["]]) {
        await page.fill("#search", query);
        assert.deepEqual(await page.locator("#list bdi").allTextContents(), names);
        assert.match(await page.innerText("#status"), new RegExp(`^${names.length} match`));
        const veil = await paintedBox(page, ".layer + .layer canvas");
        assert.equal(veil.area < 0.95 * veil.width * veil.height, names.length > 0);
    }
});

test("search takes patterns, and totals its matches without counting one twice", async () => {
    const page = await session.openMap(FILES);
    for (const [query, status] of [
        ["*.hpp", "3 matches · 40 · 40% of all"],
        ["a.?pp", "2 matches · 30 · 30% of all"],
        ["SRC/*.hpp", "2 matches · 40 · 40% of all"],
        ["*.hp", "0 matches"],
    ]) {
        await page.fill("#search", query);
        assert.equal(await page.innerText("#status"), status);
    }
});

test("Back and a reload return to the search", async () => {
    const page = await session.openMap(FILES);
    await page.fill("#search", "*.cpp");
    await page.click("#list button");
    assert.deepEqual((await crumbs(page)).slice(1), ["src", "a.cpp"]);
    assert.equal(await page.inputValue("#search"), "");
    for (const leave of [() => page.goBack(), () => page.reload()]) {
        await leave();
        assert.equal((await crumbs(page)).length, 1);
        assert.equal(await page.inputValue("#search"), "*.cpp");
        assert.deepEqual(await page.locator("#list bdi").allTextContents(), ["a.cpp"]);
    }
});

test("a bookmark holds when the page is made again, or says what is gone", async () => {
    const page = await session.openMap(FILES);
    await page.fill("#search", "a.cpp");
    await page.keyboard.press("Enter");
    const { hash } = new URL(page.url());
    assert.equal(hash, "#/src/a.cpp");

    const grown = FILES.replace("value\n", "value\nnew/x,500\nsrc/0,1\n");
    const again = await session.open(session.write(grown, "html", "map"), {}, hash);
    assert.deepEqual((await crumbs(again)).slice(1), ["src", "a.cpp"]);
    assert(await again.isHidden("#notice"));

    const renamed = session.write(FILES.replace("a.cpp", "z.cpp"), "html", "map");
    for (const [address, lost, ...path] of [
        [hash, "a.cpp", "src"],
        ["#3", "3"],
        ["#/%", "%"],
    ]) {
        const without = await session.open(renamed, {}, address);
        assert.deepEqual((await crumbs(without)).slice(1), path);
        assert((await without.innerText("#notice")).includes(`“${lost}”`));
    }
});

test("every node has a bookmark of its own, whatever its label", async () => {
    const names = [
        ...HOSTILE_LABELS,
        "a/b",
        "a;2",
        "a",
        "a",
        "50%",
        "?q=x#",
        "..",
        "",
        "",
        "+",
        "森",
    ];
    const children = names.map((name, i) => ({ name, value: 100 - i }));
    const page = await session.openMap(JSON.stringify({ name: "r", children }));
    for (let i = 0; i < names.length; i++) {
        await page.locator("#list button").nth(i).dispatchEvent("click");
    }
    for (let i = names.length - 2; i >= 0; i--) {
        await page.goBack();
        await page.locator("#status", { hasText: new RegExp(`^${100 - i} `) }).waitFor();
    }
});
