/* Numbers and names as people read them, and the elements that hold them. Users' text reaches the
 * page only as text nodes. */

const PLAIN = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });

/** @param {number} value */
export function figure(value) {
    if (value !== 0 && (value < 1e-4 || value >= 1e15)) {
        return Number(value.toPrecision(3)).toExponential();
    }
    return (value < 1000 ? PLAIN : WHOLE).format(value);
}

/**
 * As in the SVG: "4,510", "31.8k", "1.5 MiB".
 * @param {number} value
 * @param {boolean} bytes
 */
export function amount(value, bytes) {
    const suffixes = bytes
        ? [" B", " KiB", " MiB", " GiB", " TiB", " PiB"]
        : ["", "k", "M", "G", "T"];
    const base = bytes ? 1024 : 1000;
    const step = suffixes.findIndex((_, power) => value / base ** power < base - 0.5);
    const plain = step < 0 || (!bytes && value < 9999.5);
    return plain ? figure(value) + suffixes[0] : figure(value / base ** step) + suffixes[step];
}

/** @param {number} share */
export function percentage(share) {
    return `${figure(100 * share)}%`;
}

/**
 * @param {number} count
 * @param {string} one
 * @param {string} many
 */
export function counted(count, one, many) {
    return `${WHOLE.format(count)} ${count === 1 ? one : many}`;
}

/**
 * Cuts a very long label, shows its controls, and trims stacks of marks that would leave the line.
 * @param {string} label
 */
export function readable(label) {
    const mostCharacters = 300;
    const characters = [...label.slice(0, 2 * mostCharacters + 1)];
    return (
        characters.slice(0, mostCharacters).join("") + (characters[mostCharacters] ? "\u2026" : "")
    )
        .replace(/\s+/g, " ")
        .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (control) =>
            control < " " ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : "\ufffd",
        )
        .replace(/(\p{Mn}{3})\p{Mn}+/gu, "$1")
        .trim();
}

/** @param {string} id */
export function byId(id) {
    return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {(Node | string)[]} children
 */
export function element(tag, ...children) {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
}

/**
 * Makes a canvas with the stage's size, and returns a pen that draws on it in CSS pixels.
 * @param {HTMLElement} stage
 */
export function newPen(stage) {
    const canvas = element("canvas");
    canvas.width = Math.max(stage.clientWidth * devicePixelRatio, 1);
    canvas.height = Math.max(stage.clientHeight * devicePixelRatio, 1);
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.lineJoin = pen.lineCap = "round";
    return pen;
}
