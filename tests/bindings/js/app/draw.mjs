// A user's code: run copies this folder out of the checkout, and installs the package in it.
import { hierarchy } from "d3-hierarchy";
import { treemap } from "fatpart";

/** @param {{ value?: number }} data */
export function draw(data) {
    const root = treemap().size([960, 600]).padding(2)(hierarchy(data).sum((d) => d.value ?? 0));
    const cells = root.leaves().map((leaf) => `<polygon points="${leaf.polygon}"></polygon>`);
    return `<svg width="960" height="600">${cells.join("")}</svg>`;
}
