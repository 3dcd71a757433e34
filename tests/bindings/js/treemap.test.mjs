import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { hierarchy, stratify } from "d3-hierarchy";
import { circle, FatpartError, treemap } from "../../../lib/bindings/js/src/index.js";
import { area, clearance, command, flat, near, SAMPLE, summed } from "./support.mjs";

/** @typedef {import("../../../lib/bindings/js/src/index.js").Cell<ReturnType<typeof flat>>} Cell */

/**
 * The polygons in the order and the winding of the command's.
 * @param {Cell} root
 */
function asWritten(root) {
    /** @type {number[][][]} */
    const polygons = [];
    root.eachBefore((node) => polygons.push(node.polygon.toReversed()));
    return polygons;
}

/** @param {{ nodes: { polygon: number[][] }[] }} written */
const polygonsOf = ({ nodes }) => nodes.map((node) => node.polygon);

test("each method gives the command's bits", () => {
    const methods = /** @type {const} */ (["best", "greedy", "angular", "random", "rect", "slack"]);
    for (const method of methods) {
        const root = treemap().size([960, 600]).method(method).seed(5)(summed());
        const written = command(`map --method ${method} --container 960x600 --seed 5`, SAMPLE);
        assert.deepEqual(asWritten(root), polygonsOf(written), method);
    }
});

test("the default is round, with the command's bits in a circle too", () => {
    const square = command("map --method round", SAMPLE);
    assert.deepEqual(asWritten(treemap()(summed())), polygonsOf(square));
    const root = treemap().clip(circle([0.5, 0.5], 0.5)).effort(0.5)(summed());
    const written = command("map --method round --container circle --effort 0.5", SAMPLE);
    assert.deepEqual(asWritten(root), polygonsOf(written));
});

test("areas are exact, and in d3's winding", () => {
    const root = treemap().extent([[110, 70], [-10, 20]])(summed());
    root.each((node) => near(area(node.polygon), (6000 * Number(node.value)) / Number(root.value)));
});

test("a node's own value stays blank, and one of 0 has no cell", () => {
    const children = [{ name: "a", value: 3 }, { name: "b", value: 0 }];
    const [a, b] = treemap()(summed({ name: "r", value: 1, children })).leaves();
    near(area(a.polygon), 0.75);
    assert.deepEqual([b.polygon, b.r], [[], 0]);
});

test("padding is the gap between siblings", () => {
    const root = treemap().size([200, 100]).method("rect").padding(4)(flat(1, 1));
    const [one, other] = root.leaves().sort((a, b) => a.x - b.x);
    near(area(root.polygon), 200 * 100);
    near(other.x - other.r - (one.x + one.r), 4);
    near(one.x - one.r, 2);
    const gaps = treemap().size([900, 900]).padding([8, 0])(summed());
    for (const { polygon, children = [{ polygon }] } of gaps.children ?? []) {
        near(children.reduce((sum, child) => sum + area(child.polygon), 0), area(polygon));
    }
});

test("label places lie in their cells, and the hit test finds them", () => {
    const layout = treemap().size([960, 600]).padding(2);
    for (const leaf of layout(summed()).leaves()) {
        near(clearance(leaf.polygon, [leaf.x, leaf.y]), leaf.r);
        assert.equal(layout.locate(leaf.x, leaf.y), leaf);
        const { x, y, width, height } = layout.labelBox(leaf, 3);
        near(width, 3 * height);
        assert(clearance(leaf.polygon, [x - width / 2, y + height / 2]) > -1e-6);
    }
    assert.equal(layout.locate(-1, 5), undefined);
    layout.dispose();
    assert.equal(layout.locate(5, 5), undefined);
});

test("an update gives the command's bits, however many layouts came between", (t) => {
    const folder = mkdtempSync(join(tmpdir(), "fatpart-"));
    t.after(() => rmSync(folder, { recursive: true }));
    const saved = join(folder, "before.json");
    writeFileSync(saved, JSON.stringify(command("map --method round", SAMPLE)));
    let count = 0;
    const newer = JSON.parse(SAMPLE, (key, value) =>
        key === "value" ? value + (count++ % 3) : key === "children" ? value.reverse() : value);

    const layout = treemap();
    layout(summed());
    for (let i = 0; i < 20; i++) {
        treemap()(flat(1, 2));
    }
    const written = command(`map --previous ${saved}`, JSON.stringify(newer));
    assert.deepEqual(asWritten(layout.update(summed(newer))), polygonsOf(written));
});

test("nodes without names keep their places when their root is sorted again", () => {
    const layout = treemap().key(() => undefined);
    const root = layout(flat(10, 11, 6, 30, 2));
    const before = root.leaves().map((leaf) => ({ leaf, x: leaf.x, y: leaf.y }));
    layout.update(root.sum((d) => (d.value ?? 0) * 1.001 + 0.001).sort((a, b) => a.x - b.x));
    assert(before.every(({ leaf, x, y }) => Math.hypot(leaf.x - x, leaf.y - y) < 0.02));
});

test("an update after a change of size fills the new size", () => {
    const layout = treemap().size([2, 1]);
    layout.update(flat(1, 2));
    near(area(layout.size([3, 5]).update(flat(1, 3)).polygon), 15);
    assert.deepEqual([layout.size(), layout.extent()], [[3, 5], [[0, 0], [3, 5]]]);
});

test("a chain of 100,000 and the trees of stratify() and rollup() are understood", () => {
    /** @type {{ value: number, children?: object[] }} */
    let chain = { value: 1 };
    for (let i = 0; i < 100_000; i++) {
        chain = { value: 1, children: [chain] };
    }
    near(area(treemap()(/** @type {typeof chain & { children?: never[] }} */ (chain)).polygon), 1);
    const table = stratify().path(String)(["a/x", "a/y", "b"]).count();
    near(area(treemap()(table).leaves()[0].polygon), 1 / 3);
    const groups = hierarchy(new Map([["north", 2], ["south", -1]]));
    const rolledUp = groups.sum((entry) => Object(entry)[1]);
    assert.throws(() => treemap()(rolledUp), /"south"/);
});

test("bad input throws an error that names the cause", () => {
    const short = flat(2, 3);
    Object.assign(short, { value: 4 });
    const twice = flat(1);
    twice.children?.push(twice.children[0]);
    /** @type {[() => unknown, RegExp][]} */
    const cases = [
        [() => treemap()(hierarchy({ name: "r" })), /"r" has no value: call sum\(\)/],
        [() => treemap()(flat(6, -2)), /"b"/],
        [() => treemap()(flat(6, Infinity)), /"b"/],
        [() => treemap()(flat(0, 0)), /weight/],
        [() => treemap()(short), /"root" has the value 4, but its children have 5/],
        [() => treemap()(twice), /"a" is in the tree twice/],
        [() => treemap().size([0, 5])(flat(1)), /polygon/],
        [() => treemap().size([NaN, 5]), /size/],
        [() => treemap().clip([[0, 0], [4, 0], [4, 4], [2, 1], [0, 4]]), /\(2, ?1\)/],
        [() => treemap().padding(-1)(flat(1)), /padding/],
        [() => treemap().effort(0)(flat(1)), /effort/],
        [() => treemap().method(/** @type {never} */ ("dice"))(flat(1)), /"dice".*best.*round/],
        [() => treemap().labelBox(flat(1)), /laid out last/],
    ];
    for (const [call, message] of cases) {
        assert.throws(call, (error) => error instanceof FatpartError && message.test(`${error}`));
    }
});
