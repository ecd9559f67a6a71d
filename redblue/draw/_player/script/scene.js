// A view of a picture in pixels from the picture's middle, and the scenes between two such views.
import { ABSENT } from "./record.js";
/** @import { Look, Picture, View } from "./record.js" */

/**
 * Something that is drawn. Its place comes from the scene, by its `index`.
 * @typedef {object} Mark
 * @property {"column" | "glow" | "path" | "ring" | "box" | "tag"} shape
 * @property {string} kind Its style.
 * @property {number} index
 * @property {string} text
 * @property {number} depth Marks are drawn from the least depth up.
 * @property {number} strength Less than 1 if a move does not touch it.
 * @property {number} presence Less than 1 while it appears or disappears.
 * @property {boolean} [leaving]
 */

/**
 * @typedef {object} Scene
 * @property {number[]} sizes The radius of a box, the height of a label, and the unit of lines.
 * @property {number[][]} boxes The middle and half the width.
 * @property {number[][]} paths
 * @property {number[][]} spots
 * @property {number[][]} columns The left, the top, the width, the height, and the heading's height.
 * @property {Map<string, Mark>} marks
 */

const SHAPES = ["column", "glow", "path", "ring", "box", "tag"];

/**
 * @param {Look} look
 * @param {Picture} picture
 * @param {View} view
 * @param {number} scale In pixels for a unit of the picture.
 * @returns {Scene}
 */
export function sceneOf(look, picture, view, scale) {
  const { width, height, radius, font, pen } = picture;
  /** @param {number[]} points */
  const placed = (points) => points.map((value, i) => scale * (value - (i % 2 ? height : width) / 2));
  return {
    sizes: [scale * radius, scale * radius * font, scale * radius * Math.max(pen, 0.8)],
    boxes: picture.boxes.map(([x, y, half]) => [...placed([x, y]), scale * half]),
    paths: picture.paths.map(placed),
    spots: picture.spots.map(placed),
    columns: picture.columns.map(([, left, wide, heading]) =>
      [...placed([left, 0]), scale * wide, scale * height, placed([0, heading])[1]]),
    marks: marksOf(look, picture, view),
  };
}

/**
 * @param {Look} look
 * @param {Picture} picture
 * @param {View} view
 */
function marksOf(look, picture, view) {
  /** @type {Map<string, Mark>} */
  const marks = new Map();
  /** @type {(shape: Mark["shape"], kind: string, index: number, text?: string) => void} */
  const add = (shape, kind, index, text = "") => {
    if (kind === ABSENT) return;
    const order = shape === "glow" ? Object.keys(look.styles) : look.layers;
    const depth = 1000 * SHAPES.indexOf(shape) + order.indexOf(kind);
    let strength = 1;
    if (view.lit && shape === "path" && !view.lit[0].includes(index)) strength = look.faded.path;
    if (view.lit && shape === "box" && !view.lit[1].includes(index)) strength = look.faded.box;
    marks.set([shape, kind, index, text].join(), { shape, kind, index, text, depth, strength, presence: 1 });
  };
  picture.columns.forEach(([kind], i) => add("column", kind, i, look.styles[kind].text));
  for (const [kind, edges] of Object.entries(view.glows)) edges.forEach((i) => add("glow", kind, i));
  view.paths.forEach((kind, i) => add("path", kind, i));
  for (const [kind, boxes] of Object.entries(view.rings)) boxes.forEach((i) => add("ring", kind, i));
  view.boxes.forEach((kind, i) => add("box", kind, i, picture.boxes[i][3]));
  for (const [i, text] of Object.entries(view.tags)) add("tag", "plain", Number(i), text);
  return marks;
}

/**
 * Return the scene that lies the share `t` of the way from one scene of a graph to another.
 * @param {Scene} from
 * @param {Scene} to
 * @param {number} t
 * @returns {Scene}
 */
export function between(from, to, t) {
  /** @type {(a: number[], b: number[]) => number[]} */
  const mixed = (a, b) => b.map((value, i) => a[i] + t * (value - a[i]));
  /** @type {Map<string, Mark>} */
  const marks = new Map();
  for (const [key, mark] of from.marks) {
    if (!to.marks.has(key) && mark.presence > 0.02) {
      marks.set(key, { ...mark, presence: (1 - t) * mark.presence, leaving: true });
    }
  }
  for (const [key, mark] of to.marks) {
    const old = from.marks.get(key) ?? { ...mark, presence: 0 };
    const [strength, presence] = mixed([old.strength, old.presence], [mark.strength, 1]);
    marks.set(key, { ...mark, strength, presence });
  }
  return {
    sizes: mixed(from.sizes, to.sizes),
    boxes: to.boxes.map((box, i) => mixed(from.boxes[i], box)),
    paths: to.paths.map((path, i) => {
      const points = Math.max(path.length, from.paths[i].length) / 2;
      return mixed(resampled(from.paths[i], points), resampled(path, points));
    }),
    spots: to.spots.map((spot, i) => mixed(from.spots[i], spot)),
    columns: to.columns.length ? to.columns : from.columns,
    marks,
  };
}

/**
 * Give a path more points. The two layouts do not have equally many on an edge.
 * @param {number[]} path
 * @param {number} points
 */
function resampled(path, points) {
  const last = path.length / 2 - 1;
  return Array.from({ length: 2 * points }, (_, i) => {
    const along = (Math.floor(i / 2) * last) / (points - 1);
    const before = Math.min(Math.floor(along), last - 1);
    const [a, b] = [path[2 * before + (i % 2)], path[2 * before + 2 + (i % 2)]];
    return a + (along - before) * (b - a);
  });
}
