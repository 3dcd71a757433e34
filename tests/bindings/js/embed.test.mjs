import assert from "node:assert/strict";
import { test } from "node:test";
import { hierarchy } from "d3-hierarchy";
import { embed } from "../../../lib/bindings/js/src/index.js";
import { command, near } from "./support.mjs";

const LINKAGE = [[0, 1, 1, 2], [2, 3, 1.5, 2], [4, 5, 2.5, 3], [6, 7, 4, 5]];
const PLACES = Array.from({ length: 12 }, (_, i) => [i % 5, (i * i) % 7, i / 3]);

/** @param {number[][]} points */
function distances(points) {
    return points.map((p) => points.map((q) => Math.hypot(...p.map((x, axis) => x - q[axis]))));
}

/** @param {{ nodes: { point?: number[] }[] }} written */
const pointsOf = ({ nodes }) => nodes.filter((node) => node.point).map((node) => node.point);

test("a linkage gives the command's bits", () => {
    const written = command("embed --dim 3 --seed 2", LINKAGE.join("\n"));
    const embedding = embed(LINKAGE, { dim: 3, seed: 2, labels: "abcde" });
    assert.deepEqual(embedding, {
        points: pointsOf(written),
        labels: [..."abcde"],
        distortion: written.distortion,
        inputDistortion: written.input_distortion,
        lowerBound: written.lower_bound,
    });
});

test("any distances give the command's bits, and the distortion that is claimed", () => {
    const given = distances(PLACES);
    assert.throws(() => embed(given), /metric: true.*repair: true/);
    const { points, distortion } = embed(given, { metric: true });
    assert.deepEqual(points, pointsOf(command("embed --metric", given.join("\n"))));
    const stretch = distances(points).flat().map((d, i) => d / given.flat()[i]).filter(Boolean);
    near(Math.max(...stretch) / Math.min(...stretch), distortion);
    const condensed = Float64Array.from(given.flatMap((row, i) => row.slice(i + 1)));
    assert.deepEqual(embed(condensed, { metric: true }).points, points);
    const repaired = embed(given, { repair: true });
    assert(repaired.inputDistortion > repaired.distortion);
});

test("the leaves of a hierarchy with branch lengths get their points", () => {
    const pair = { length: 2, children: [{ name: "ash", length: 1 }, { name: "elm", length: 1 }] };
    const root = hierarchy({ children: [pair, { name: "fir", length: 3 }] });
    const { points, labels } = embed(root);
    assert.deepEqual(points, pointsOf(command("embed", "((ash:1,elm:1):2,fir:3);")));
    assert.deepEqual(labels, ["ash", "elm", "fir"]);
    assert.deepEqual(root.leaves().map((leaf) => Object(leaf).point), points);
    assert.throws(() => embed(root, { length: (node) => node.data.span }), /length/);
});

test("bad input throws an error that names the cause", () => {
    assert.throws(() => embed([[0, 1, 2, 2], [2, 3, 1.8, 3]]), /row 2/);
    assert.throws(() => embed([[0, 1], [1]]), /row 2 has 1 entries/);
    assert.throws(() => embed([1, 2]), /2 distances/);
    assert.throws(() => embed(Object([null])), /nan|number/i);
    assert.throws(() => embed([1], { labels: ["a"] }), /1 labels for 2 points/);
    assert.throws(() => embed([1], { dim: 1 }), /dim/);
    assert.throws(() => embed([1], Object({ dims: 3 })), /no option "dims"/);
    assert.throws(() => embed(Object("(a:1,b:1);").valueOf()), /takes a linkage/);
});
