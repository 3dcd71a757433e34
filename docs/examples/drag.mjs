// The script of drag.html. Each change of a weight is an update, so the cells keep their places.
import { circle, treemap } from "fatpart";

const HARVEST = {
    "#6bb4fe": { plum: 45, cherry: 70, apricot: 22, peach: 36, damson: 9 },
    "#fb9b53": { orange: 80, lemon: 34, lime: 15, pomelo: 20, kumquat: 7 },
    "#53ab97": { apple: 110, pear: 55, quince: 18, medlar: 8 },
    "#f9e081": { walnut: 40, almond: 28, hazel: 19, pecan: 11 },
};
const PIXELS_TO_DOUBLE = 80;
const [LIGHTEST, HEAVIEST] = [1, 2000];

const svg = /** @type {SVGSVGElement} */ (document.querySelector("svg"));
const layout = treemap().clip(circle([320, 320], 318)).padding([8, 3]);

/**
 * @param {string} tag
 * @param {Element} parent
 */
function add(tag, parent) {
    return parent.appendChild(document.createElementNS(svg.namespaceURI, tag));
}

/**
 * @param {Element} element
 * @param {Record<string, unknown>} attributes
 */
function set(element, attributes) {
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, `${value}`));
}

/**
 * A node needs only `value` and `children`, so this page does without d3.hierarchy().
 * @param {string} name
 * @param {number} value
 * @param {string} fill
 */
function makeLeaf(name, value, fill) {
    const cell = /** @type {SVGElement} */ (add("polygon", svg));
    const leaf = { name, value, cell, caption: add("text", svg), polygon: [] };
    add("title", cell).textContent = name;
    set(cell, { fill, role: "slider", tabindex: 0 });
    set(cell, { "aria-valuemin": LIGHTEST, "aria-valuemax": HEAVIEST });

    /** @param {number} pixels upwards */
    function pull(pixels) {
        const wanted = leaf.value * 2 ** (pixels / PIXELS_TO_DOUBLE);
        leaf.value = Math.min(Math.max(wanted, LIGHTEST), HEAVIEST);
        draw();
    }
    let lastY = 0;
    cell.onpointerdown = (event) => {
        cell.setPointerCapture(event.pointerId);
        lastY = event.clientY;
    };
    cell.onpointermove = (event) => {
        if (cell.hasPointerCapture(event.pointerId)) {
            pull(lastY - event.clientY);
            lastY = event.clientY;
        }
    };
    cell.onkeydown = (event) => {
        if (event.key === "ArrowUp" || event.key === "ArrowDown") {
            event.preventDefault();
            pull(event.key === "ArrowUp" ? 10 : -10);
        }
    };
    return leaf;
}

const groups = Object.entries(HARVEST).map(([fill, weights]) => ({
    value: 0,
    children: Object.entries(weights).map(([name, value]) => makeLeaf(name, value, fill)),
}));
const root = { value: 0, children: groups };

function draw() {
    for (const node of [...groups, root]) {
        node.value = node.children.map((child) => child.value).reduce((sum, value) => sum + value);
    }
    layout.update(root);
    for (const leaf of groups.flatMap((group) => group.children)) {
        const weight = Math.round(leaf.value);
        const text = `${leaf.name} ${weight}`;
        const { x, y, height } = layout.labelBox(leaf, 0.6 * text.length);
        set(leaf.cell, { points: leaf.polygon, "aria-valuenow": weight });
        set(leaf.caption, { x, y, dy: "0.35em", "font-size": Math.min(height, 22) });
        leaf.caption.textContent = text;
    }
}

set(svg.children[0], { points: layout.clip() });
draw();
