/* Joins the trees of all steps in time into one, in which a node is known by its path. */

/**
 * What tells a node from its siblings. The cell that pruning makes is one node, whatever its count.
 * @param {string} label
 */
export function identityOf(label) {
    return label.replace(/^[\d,]+ others?$/, "others");
}

/**
 * @typedef {{ label: string, node: number, children: Map<string, Member> }} Member
 */

/**
 * Adds a step's nodes to the members under `root`, and returns the member of each.
 * @param {Member} root
 * @param {import("./tree.js").Step} step
 */
function enrol(root, { children, labels }) {
    const members = [root];
    children.forEach((count, local) => {
        const family = members[local].children;
        const namesakes = /** @type {Map<string, number>} */ (new Map());
        for (let i = 0; i < count; i++) {
            const label = labels[members.length];
            const identity = identityOf(label);
            namesakes.set(identity, (namesakes.get(identity) ?? 0) + 1);
            const key = `${namesakes.get(identity)} ${identity}`;
            const member = family.get(key) ?? { label, node: 0, children: new Map() };
            family.set(key, member);
            members.push(member);
        }
    });
    return members;
}

/**
 * The shape of the joint tree, and for each step the nodes of it that the step's own nodes are.
 * @param {import("./tree.js").Step[]} steps
 * @returns {{ children: number[], labels: string[], nodes?: number[][] }}
 */
export function unite(steps) {
    if (steps.length === 1) {
        return steps[0];
    }
    /** @type {Member[]} */
    const all = [{ label: steps[0].labels[0], node: 0, children: new Map() }];
    /** @type {Member[][]} */
    const members = [];
    steps.forEach((each, i) => {
        members[i] = each.labels === steps[i - 1]?.labels ? members[i - 1] : enrol(all[0], each);
    });
    for (const member of all) {
        member.children.forEach((child) => (child.node = all.push(child) - 1));
    }
    return {
        children: all.map((member) => member.children.size),
        labels: all.map((member) => member.label),
        nodes: members.map((list) => list.map((member) => member.node)),
    };
}
