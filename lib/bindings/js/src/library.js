// The C library: its one instance, and how values cross into its memory and back.
import { fromText } from "./text_form.js";
import compiled from "./wasm.js";

/**
 * @typedef {(...words: (number | bigint)[]) => number} CFunction
 * @typedef {Record<string, CFunction> & { memory: WebAssembly.Memory }} Library
 */

export const ERROR_ARGUMENT = 1;
export const ERROR_INPUT = 2;
const ERROR_MEMORY = 3;

export class FatpartError extends Error {
    name = "FatpartError";

    /**
     * @param {string} message
     * @param {number} status
     */
    constructor(message, status = ERROR_ARGUMENT) {
        super(message);
        this.status = status;
    }
}

/** @type {Library | undefined} */
let instance;

/** Compiles the library on first use, so that importing the package costs nothing. */
export function library() {
    if (!instance) {
        // libc's snprintf() is linked with its streams, which the library never uses.
        const unused = () => {
            throw new Error("fatpart has no files");
        };
        const wasi_snapshot_preview1 = { fd_close: unused, fd_seek: unused, fd_write: unused };
        const module = new WebAssembly.Module(fromText(compiled));
        const { exports } = new WebAssembly.Instance(module, { wasi_snapshot_preview1 });
        instance = /** @type {Library} */ (exports);
        instance._initialize();
    }
    return instance;
}

// Addresses past 2 GiB arrive as negative numbers, hence each `>>> 0`. A view of the memory is good
// only until the next call, which may move it.

/**
 * @template View
 * @param {new (buffer: ArrayBuffer, offset: number, count: number) => View} Type
 * @param {number} address
 * @param {number} count
 */
export function view(Type, address, count) {
    return new Type(library().memory.buffer, address >>> 0, count);
}

/** @param {number} address of a C string */
export function textAt(address) {
    const bytes = new Uint8Array(library().memory.buffer, address >>> 0);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
}

/**
 * The number of a method, from the library's own list.
 * @param {string} name
 * @param {CFunction} nameOf
 */
export function methodNumber(name, nameOf) {
    const names = [];
    while (nameOf(names.length + 1)) {
        names.push(textAt(nameOf(names.length + 1)));
    }
    if (!names.includes(name)) {
        throw new FatpartError(`there is no method "${name}"; there are: ${names.join(", ")}`);
    }
    return names.indexOf(name) + 1;
}

/** A context, and whatever is made with it, which is all freed at once. */
export class Scope {
    /** @type {[number, CFunction][]} */
    #owned = [];
    c = library();

    constructor() {
        this.out = this.allocate(4);
        if (this.c.fatpart_context_create(this.out) !== 0) {
            throw new FatpartError("out of memory", ERROR_MEMORY);
        }
        this.ctx = this.#own(view(Uint32Array, this.out, 1)[0], this.c.fatpart_context_free);
    }

    /**
     * Runs `work` in a scope that ends with it.
     * @template Result
     * @param {(scope: Scope) => Result} work
     */
    static run(work) {
        const scope = new Scope();
        try {
            return work(scope);
        } finally {
            scope.free();
        }
    }

    free() {
        this.#owned.splice(0).forEach(([address, free]) => free(address));
    }

    /**
     * @param {number} address
     * @param {CFunction} free
     */
    #own(address, free) {
        this.#owned.push([address, free]);
        return address;
    }

    /** @param {number} size in bytes */
    allocate(size) {
        const address = size < 2 ** 32 ? this.c.malloc(Math.max(size, 1)) >>> 0 : 0;
        if (address === 0) {
            throw new FatpartError("out of memory", ERROR_MEMORY);
        }
        return this.#own(address, this.c.free);
    }

    /** @param {Uint8Array | Int32Array | Uint32Array | Float64Array} array */
    copy({ buffer, byteOffset, byteLength }) {
        const address = this.allocate(byteLength);
        view(Uint8Array, address, byteLength).set(new Uint8Array(buffer, byteOffset, byteLength));
        return address;
    }

    /**
     * Makes an array of C strings.
     * @param {ArrayLike<unknown>} labels
     */
    texts(labels) {
        const clean = Array.from(labels, (label) => String(label ?? "").replaceAll("\0", "\ufffd"));
        const bytes = new TextEncoder().encode(`${clean.join("\0")}\0`);
        const start = this.copy(bytes);
        const addresses = new Uint32Array(labels.length);
        for (let i = 0, at = 0; i < labels.length; i++, at = bytes.indexOf(0, at) + 1) {
            addresses[i] = start + at;
        }
        return this.copy(addresses);
    }

    /**
     * Throws unless a call succeeded.
     * @param {number} status
     * @param {string} [problem] the message, for a call that takes no context
     */
    check(status, problem) {
        if (status !== 0) {
            const message = problem ?? textAt(this.c.fatpart_context_error(this.ctx));
            throw new FatpartError(message || textAt(this.c.fatpart_status_text(status)), status);
        }
    }

    /**
     * Calls `make(ctx, ...words, &handle)`, and returns the handle.
     * @param {CFunction} make
     * @param {number[]} words
     * @param {CFunction | null} free or null if the handle is to outlive the scope
     */
    make(make, words, free) {
        this.check(make(this.ctx, ...words, this.out));
        const [handle] = view(Uint32Array, this.out, 1);
        return free ? this.#own(handle, free) : handle;
    }

    /** @param {{ seed?: number, effort?: number, aspectLimit?: number }} settings */
    options({ seed = 0, effort = 1, aspectLimit = 0 }) {
        const { c } = this;
        if (!Number.isSafeInteger(seed) || seed < 0) {
            throw new FatpartError(`the seed is ${seed}; it must be a whole number, not negative`);
        }
        const options = this.make(c.fatpart_options_create, [], c.fatpart_options_free);
        this.check(c.fatpart_options_set_seed(options, BigInt(seed)));
        this.check(
            c.fatpart_options_set_effort(options, effort),
            `the effort is ${effort}; it must be above 0 and at most 1000`,
        );
        this.check(
            c.fatpart_options_set_aspect_limit(options, aspectLimit),
            `the aspect limit is ${aspectLimit}; it must be at least 1`,
        );
        return options;
    }
}
