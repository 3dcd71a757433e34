/* Everything round the picture: breadcrumbs, list, search, tooltip, theme, keys and history. */
import { List } from "./list.js";
import { byId, counted, element } from "./text.js";
import { branchesOf, depths, folderOf, isLeaf, lineage, nameOf, nodeCount } from "./tree.js";
import { parents, search, weights } from "./tree.js";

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
 */

const MOST_CRUMBS = 7;

export function isDark() {
    return document.documentElement.classList.contains("dark");
}

/** @param {string} name */
export function themeColor(name) {
    return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** @param {EventTarget | null} target */
function nodeOfButton(target) {
    return Number((target instanceof Element && target.closest("button")?.value) || -1);
}

export class Shell {
    focus = -1;
    field = /** @type {HTMLInputElement} */ (byId("search"));
    tooltip = byId("tooltip");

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

    followAddress() {
        const node = Number(location.hash.slice(1));
        this.show(Number.isInteger(node) && node > 0 && node < nodeCount ? node : 0);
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
        this.field.addEventListener("input", () => this.fillList());
        addEventListener("keydown", (event) => this.press(event));
        addEventListener("hashchange", () => this.followAddress());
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
        };
        const typing = event.target === this.field;
        const action = everywhere[event.key] ?? (typing ? undefined : unlessTyping[event.key]);
        const modified = event.ctrlKey || event.metaKey || event.altKey || event.isComposing;
        const clicks = event.key === "Enter" && event.target === byId("theme");
        if (action && !modified && !clicks && !event.defaultPrevented) {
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

    endSearch() {
        this.field.value = "";
        this.field.blur();
        this.fillList();
    }

    /**
     * Goes to a node that was chosen by name, which ends any search.
     * @param {number} node
     */
    pick(node) {
        if (node >= 0) {
            this.endSearch();
            this.go(node);
        }
    }

    /** @param {number} node */
    go(node) {
        if (node === this.focus) {
            this.view.zoom(node);
            return;
        }
        this.show(node);
        location.hash = String(node);
    }

    /** @param {number} node */
    show(node) {
        if (node !== this.focus) {
            this.focus = node;
            this.tooltip.hidden = true;
            this.view.zoom(node);
            this.fillCrumbs();
            this.fillList();
        }
    }

    fillCrumbs() {
        const parts = lineage(this.focus, MOST_CRUMBS).flatMap((node, index) => {
            const crumb = element("button", nameOf(node));
            crumb.value = String(node);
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
            byId("status").textContent = counted(found.length, "match", "matches");
            this.list.show(found, 0, true);
        } else {
            const empty = isLeaf(this.focus) || weights[this.focus] === 0;
            byId("status").textContent = this.view.describe(this.focus);
            this.list.show(
                empty ? [] : branchesOf(this.focus, this.view.trunkShare),
                this.focus,
                false,
            );
        }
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
            element("b", nameOf(node)),
            element("div", this.view.describe(node)),
        );
        const gap = 16;
        const { offsetWidth: width, offsetHeight: height } = this.tooltip;
        const x = Math.max(Math.min(at.clientX + gap, innerWidth - width - 4), 0);
        const y = at.clientY + (at.clientY + gap + height > innerHeight ? -gap - height : gap);
        this.tooltip.style.translate = `${x}px ${y}px`;
    }
}
