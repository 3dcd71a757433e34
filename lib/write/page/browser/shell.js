/* Everything round the picture: breadcrumbs, list, search, tooltip, theme, keys and history. */
import { addressOf, hashOf } from "./address.js";
import { List } from "./list.js";
import { search, totalOf } from "./search.js";
import { saveSnapshot } from "./snapshot.js";
import { amount, byId, counted, element, isDark, isolated, percentage, readable } from "./text.js";
import { Timeline } from "./timeline.js";
import { branchesOf, data, depths, folderOf, isGroup, lineage, nameOf } from "./tree.js";
import { parents, step, weights } from "./tree.js";

/**
 * @typedef {object} View A map or an embedding.
 * @property {number} trunkShare A node with more of the view than this is split into its children.
 * @property {(node: number) => void} zoom Brings a node into view.
 * @property {() => void} redraw Follows a change of size or theme.
 * @property {(node: number) => void} point Marks a node, or none for -1.
 * @property {(nodes: number[] | null) => void} highlight Marks what a search found.
 * @property {(node: number) => string} colorOf
 * @property {(node: number) => string} describe
 * @property {(node: number) => number} above Where zooming out leads.
 * @property {(step: number, duration: number) => Promise<void>} [showStep]
 */

const MOST_CRUMBS = 7;

/** @param {EventTarget | null} target */
function nodeOfButton(target) {
    return Number((target instanceof Element && target.closest("button")?.value) || -1);
}

export class Shell {
    focus = -1;
    field = /** @type {HTMLInputElement} */ (byId("search"));
    tooltip = byId("tooltip");
    /** The address as it was last read or written. */
    hash = "";
    timeline = new Timeline(
        (index, duration) => this.showStep(index, duration),
        () => this.record(false),
    );

    /** @param {View} view */
    constructor(view) {
        this.view = view;
        this.list = new List((node) => view.colorOf(node));
    }

    start() {
        this.followTheme();
        this.listen();
        this.followAddress();
    }

    followTheme() {
        const system = matchMedia("(prefers-color-scheme: dark)");
        const setDark = (/** @type {boolean} */ dark) => {
            document.documentElement.classList.toggle("dark", dark);
            this.view.redraw();
        };
        document.documentElement.classList.toggle("dark", system.matches);
        system.addEventListener("change", () => setDark(system.matches));
        byId("theme").addEventListener("click", () => setDark(!isDark()));
    }

    /** A bookmark of what this page no longer has leads as near as it can, and says so. */
    followAddress() {
        this.hash = location.hash;
        const address = addressOf(this.hash);
        this.field.value = address.query;
        this.timeline.setPlaying(false);
        if (address.step !== step) {
            this.showStep(address.step, 1);
        }
        this.show(address.node);
        const name = isolated(readable(address.lost));
        byId("notice").textContent = `The address names \u201c${name}\u201d, which is not here.`;
        byId("notice").hidden = address.lost === "";
    }

    /** @param {boolean} isNewPlace Whether Back is to undo it. */
    record(isNewPlace) {
        const url = new URL(location.href);
        url.hash = hashOf({ node: this.focus, query: this.field.value.trim(), step });
        this.hash = url.hash;
        byId("notice").hidden = true;
        if (url.hash !== location.hash) {
            location[isNewPlace ? "assign" : "replace"](url);
        }
    }

    /**
     * @param {number} index
     * @param {number} duration
     */
    showStep(index, duration) {
        const arrival = this.view.showStep?.(index, duration);
        this.tooltip.hidden = true;
        this.timeline.follow();
        if (this.focus >= 0) {
            this.fillList();
        }
        return arrival;
    }

    save() {
        const path = lineage(this.focus, 3).map((node) => isolated(nameOf(node)));
        const facts = [byId("time").textContent, this.field.value, byId("status").textContent];
        const remark = facts.filter(Boolean).join(" \u00b7 ").replace("\n", " \u00b7 ");
        saveSnapshot(path.join(" \u203a "), remark, () => this.view.redraw());
    }

    listen() {
        for (const box of [byId("crumbs"), this.list.box]) {
            box.addEventListener("click", (event) => this.pick(nodeOfButton(event.target)));
        }
        for (const type of ["pointerover", "focusin"]) {
            this.list.box.addEventListener(type, (event) =>
                this.view.point(nodeOfButton(event.target)),
            );
        }
        this.list.box.addEventListener("pointerleave", () => this.view.point(-1));
        this.field.addEventListener("input", () => this.setSearch(this.field.value));
        byId("save").addEventListener("click", () => this.save());
        addEventListener("keydown", (event) => this.press(event));
        addEventListener("hashchange", () => location.hash === this.hash || this.followAddress());
        const stage = byId("stage");
        let size = `${stage.clientWidth} ${stage.clientHeight}`;
        new ResizeObserver(() => {
            const earlier = size;
            size = `${stage.clientWidth} ${stage.clientHeight}`;
            if (size !== earlier) {
                this.view.redraw();
            }
        }).observe(stage);
    }

    /** @param {KeyboardEvent} event */
    press(event) {
        const enter = () => this.pick(this.chosen());
        /** @type {Record<string, (() => void) | undefined>} */
        const everywhere = {
            ArrowDown: () => this.list.move(1),
            ArrowUp: () => this.list.move(-1),
            Enter: enter,
            Escape: () => (this.field.value === "" ? this.up() : this.endSearch()),
        };
        /** @type {typeof everywhere} */
        const unlessTyping = {
            ArrowRight: enter,
            ArrowLeft: () => this.up(),
            Backspace: () => this.up(),
            Home: () => this.pick(0),
            "/": () => this.field.focus(),
            " ": data.steps.length > 1 ? () => this.timeline.toggle() : undefined,
        };
        const typing = event.target === this.field;
        const action = everywhere[event.key] ?? (typing ? undefined : unlessTyping[event.key]);
        const modified = event.ctrlKey || event.metaKey || event.altKey || event.isComposing;
        const { target, key } = event;
        const isControl = target instanceof HTMLButtonElement && target.value === "";
        const isNative = isControl
            ? key === "Enter" || key === " "
            : target === this.timeline.slider && /^Arrow|^Home/.test(key);
        if (action && !modified && !isNative && !event.defaultPrevented) {
            event.preventDefault();
            action();
        }
    }

    /** The node of the button that has the keyboard, or else the first in the list. */
    chosen() {
        const node = nodeOfButton(document.activeElement);
        return node >= 0 ? node : (this.list.nodes[0] ?? -1);
    }

    up() {
        let from = this.focus;
        this.go(from > 0 ? this.view.above(from) : 0);
        const listed = new Set(this.list.nodes);
        while (from > this.focus && !listed.has(from)) {
            from = parents[from];
        }
        this.list.choose(this.list.nodes.indexOf(from));
    }

    /** @param {string} query */
    setSearch(query) {
        this.field.value = query;
        this.fillList();
        this.record(false);
    }

    /** @param {string} query */
    toggleSearch(query) {
        this.setSearch(this.field.value === query ? "" : query);
    }

    endSearch() {
        this.field.blur();
        this.setSearch("");
    }

    /**
     * Goes to a node that was chosen by name, which ends any search. Back returns to that.
     * @param {number} node
     */
    pick(node) {
        if (node >= 0) {
            this.field.value = "";
            this.field.blur();
            this.go(node);
        }
    }

    /** @param {number} node */
    go(node) {
        this.show(node);
        this.record(true);
    }

    /** @param {number} node */
    show(node) {
        this.focus = node;
        this.tooltip.hidden = true;
        this.view.zoom(node);
        this.fillCrumbs();
        this.fillList();
    }

    fillCrumbs() {
        const parts = lineage(this.focus, MOST_CRUMBS).flatMap((node, index) => {
            const crumb = element("button", nameOf(node));
            crumb.value = String(node);
            crumb.dir = "auto";
            const skips = index === 1 && depths[node] > 1;
            return index === 0
                ? [crumb]
                : [element("span", skips ? "\u203a\u2026\u203a" : "\u203a"), crumb];
        });
        byId("crumbs").replaceChildren(...parts);
    }

    fillList() {
        const query = this.field.value.trim();
        const found = query === "" ? null : search(query);
        this.view.highlight(found);
        if (found) {
            const total = totalOf(found);
            const share = `${percentage(total / weights[0])} of all`;
            const sums = found.length > 0 ? [amount(total, data.bytes), share] : [];
            const facts = [counted(found.length, "match", "matches"), ...sums];
            byId("status").textContent = facts.join(" \u00b7 ");
            this.list.show(found, 0, true, -1);
            return;
        }
        let family = this.focus;
        while (family > 0 && !isGroup(family)) {
            family = parents[family];
        }
        byId("status").textContent = this.view.describe(this.focus);
        this.list.show(branchesOf(family, this.view.trunkShare), family, false, this.focus);
    }

    /**
     * Shows a node's tooltip beside the pointer, or hides it for -1.
     * @param {number} node
     * @param {MouseEvent} at
     */
    tell(node, at) {
        this.tooltip.hidden = node < 0;
        if (node < 0) {
            return;
        }
        this.tooltip.dataset.node = String(node);
        this.tooltip.replaceChildren(
            element("small", folderOf(node)),
            element("b", element("bdi", nameOf(node))),
            element("div", this.view.describe(node)),
        );
        const gap = 16;
        const { offsetWidth: width, offsetHeight: height } = this.tooltip;
        const x = Math.max(Math.min(at.clientX + gap, innerWidth - width - 4), 0);
        const y = at.clientY + (at.clientY + gap + height > innerHeight ? -gap - height : gap);
        this.tooltip.style.translate = `${x}px ${y}px`;
    }
}
