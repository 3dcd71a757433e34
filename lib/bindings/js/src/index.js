export { embed } from "./embed.js";
export { FatpartError } from "./library.js";
export { circle } from "./settings.js";
export { treemap } from "./treemap.js";
export { voronoiTreemap } from "./voronoi_treemap.js";
