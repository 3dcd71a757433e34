// Compiles the C library to WebAssembly, and writes it to src/wasm.js. `npm pack` runs this.
// WASM_CC names another compiler than `clang`, such as the WASI SDK's.
import { execFile } from "node:child_process";
import { copyFile, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { availableParallelism, tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { toText } from "./src/text_form.js";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "../../..");

/** The subjects of lib/ that the package uses. */
const SUBJECTS = ["base", "kernel", "tree", "boxes", "partition", "metric", "embedding"];

/** The folders that are optimised for speed. The rest is for size, and is no slower for it. */
const HOT = ["kernel", "search", "round", "stretch", "refined"];

/** pkgconfig/flags.cmake gives the reasons for those that start with -f. */
const FLAGS = `-std=c11 -D_DEFAULT_SOURCE -Iinclude -Ilib -msimd128 -mbulk-memory
    -mnontrapping-fptoint -ffp-contract=off -fno-math-errno -fno-trapping-math
    -fno-tree-slp-vectorize`.split(/\s+/);

/** No -O here: clang would then run binaryen, whose older releases break on SIMD. */
const LINK_FLAGS = ["-mexec-model=reactor", "-Wl,--strip-all,--stack-first,-z,stack-size=1048576"];

const NEEDS = `The build needs clang, its linker and a C library for WebAssembly. On Debian 12:
    apt-get install clang lld wasi-libc libclang-rt-14-dev-wasm32`;

/** @param {string[]} words */
async function clang(...words) {
    const compiler = process.env.WASM_CC ?? "clang";
    try {
        await promisify(execFile)(compiler, ["--target=wasm32-wasi", ...words], { cwd: root });
    } catch (error) {
        throw new Error(`${/** @type {Error} */ (error).message}\n${NEEDS}`);
    }
}

async function checkedVersion() {
    const { version } = JSON.parse(await readFile(join(here, "package.json"), "utf8"));
    const project = await readFile(join(root, "CMakeLists.txt"), "utf8");
    if (!project.includes(`project(fatpart VERSION ${version} `)) {
        throw new Error(`package.json has the version ${version}, and CMakeLists.txt another`);
    }
    return version;
}

/**
 * Returns the object files.
 * @param {string} folder
 */
async function compile(folder) {
    const version = `-DFP_VERSION="${await checkedVersion()}"`;
    const jobs = [];
    for (const subject of SUBJECTS) {
        const names = await readdir(join(root, "lib", subject), { recursive: true });
        for (const name of names.filter((file) => file.endsWith(".c")).sort()) {
            const file = join("lib", subject, name);
            const level = HOT.includes(basename(dirname(file))) ? "-O2" : "-Oz";
            jobs.push([level, file, "-o", join(folder, `${jobs.length}.o`)]);
        }
    }
    const queue = jobs.values();
    const work = async () => {
        for (const job of queue) {
            await clang(...FLAGS, version, "-c", ...job);
        }
    };
    await Promise.all(Array.from({ length: availableParallelism() }, work));
    return jobs.map((job) => job[3]);
}

/** The functions that the package's source names. The linker leaves the rest of the library out. */
async function usedFunctions() {
    const used = new Set(["malloc", "free"]);
    for (const name of (await readdir(join(here, "src"))).filter((file) => file !== "wasm.js")) {
        const source = await readFile(join(here, "src", name), "utf8");
        source.match(/\bfatpart_\w+/g)?.forEach((found) => used.add(found));
    }
    return [...used].sort();
}

const folder = await mkdtemp(join(tmpdir(), "fatpart-"));
try {
    const exports = (await usedFunctions()).map((name) => `-Wl,--export=${name}`);
    const module = join(folder, "fatpart.wasm");
    await clang(...LINK_FLAGS, ...exports, ...(await compile(folder)), "-o", module);
    const source = `// Made by build.mjs.\nexport default "${toText(await readFile(module))}";\n`;
    await writeFile(join(here, "src/wasm.js"), source);
    await copyFile(join(root, "LICENSE"), join(here, "LICENSE"));
} catch (error) {
    console.error(/** @type {Error} */ (error).message);
    process.exitCode = 1;
} finally {
    await rm(folder, { recursive: true, maxRetries: 3 });
}
