// Inputs for the browser tests.
import { readFileSync } from "node:fs";
import { join } from "node:path";

/** @typedef {{ name: string, value?: number, children?: Tree[] }} Tree */

export const HOSTILE_LABELS = [
    "</script><img src=x onerror=alert(1)>",
    "<!--<script>",
    "]]>",
    "=1+1",
    '"><svg onload=alert(1)>',
    "&amp; ${alert(1)}",
];

export const SHOP = `id,parent,value
shop,,
fruit,shop,
apple,fruit,3072
pear,fruit,1024
tools,shop,
saw,tools,2048
nail,tools,1024
bread,shop,1024
nothing,shop,0
`;

const AWKWARD_LABELS = [
    "WWWWWWWWWWWWWWWW",
    "mmmmmmmmmm MMMMMM",
    "illicit little fritter",
    "a_rather_long_caption_that_goes_on_and_on.tar.gz",
    "A",
    "Three word label",
    "東京都の人口と面積",
    "서울특별시 인구",
    "Широкая ЩЖЮ подпись",
    "مرحبا بالعالم",
    "हिन्दी में नाम",
    "🌲🌳🌴 trees",
    "\ufdfd\u2e3b\u{1242b}",
    `Z${"\u0351".repeat(40)}algo`,
    "bell\u0007 and \u202eoverride",
    ...HOSTILE_LABELS,
];

/** Three levels of groups, with weights that vary widely and every awkward label many times. */
export function awkwardTree() {
    let serial = 0;
    /** @type {(depth: number) => Tree} */
    const grow = (depth) => {
        const name = AWKWARD_LABELS[serial++ % AWKWARD_LABELS.length];
        if (depth === 3 || (depth > 0 && serial % 5 === 0)) {
            return { name, value: 1 + ((serial * 37) % 29) ** 2 };
        }
        return { name, children: Array.from({ length: 7 - depth }, () => grow(depth + 1)) };
    };
    return JSON.stringify(grow(0));
}

/** The trees of FATPART_TEST_DATA with the flags that they need, or none if it is not set. */
export function realTrees() {
    const folder = process.env.FATPART_TEST_DATA;
    const table = "--group region --label country --value population";
    const lines = ["flare.json", "ncdu-node_modules.json", `gapminder-health-income.csv ${table}`];
    return lines.flatMap((line) => {
        const [name, ...flags] = line.split(" ");
        return folder ? [{ input: readFileSync(join(folder, "trees", name)), flags }] : [];
    });
}
