/* Numbers and names as people read them, and the elements that hold them. Users' text reaches the
 * page only as text nodes. */

const PLAIN = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });
const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const EXACT = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 12 });
const LEAST_SHARE = 1e-4;

/**
 * @param {number} value
 * @param {number} digits
 */
function exponential(value, digits) {
    const isPlain = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e15);
    return isPlain ? null : Number(value.toPrecision(digits)).toExponential();
}

/** @param {number} value */
export function figure(value) {
    return exponential(value, 3) ?? (value < 1000 ? PLAIN : WHOLE).format(value);
}

/**
 * To some significant digits, or all whole ones. Four digits have no comma: they may be a year.
 * @param {number} value
 * @param {number} digits
 */
export function signedFigure(value, digits = 12) {
    const rounded =
        Math.abs(value) < 10 ** digits ? Number(value.toPrecision(digits)) : Math.round(value);
    const format = Math.abs(rounded) < 1e12 ? EXACT : WHOLE;
    return (
        exponential(value, digits) ??
        (Math.abs(rounded) < 1e4 ? String(rounded) : format.format(rounded))
    );
}

/**
 * As in the SVG: "4,510", "31.8k", "1.38B", "1.5 MiB".
 * @param {number} value
 * @param {boolean} bytes
 */
export function amount(value, bytes) {
    const suffixes = bytes
        ? [" B", " KiB", " MiB", " GiB", " TiB", " PiB"]
        : ["", "k", "M", "B", "T"];
    const base = bytes ? 1024 : 1000;
    const step = suffixes.findIndex((_, power) => value / base ** power < base - 0.5);
    const plain = step < 0 || (!bytes && value < 9999.5);
    return plain ? figure(value) + suffixes[0] : figure(value / base ** step) + suffixes[step];
}

/**
 * An amount, and then all its digits if it hides some.
 * @param {number} value
 * @param {boolean} bytes
 */
export function exactAmount(value, bytes) {
    const digits = exponential(value, 12) ?? (value < 1e12 ? EXACT : WHOLE).format(value);
    const [short, exact] = [amount(value, bytes), digits + (bytes ? " B" : "")];
    return short === exact ? short : `${short} (${exact})`;
}

/** @param {number} share */
export function percentage(share) {
    return share > 0 && share < LEAST_SHARE ? "<0.01%" : `${figure(100 * share)}%`;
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

/**
 * Keeps a name that runs from right to left from drawing in the numbers beside it.
 * @param {string} name
 */
export function isolated(name) {
    return /[\u0590-\u08ff\ufb1d-\ufefc]/.test(name) ? `\u2068${name}\u2069` : name;
}

export function isDark() {
    return document.documentElement.classList.contains("dark");
}

export function prefersStill() {
    return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/** @param {string} name */
export function themeColor(name) {
    return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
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
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function shape(tag, attributes, ...children) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) {
        made.setAttribute(name, String(value));
    }
    made.append(...children);
    return made;
}

let leastDensity = 0;

/** From now on, pens are fine enough for print. */
export function sharpenPens() {
    leastDensity = 2;
}

/**
 * Makes a canvas with the stage's size, and returns a pen that draws on it in CSS pixels.
 * @param {{ clientWidth: number, clientHeight: number }} stage
 */
export function newPen(stage) {
    const density = Math.max(devicePixelRatio, leastDensity);
    const canvas = element("canvas");
    canvas.width = Math.max(stage.clientWidth * density, 1);
    canvas.height = Math.max(stage.clientHeight * density, 1);
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    pen.scale(density, density);
    pen.lineJoin = pen.lineCap = "round";
    return pen;
}
