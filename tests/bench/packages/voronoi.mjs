// Times the package's voronoiTreemap() beside d3's on one hierarchy, and weighs the package.
//
//     node voronoi.mjs TREE    # the command's JSON
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { stratify } from "d3-hierarchy";
import { voronoiTreemap } from "../../../lib/bindings/js/src/index.js";

const LEAST_SPEED = 8;
const MOST_BYTES = 160_000;
const SIDE = 1000;

/** @type {{ id: number, parent: number, weight: number, own: number }[]} */
const nodes = JSON.parse(readFileSync(process.argv[2], "utf8")).nodes;

/**
 * Returns processor seconds, with those of compiling the code. d3 throws on a node of weight 0.
 * @param {typeof voronoiTreemap} make
 */
function time(make) {
    const root = stratify()(
        nodes
            .filter((node) => node.weight > 0)
            .map(({ id, parent, own }) => ({ id, parentId: parent < 0 ? null : parent, own })),
    ).sum((row) => Object(row).own);
    let state = 1; // of Park and Miller's generator
    const random = () => (state = (state * 16807) % 2147483647) / 2147483647;
    const started = process.cpuUsage();
    make().size([SIDE, SIDE]).prng(random)(root);
    const { user, system } = process.cpuUsage(started);
    return (user + system) / 1e6;
}

const source = new URL("../../../lib/bindings/js/src/", import.meta.url);
const files = readdirSync(source).filter((name) => name.endsWith(".js"));
const bytes = gzipSync(Buffer.concat(files.map((name) => readFileSync(new URL(name, source)))));
const [first, second] = [time(voronoiTreemap), time(voronoiTreemap)];
const theirs = time(createRequire(import.meta.url)("d3-voronoi-treemap").voronoiTreemap);

/**
 * @param {string} name
 * @param {string} figure
 * @param {string} target
 * @param {boolean} met
 */
const row = (name, figure, target, met) =>
    console.log(`| ${name} | ${figure} | ${target} | ${met ? "met" : "MISSED"} |`);

console.log(`\nd3-voronoi-treemap takes ${theirs.toFixed(1)} s for ${nodes.length} nodes.\n`);
console.log("| | Measured | Target | |\n|---|--:|--:|---|");
for (const [call, seconds] of Object.entries({ first, second })) {
    const speed = theirs / seconds;
    row(`speed over d3's, ${call} call`, speed.toFixed(1), `${LEAST_SPEED}`, speed >= LEAST_SPEED);
}
row("bytes of all code, gzipped", `${bytes.length}`, `${MOST_BYTES}`, bytes.length <= MOST_BYTES);
