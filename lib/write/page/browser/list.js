/* The list beside the picture. It reaches what is too small to click, and it is the page for
 * keyboards and screen readers. */
import { amount, byId, element, exactAmount, percentage } from "./text.js";
import { data, depths, folderOf, nameOf, weights } from "./tree.js";

const ROWS_AT_ONCE = 100;

export class List {
    box = byId("list");
    /** @type {number[]} */
    nodes = [];
    top = 0;
    isSearch = false;
    current = -1;
    /** Asking the box would make the browser lay the page out. */
    isScrolled = false;

    /** @param {(node: number) => string} colorOf */
    constructor(colorOf) {
        this.colorOf = colorOf;
        this.box.addEventListener("scroll", () => {
            this.isScrolled = this.box.scrollTop > 0;
            if (this.box.scrollTop + 2 * this.box.clientHeight > this.box.scrollHeight) {
                this.extend();
            }
        });
    }

    /**
     * @param {number[]} nodes
     * @param {number} top The node that shares and paths are relative to.
     * @param {boolean} isSearch
     * @param {number} current A node to set off.
     */
    show(nodes, top, isSearch, current) {
        const isSameList = top === this.top && !isSearch && !this.isSearch;
        Object.assign(this, { nodes, top, isSearch, current });
        if (!isSameList && this.isScrolled) {
            this.box.scrollTop = 0;
        }
        this.box.replaceChildren();
        this.extend();
        const row = /** @type {HTMLElement?} */ (this.box.querySelector("[aria-current=true]"));
        if (row) {
            const { scrollTop, clientHeight, offsetTop } = this.box;
            const place = row.offsetTop - offsetTop;
            this.box.scrollTop = Math.min(
                Math.max(scrollTop, place + row.offsetHeight - clientHeight),
                place,
            );
        }
    }

    extend() {
        const shown = this.box.childElementCount;
        this.box.append(
            ...this.nodes.slice(shown, shown + ROWS_AT_ONCE).map((node) => this.row(node)),
        );
    }

    /** @param {number} node */
    row(node) {
        const share = weights[node] / weights[this.top];
        const folder = folderOf(node, depths[this.top] + 1);
        const bar = element("i");
        bar.style.width = `${100 * share}%`;
        bar.style.background = this.colorOf(node);
        const row = element(
            "button",
            element("bdi", nameOf(node)),
            element("span", amount(weights[node], data.bytes)),
            element("span", percentage(share)),
            element("small", folder),
            this.isSearch ? "" : bar,
        );
        row.value = String(node);
        row.title = `${folderOf(node)}${nameOf(node)}\n${exactAmount(weights[node], data.bytes)}`;
        row.ariaCurrent = String(node === this.current);
        row.tabIndex = node === this.nodes[0] ? 0 : -1;
        return row;
    }

    /** @param {number} step */
    move(step) {
        const at = [...this.box.children].findIndex((row) => row === document.activeElement);
        if (at + step >= this.box.childElementCount) {
            this.extend();
        }
        this.choose(at < 0 ? 0 : Math.max(at + step, 0));
    }

    /** @param {number} index */
    choose(index) {
        /** @type {HTMLElement | undefined} */ (this.box.children[index])?.focus();
    }
}
