// These run without a pause, so that no finaliser can help.
import assert from "node:assert/strict";
import { test } from "node:test";
import { circle, embed, treemap, voronoiTreemap } from "../../../lib/bindings/js/src/index.js";
import { library } from "../../../lib/bindings/js/src/library.js";
import { fromText, toText } from "../../../lib/bindings/js/src/text_form.js";
import { flat } from "./support.mjs";

test("a thousand layouts do not grow the library's memory", () => {
    const lasting = treemap().padding(0.01);
    /** @param {number} times */
    function work(times) {
        for (let i = 0; i < times; i++) {
            const root = flat(1, 2, 3 + (i % 10));
            const passing = treemap().padding(0.01);
            passing.labelBox(passing(root));
            passing.locate(0.5, 0.5);
            lasting.update(root);
            voronoiTreemap().clip(circle([0, 0], 1, 8))(root);
            embed([1, 2, 2], { method: "fast" });
            assert.throws(() => treemap()(flat(1, -1)));
        }
        return library().memory.buffer.byteLength;
    }
    const before = work(50);
    assert.equal(work(1000), before);
});

test("every pair of bytes survives the text form, which ends no script", () => {
    const bytes = new Uint8Array(Uint16Array.from({ length: 2 ** 16 }, (_, i) => i).buffer);
    const text = toText(bytes);
    assert.doesNotMatch(text, /[^!-~]|"|<[/!]/);
    assert.deepEqual(fromText(new Function(`return "${text}"`)()), bytes);
});
