// The treemap benchmark. tests/bench/run builds what it needs, starts it, and explains its options.
//
//     node main.mjs BUILD SECTION... [OPTION...]
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Bench, OURS, PEERS } from "./bench.mjs";
import { RULE } from "./contender.mjs";
import { SMALLEST_SHARE } from "./judge.mjs";
import { SECTIONS } from "./sections.mjs";

/** @param {string} scratch */
async function main(scratch) {
    const { values, positionals } = parseArgs({
        allowPositionals: true,
        options: {
            tree: { type: "string", multiple: true },
            methods: { type: "string" },
            cpu: { type: "boolean", default: false },
        },
    });
    const [build, ...sections] = positionals;
    const every = [...OURS, ...PEERS];
    const methods = values.methods?.split(",") ?? every;
    const unknown = methods.find((method) => !every.includes(method));
    if (unknown !== undefined) {
        throw new Error(`there is no method "${unknown}"; choose among ${every.join(", ")}`);
    }

    console.log(`${cpus()[0].model}, ${cpus().length} cores; Node.js ${process.version}
Time:   ${values.cpu ? "processor" : "elapsed"}; ${RULE}.
        Ours is from parent arrays to the partition; squarify's is sum, sort and layout at ratio 1.
Peak:   resident memory of the whole process, input included.
Error:  of a cell's area, relative, over the cells with at least ${SMALLEST_SHARE} of the whole.`);

    const programs = join(build, "tests", "bench");
    const bench = new Bench({ programs, scratch, methods, cpu: values.cpu });
    for (const section of sections) {
        console.log(`\n== ${section}`);
        await SECTIONS[section](bench, values.tree);
    }
    bench.printTargets();
}

const scratch = mkdtempSync(join(tmpdir(), "fatpart-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));
process.on("SIGINT", () => process.exit(130));
await main(scratch).catch((error) => {
    console.error(`error: ${error.message}`);
    process.exitCode = 1;
});
