export type Point = [x: number, y: number];

/** What the package reads of a node. Every node of d3.hierarchy() or d3.stratify() is one. */
export interface Hierarchy {
    readonly children?: readonly Hierarchy[] | undefined;
    readonly value?: number | undefined;
    readonly id?: string | undefined;
    readonly data?: any;
}

/** Gives a node a name that tells it from its siblings. */
export type Key = (node: any) => unknown;

/** A node that treemap() has laid out. Its relatives, and what its methods return, are too. */
export type Cell<Node> = Node & {
    /** Convex, open, and counter-clockwise when y points down. Empty if the node has no area. */
    polygon: Point[];
    /** The centre of the largest circle in the cell, which is the place for a label. */
    x: number;
    y: number;
    /** The radius of that circle. */
    r: number;
};

/** What a layout fills: three ways to set one convex polygon. It is the unit square at first. */
interface Region {
    /**
     * A convex polygon in either winding. If it is concave, treemap() throws, and
     * voronoiTreemap() takes its hull.
     */
    clip(polygon: Iterable<ArrayLike<number>>): this;
    clip(): Point[];
    /** A rectangle by two opposite corners. */
    extent(corners: ArrayLike<ArrayLike<number>>): this;
    extent(): [Point, Point];
    /** A rectangle from the origin. */
    size(sides: ArrayLike<number>): this;
    size(): [width: number, height: number];
}

export type TreemapMethod = "round" | "best" | "greedy" | "angular" | "random" | "rect" | "slack";

export interface TreemapLayout<Node extends Hierarchy = Hierarchy> extends Region {
    /** Lays out a hierarchy on which sum() or count() was called, and returns it. */
    <Root extends Node>(root: Root): Cell<Root>;

    /**
     * Lays out new values like the last ones, so that cells keep their places. Nodes may come and
     * go. Those of a new hierarchy are recognised by key(). With no layout before it, or after a
     * change of the region or the method, this is a fresh layout.
     */
    update<Root extends Node>(root: Root): Cell<Root>;

    /** The deepest node of the last layout whose cell holds a point. */
    locate(x: number, y: number): Cell<Node> | undefined;

    /** The centre and sides of the largest upright box in a cell with this width over height. */
    labelBox(node: Node, ratio?: number): { x: number; y: number; width: number; height: number };

    /** Forgets the last layout, and frees its memory now instead of when it is collected. */
    dispose(): void;

    /** How cells are divided: "round" at first. */
    method(name: TreemapMethod): this;
    method(): TreemapMethod;

    /**
     * The gap between siblings, of which half also lies between them and their parent's edge: 0 at
     * first. An array has a gap for each level from the root's children down, and its last serves
     * all deeper levels. Padding gives way on small cells, so that none vanishes.
     */
    padding(gap: number | readonly number[]): this;
    padding(): number | number[];

    /**
     * Names nodes for update() and in errors. At first it is the first of `node.id`, `data.id`,
     * `data.name`, the key of a d3.group() entry and `data.key` that exists.
     */
    key(name: (node: Node) => unknown): this;
    key(): (node: Node) => unknown;

    /** A factor on the work of "round", above 0 and at most 1000: 1 at first. */
    effort(factor: number): this;
    effort(): number;

    /** The seed of "random": 0 at first. */
    seed(seed: number): this;
    seed(): number;

    /**
     * The aspect past which update() lays a subtree out afresh: at least 1, and Infinity for never.
     * At first it is 0, which follows a fresh layout.
     */
    aspectLimit(limit: number): this;
    aspectLimit(): number;
}

/** Makes a layout that gives each node a convex cell with an area in proportion to its value. */
export function treemap<Node extends Hierarchy = Hierarchy>(): TreemapLayout<Node>;

/** In the shape that d3-voronoi-treemap gives it. */
export interface Site<Node> {
    /** The cell's centroid. */
    x: number;
    y: number;
    /** The squared radius of a circle with the cell's area. */
    weight: number;
    polygon: Point[];
    originalObject: {
        index: number;
        x: number;
        y: number;
        weight: number;
        targetedArea: number;
        data: { index: number; weight: number; originalData: Node };
    };
}

/** A node that voronoiTreemap() has laid out. As in d3, the root's polygon has no site. */
export type VoronoiCell<Node> = Node & { polygon: Point[] & { site: Site<Node> } };

export interface VoronoiTreemapLayout extends Region {
    /** Lays out a hierarchy on which sum() or count() was called, and returns it. */
    <Root extends Hierarchy>(root: Root): VoronoiCell<Root>;

    /** Has no effect: areas are always exact. */
    convergenceRatio(ratio: number): this;
    convergenceRatio(): number;
    /** Has no effect: areas are always exact. */
    maxIterationCount(count: number): this;
    maxIterationCount(): number;
    /** Has no effect: small cells keep their true size. */
    minWeightRatio(ratio: number): this;
    minWeightRatio(): number;
    /** Has no effect: the same input always gives the same cells. */
    prng(random: () => number): this;
    prng(): () => number;
}

/** Stands in for d3-voronoi-treemap's function of this name. */
export function voronoiTreemap(): VoronoiTreemapLayout;

/** A regular polygon for clip(), with 64 corners unless another number is given. */
export function circle(centre: ArrayLike<number>, radius: number, corners?: number): Point[];

export interface EmbedOptions {
    /** From 2, the default, to 64. */
    dim?: number;
    /** "refined" is the default, and the best. */
    method?: "refined" | "fast" | "paper";
    /** Embeds any distances as they are. Without it they must be ultrametric. */
    metric?: boolean;
    /** Changes the distances until they are ultrametric, and embeds those. */
    repair?: boolean;
    /** How far the input may be from an ultrametric, as a share of its height: 1e-4 by default. */
    tolerance?: number;
    /** A factor on the work of "refined": 1 by default. */
    effort?: number;
    seed?: number;
    /** For a linkage or distances: a name for each point. */
    labels?: ArrayLike<unknown>;
    /** For a hierarchy: a node's name, by default as in treemap(). */
    key?: Key;
    /** For a hierarchy: the length of the branch above a node, by default `node.data.length`. */
    length?: (node: any) => number;
}

export interface Embedding {
    /** In the input's order and units, and scaled so that no distance shrinks. */
    points: number[][];
    labels: string[];
    /** The largest over the smallest ratio of embedded to true distance. */
    distortion: number;
    /** The same against the distances as given, where `repair` or `tolerance` changed them. */
    inputDistortion: number;
    /** No embedding in this dimension has less distortion. */
    lowerBound: number;
}

/**
 * Places points so that their distances are near the given ones.
 * @param input The rows of a SciPy linkage or of a square matrix, the distances above a matrix's
 * diagonal in one array, or a hierarchy with branch lengths, whose leaves then get a `point` too.
 */
export function embed(
    input: readonly ArrayLike<number>[] | ArrayLike<number> | Hierarchy,
    options?: EmbedOptions,
): Embedding;

/** What every call throws. */
export class FatpartError extends Error {
    constructor(message: string, status?: number);
    /** One of the `FATPART_ERROR_` codes of fatpart.h. */
    status: number;
}

export {};
