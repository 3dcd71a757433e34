// Holds voronoiTreemap() to the package that it stands in for.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { treemap, voronoiTreemap } from "../../../lib/bindings/js/src/index.js";
import { area, clearance, flat, near, summed } from "./support.mjs";

const original = createRequire(import.meta.url)("d3-voronoi-treemap").voronoiTreemap;

test("it has each of the original's methods, with the same defaults", () => {
    for (const name of Object.keys(original())) {
        const layout = Object(voronoiTreemap());
        assert.deepEqual(layout[name](), original()[name](), name);
        assert.equal(layout[name](layout[name]()), layout);
    }
});

test("clip, extent and size follow each other as in the original", () => {
    const settings = [
        ["size", [3, 2]],
        ["extent", [[-1, 2], [5, 7]]],
        ["clip", [[5, 0], [0, 0], [0, 3]]],
    ];
    for (const [setter, value] of settings) {
        const [ours, theirs] = [voronoiTreemap, original].map((make) => make()[`${setter}`](value));
        for (const getter of ["clip", "extent", "size"]) {
            assert.deepEqual(ours[getter](), theirs[getter](), `${setter}, then ${getter}`);
        }
    }
});

test("a clockwise or closed clip gives cells in the original's winding", () => {
    const clip = [[0, 0], [500, 0], [0, 300]];
    const theirs = Object(flat(1, 2));
    original().clip(structuredClone(clip))(theirs);
    assert(area(theirs.children[0].polygon) > 0);
    for (const given of [clip, clip.toReversed(), [...clip, clip[0]]]) {
        const root = voronoiTreemap().clip(Object.freeze(given))(flat(1, 2));
        root.each((node) => near(area(node.polygon), 25000 * Number(node.value)));
    }
});

test("a clip that is concave, crossed or dented by rounding gives its hull", () => {
    const angles = Array.from({ length: 101 }, (_, i) => (i * 2 * Math.PI) / 100);
    const ring = angles.map((angle) => [200 * Math.cos(angle), 200 * Math.sin(angle)]);
    for (const { clip, hull } of [
        { clip: [[0, 0], [400, 0], [400, 400], [200, 100], [0, 400]], hull: 160000 },
        { clip: [[0, 0], [400, 400], [400, 0], [0, 400]], hull: 160000 },
        { clip: ring, hull: 50 * 200 * 200 * Math.sin(angles[1]) },
        { clip: [[0, 0], [0.1, 0.3], [0.2, 0.6], [0.3, 0.9], [0.7, 2.1], [5, 0]], hull: 5.25 },
    ]) {
        near(area(voronoiTreemap().clip(clip)(flat(1, 3)).leaves()[0].polygon), hull / 4);
    }
});

test("the cells are treemap()'s, and each has a site that leads back to its node", () => {
    const expected = treemap().size([960, 600])(summed()).descendants();
    voronoiTreemap().size([960, 600])(summed()).descendants().slice(1).forEach((node, i) => {
        assert.deepEqual([...node.polygon], expected[i + 1].polygon);
        const { x, y, originalObject } = node.polygon.site;
        assert(clearance(node.polygon, [x, y]) > 0);
        assert.equal(originalObject.data.originalData, node);
        assert.equal(node.parent?.children?.[originalObject.index], node);
        near(originalObject.targetedArea, area(node.polygon));
    });
});

test("children fill a parent that has a value of its own", () => {
    const inner = [{ name: "x", value: 1 }, { name: "y", value: 3 }];
    const children = [{ name: "a", value: 4, children: inner }, { name: "b", value: 2 }];
    const root = voronoiTreemap()(summed({ name: "r", value: 10, children }));
    const shares = [1, 0.8, 0.2, 0.2, 0.6];
    root.descendants().forEach((node, i) => near(area(node.polygon), shares[i]));
});

test("a node of value 0 has a cell that can be drawn, of no area", () => {
    const [, empty] = voronoiTreemap().extent([[5, 5], [6, 6]])(flat(1, 0)).leaves();
    assert.deepEqual([...empty.polygon], [[5, 5], [5, 5], [5, 5]]);
    assert.deepEqual([empty.polygon.site.x, empty.polygon.site.y], [5, 5]);
});

test("a negative value is refused by name, even if it cancels its sibling's", () => {
    assert.throws(() => voronoiTreemap()(flat(2, -2)), /"b"/);
    assert.throws(() => voronoiTreemap()(flat(2, Infinity)), /"b"/);
});
