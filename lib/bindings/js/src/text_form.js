// The compiled library travels as a string, so that it needs no fetch, no `await` and no help from
// a bundler. Base 64 would cost a third more after gzip, because it hides repeats. Here a byte is
// always the same digit, after a mark for each BASE that it passes.

const MARK = "!".charCodeAt(0);
const ZERO = "#".charCodeAt(0);

/** The digits end at "~". */
const BASE = 92;

/**
 * Returns what stands between the double quotes, which is safe inside a script element too.
 * @param {Uint8Array} bytes
 */
export function toText(bytes) {
    const spell = (/** @type {number} */ byte) =>
        String.fromCharCode(...Array(Math.floor(byte / BASE)).fill(MARK), ZERO + (byte % BASE));
    return Array.from(bytes, spell)
        .join("")
        .replaceAll("\\", "\\\\")
        .replace(/<(?=[/!])/g, "\\x3c");
}

/** @param {string} text */
export function fromText(text) {
    const bytes = new Uint8Array(text.length);
    let count = 0;
    for (let i = 0; i < text.length; i++) {
        const code = text.charCodeAt(i);
        if (code === MARK) {
            bytes[count] += BASE;
        } else {
            bytes[count++] += code - ZERO;
        }
    }
    return bytes.subarray(0, count);
}
