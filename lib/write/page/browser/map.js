/* The view of a map: zooming, pointing, and moving through time. */
import { animateZoom, cameraOn, carry, fitted, magnificationOf, moved } from "./camera.js";
import { suitStage } from "./camera.js";
import { aspectOf, cellUnder, cellsAt, isWrapped, isWrapper } from "./cells.js";
import { TRUNK_SHARE, barColorOf, fillLegend } from "./colors.js";
import { followGestures } from "./gestures.js";
import { Glide } from "./glide.js";
import { Layer } from "./layer.js";
import { Marks, matchesUnder } from "./marks.js";
import { Shell } from "./shell.js";
import { byId, exactAmount, figure, isolated, percentage, prefersStill } from "./text.js";
import { readable, signedFigure } from "./text.js";
import { childCounts, data, isGroup, localOf, nameOf, parents, setStep } from "./tree.js";
import { valueOf, weights } from "./tree.js";

/**
 * @typedef {import("./cells.js").Cell} Cell
 * @typedef {import("./gestures.js").Point} Point
 */

/** After this many milliseconds without a gesture, the map is drawn sharp again. */
const REST_TIME = 140;

/** A view that is shrunk to less gives way to the one above. */
const LEAST_MAGNIFICATION = 0.75;

/**
 * A line on a node's colour value, unless it has none to tell.
 * @param {number} node
 */
function describeValue(node) {
    const value = valueOf(node);
    if (data.valueName === undefined || (value === null && isGroup(node))) {
        return "";
    }
    const name = data.valueName && `${isolated(readable(data.valueName))}: `;
    if (typeof value !== "number") {
        return `\n${name}${value === null ? "no value" : isolated(readable(value))}`;
    }
    const number = isGroup(node) ? `${signedFigure(value, 4)} on average` : signedFigure(value);
    return `\n${name}${number}`;
}

/**
 * Takes each caption from its earlier place to its new one.
 * @param {Layer} layer
 * @param {Layer["spots"]} earlier
 * @param {number} duration
 */
function glideCaptions(layer, earlier, duration) {
    for (const group of prefersStill() ? [] : layer.box.querySelectorAll("[data-for]")) {
        const node = Number(group.getAttribute("data-for"));
        const [from, to] = [earlier.get(node), layer.spots.get(node)];
        const way = from && to && [`translate(${from.x - to.x}px, ${from.y - to.y}px)`, "none"];
        group.animate(way ? { transform: way } : { opacity: [0, 0, 1] }, duration);
    }
}

class MapView {
    trunkShare = TRUNK_SHARE;
    stage = byId("stage");
    marks = new Marks(this.stage);
    /** Ahead of the layer's own while a gesture lasts. */
    camera = fitted(0);
    /** @type {Layer | null} */
    layer = null;
    /** @type {Glide | null} */
    glide = null;
    /** @type {number[] | null} */
    found = null;
    /** @type {Cell[] | null} */
    matches = null;
    rest = 0;
    /** @type {Shell} */
    shell = new Shell(this);

    start() {
        followGestures(this);
        if (data.color !== "branch") {
            fillLegend((query) => this.shell.toggleSearch(query));
        }
        suitStage();
        this.shell.start();
    }

    /**
     * Where a click leads: the largest cell at the pointer that is well smaller than the stage,
     * without its wrappers.
     * @param {Cell[]} cells
     */
    targetAmong(cells) {
        const most = (TRUNK_SHARE * weights[this.camera.node]) / magnificationOf(this.camera) ** 2;
        const inner = cells.slice(1);
        return inner.find(({ node }) => weights[node] <= most && !isWrapper(node)) ?? inner.pop();
    }

    /**
     * @param {Point} at
     * @param {MouseEvent} event
     */
    click(at, event) {
        const target = this.targetAmong(cellsAt(this.camera, at.x, at.y));
        return target && !event.shiftKey ? this.shell.go(target.node) : this.shell.up();
    }

    /**
     * @param {Point | null} at
     * @param {MouseEvent} event
     */
    hover(at, event) {
        const cells = at ? cellsAt(this.camera, at.x, at.y) : [];
        const target = this.targetAmong(cells);
        const isStill = !this.glide && this.camera === this.layer?.top;
        this.marks.point(isStill ? target : null, isStill && target ? cells.at(-1) : null);
        const inward = target && (isGroup(target.node) ? "zoom-in" : "pointer");
        this.stage.style.cursor = inward ?? (this.shell.focus > 0 ? "zoom-out" : "");
        this.shell.tell(cells.at(-1)?.node ?? -1, event);
    }

    /** @param {number} node */
    point(node) {
        this.marks.point(node >= 0 ? cellUnder(this.camera, node) : null);
    }

    /**
     * @param {number} dx
     * @param {number} dy
     */
    pan(dx, dy) {
        this.move(moved(this.camera, 1, this.camera, [dx, dy]));
    }

    /**
     * @param {number} factor
     * @param {Point} about
     */
    magnify(factor, about) {
        this.move(moved(this.camera, factor, about));
    }

    /**
     * Moves what is drawn, and draws it anew once the gesture rests. A zoom is not interrupted.
     * @param {Cell} camera
     */
    move(camera) {
        const { layer } = this;
        const gap = Math.hypot(
            camera.x - this.camera.x,
            camera.y - this.camera.y,
            camera.wide - this.camera.wide,
        );
        if (!layer || layer.box.getAnimations().length > 0 || gap < 0.01) {
            return;
        }
        this.camera = camera;
        this.shell.tooltip.hidden = true;
        this.marks.point();
        layer.box.style.transform = this.marks.box.style.transform = carry(layer.top, camera);
        const magnification = magnificationOf(camera);
        if (magnification < LEAST_MAGNIFICATION) {
            this.shell.go(this.above(camera.node));
            return;
        }
        this.stage.ariaBusy = "true";
        clearTimeout(this.rest);
        const resting = magnification < 1 ? fitted(camera.node) : camera;
        this.rest = window.setTimeout(() => this.replace(resting).addCaptions(), REST_TIME);
    }

    /**
     * Returns the new layer, and leaves the earlier one on the stage.
     * @param {Cell} camera
     */
    draw(camera) {
        clearTimeout(this.rest);
        this.stage.ariaBusy = "false";
        this.glide?.stop();
        this.glide = null;
        this.layer?.stop();
        this.camera = camera;
        this.layer = new Layer(this.stage, camera);
        this.marks.box.before(this.layer.box);
        this.marks.box.style.transform = "";
        this.marks.point();
        this.highlight(this.found);
        return this.layer;
    }

    /** @param {Cell} camera */
    replace(camera) {
        this.stage.replaceChildren(this.marks.box);
        return this.draw(camera);
    }

    /** @param {number} node */
    zoom(node) {
        const { layer, camera } = this;
        const next = cameraOn(node, layer && camera);
        if (!layer) {
            this.draw(next).addCaptions();
        } else if (
            next.node !== camera.node ||
            next.wide !== camera.wide ||
            next.x !== camera.x ||
            next.y !== camera.y
        ) {
            animateZoom(layer, camera, this.draw(next));
        } else {
            this.mark();
        }
    }

    redraw() {
        const { layer, stage } = this;
        const isResized = layer?.width !== stage.clientWidth || layer.height !== stage.clientHeight;
        suitStage();
        this.replace(isResized ? cameraOn(this.shell.focus) : this.camera).addCaptions();
    }

    /**
     * Ends when the cells have arrived, or something else has taken over.
     * @param {number} index
     * @param {number} duration
     */
    async showStep(index, duration) {
        const { layer: earlier, camera, shell } = this;
        const from = this.glide?.current ?? earlier?.figures;
        const magnification = magnificationOf(camera);
        setStep(index);
        if (!earlier || !from) {
            return;
        }
        const next = cameraOn(shell.focus);
        const isKept = next.node === camera.node && isGroup(shell.focus) && magnification > 1;
        const layer = this.replace(
            isKept
                ? moved(next, magnification, next, [camera.x - next.x, camera.y - next.y])
                : next,
        );
        const glide = (this.glide = new Glide(this.stage, from, layer.figures, layer.paper));
        layer.box.classList.add("gliding");
        layer.box.append(glide.pen.canvas);
        layer.addCaptions(earlier.spots);
        glideCaptions(layer, earlier.spots, duration);
        this.stage.ariaBusy = "true";
        await glide.run(duration, () => this.mark());
        glide.pen.canvas.remove();
        layer.box.classList.replace("gliding", "arrived");
        if (this.glide === glide) {
            this.glide = null;
            this.stage.ariaBusy = "false";
            this.mark();
        }
    }

    /** @param {number[] | null} found */
    highlight(found) {
        this.found = found;
        this.matches = found && matchesUnder(this.layer?.top ?? this.camera, found);
        this.mark();
    }

    mark() {
        const top = this.layer?.top ?? this.camera;
        const { focus } = this.shell;
        this.marks.show(
            focus > top.node ? cellUnder(top, focus) : null,
            this.matches,
            this.glide?.current,
        );
    }

    /** @param {number} node */
    colorOf(node) {
        return barColorOf(node);
    }

    /** @param {number} node */
    describe(node) {
        if (localOf(node) < 0) {
            return "Absent at this time";
        }
        const shares = [...new Set([this.camera.node, 0])]
            .filter((whole) => whole < node && weights[whole] >= weights[node])
            .map((whole) => {
                const name = whole > 0 ? isolated(nameOf(whole)) : "all";
                return `${percentage(weights[node] / weights[whole])} of ${name}`;
            });
        const aspect =
            data.color === "aspect" && weights[node] > 0
                ? [`aspect ${figure(aspectOf(node))}`]
                : [];
        const facts = [exactAmount(weights[node], data.bytes), ...shares, ...aspect];
        return facts.join(" \u00b7 ") + describeValue(node);
    }

    /**
     * Zooming out to a wrapper would show the same picture, so it goes on to the first real parent.
     * @param {number} node
     */
    above(node) {
        while (isWrapped(node) && childCounts[parents[node]] === 1) {
            node = parents[node];
        }
        return Math.max(parents[node], 0);
    }
}

new MapView().start();
