/* Saves the view as a PNG, with a heading and the legend. */
import { byId, element, newPen, sharpenPens, themeColor } from "./text.js";

const HEADING_HEIGHT = 36;
const SNAPSHOT_MARGIN = 12;

/**
 * @param {Element} part A canvas or an svg that covers the stage.
 * @param {HTMLElement} stage
 */
async function imageOf(part, stage) {
    if (part instanceof HTMLCanvasElement) {
        return part;
    }
    const copy = /** @type {Element} */ (part.cloneNode(true));
    copy.setAttribute("width", String(stage.clientWidth));
    copy.setAttribute("height", String(stage.clientHeight));
    // An image has no style sheet, and without one the outline of a cell is filled with black.
    const copiedMarks = copy.querySelectorAll("path");
    part.querySelectorAll(".marker path").forEach((mark, index) => {
        const style = getComputedStyle(mark);
        for (const name of ["fill", "stroke", "stroke-width", "stroke-linejoin"]) {
            copiedMarks[index].setAttribute(name, style.getPropertyValue(name));
        }
    });
    const image = new Image();
    const text = new XMLSerializer().serializeToString(copy).replace(/[\ufffe\uffff]/g, "\ufffd");
    image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
    await image.decode();
    return image;
}

/**
 * Copies the keys from where the page has them.
 * @param {CanvasRenderingContext2D} pen
 * @param {HTMLElement} stage
 */
function drawLegend(pen, stage) {
    const origin = stage.getBoundingClientRect();
    pen.textAlign = "center";
    for (const key of byId("legend").querySelectorAll(".key")) {
        const { left, top, width, height } = key.getBoundingClientRect();
        const [x, y] = [left - origin.left, top - origin.top + HEADING_HEIGHT];
        const style = getComputedStyle(key);
        pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
        pen.fillStyle = style.backgroundColor;
        pen.fillRect(x, y, width, height);
        pen.fillStyle = style.color;
        pen.fillText(key.textContent ?? "", x + width / 2, y + height / 2, width);
    }
}

/**
 * @param {string} title
 * @param {string} remark
 * @param {() => void} redraw
 */
export async function saveSnapshot(title, remark, redraw) {
    const stage = byId("stage");
    sharpenPens();
    redraw();
    do {
        await new Promise(requestAnimationFrame);
    } while (document.querySelector("[aria-busy=true]"));
    const { clientWidth, clientHeight } = stage;
    const parts = [...stage.querySelectorAll("canvas, .layer svg")];
    const images = await Promise.all(parts.map((part) => imageOf(part, stage)));
    const height = HEADING_HEIGHT + clientHeight + byId("legend").offsetHeight;
    const pen = newPen({ clientWidth, clientHeight: height });
    pen.fillStyle = themeColor("paper");
    pen.fillRect(0, 0, clientWidth, height);
    images.forEach((image) => pen.drawImage(image, 0, HEADING_HEIGHT, clientWidth, clientHeight));

    const room = clientWidth - 2 * SNAPSHOT_MARGIN;
    const y = (HEADING_HEIGHT + SNAPSHOT_MARGIN) / 2;
    pen.textBaseline = "middle";
    pen.font = "bold 16px system-ui, Arial, sans-serif";
    pen.fillStyle = themeColor("ink");
    const width = Math.min(pen.measureText(title).width, 0.6 * room) + SNAPSHOT_MARGIN;
    pen.fillText(title, SNAPSHOT_MARGIN, y, 0.6 * room);
    pen.font = "13px system-ui, Arial, sans-serif";
    pen.fillStyle = themeColor("faint");
    pen.fillText(remark, SNAPSHOT_MARGIN + width, y, room - width);
    drawLegend(pen, stage);

    const link = element("a");
    link.download = `${title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(-80)}.png`;
    link.href = pen.canvas.toDataURL();
    link.click();
}
