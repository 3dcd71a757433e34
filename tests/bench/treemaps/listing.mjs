// Trees from a folder, or from nested or ncdu JSON.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

export function saveListing(source, isFile, path) {
    const parents = [];
    const weights = [];
    if (isFile) {
        const visit = (node, parent) => {
            const [own, ...children] = Array.isArray(node) ? node : [node, ...(node.children ?? [])];
            const id = parents.push(parent) - 1;
            weights.push(own.value ?? own.dsize ?? 0);
            children.forEach((child) => visit(child, id));
        };
        const top = JSON.parse(readFileSync(source, "utf8"));
        visit(Array.isArray(top) ? top[3] : top, -1);
    } else {
        const ids = new Map();
        const listing = execFileSync("du", ["-ab0", "."], { cwd: source, maxBuffer: 1e9 });
        for (const line of listing.toString("latin1").split("\0").slice(0, -1).reverse()) {
            const name = line.slice(line.indexOf("\t") + 1);
            const parent = ids.get(dirname(name)) ?? -1;
            ids.set(name, parents.push(parent) - 1);
            weights.push(parseInt(line));
            if (parent >= 0) {
                weights[parent] -= parseInt(line);
            }
        }
    }
    const arrays = [new Float64Array(weights), new Int32Array(parents)];
    writeFileSync(path, Buffer.concat(arrays.map((array) => new Uint8Array(array.buffer))));
}
