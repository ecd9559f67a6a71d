// A scene as SVG, and the samples of a legend. This is the page's counterpart of painter.py.
import { html, set, svg } from "./dom.js";
/** @import { Look, Style, View } from "./record.js" */
/** @import { Mark, Scene } from "./scene.js" */

/**
 * @param {Look} look
 * @param {number[]} points
 * @param {Style} style
 * @param {number} unit The length in which the style's width is given.
 */
function paintLine(look, points, style, unit) {
  const width = Math.max(style.dotted ? 1.5 : 1, style.width * unit);
  return svg("polyline", {
    points: points.map((value) => value.toFixed(1)).join(" "),
    stroke: style.stroke,
    "stroke-width": width,
    "stroke-dasharray": style.dotted ? `0.1 ${look.dots * width}` : null,
  });
}

/**
 * Return the attributes of a rectangle with round ends.
 * @param {number[]} box The middle and half the width.
 * @param {number} radius
 * @param {number} [grown] How far it reaches beyond the box.
 */
export function pill([x, y, half], radius, grown = 0) {
  const [across, down] = [half + grown, radius + grown];
  return { x: x - across, y: y - down, width: 2 * across, height: 2 * down, rx: down };
}

/**
 * @param {Look} look
 * @param {number[]} box
 * @param {Pick<Mark, "kind" | "text" | "strength">} mark
 * @param {number} radius
 * @param {number} font
 */
function paintBox(look, box, { kind, text, strength }, radius, font) {
  const style = look.styles[kind];
  const rim = (style.bold ? 0.16 : 0.06) * radius;
  const outline = { stroke: look.styles.plain.ink, "stroke-width": rim };
  const group = svg("g", {}, svg("rect", { ...pill(box, radius), fill: style.fill, ...outline }));
  if (strength < 1) group.append(svg("rect", { ...pill(box, radius, rim / 2), fill: "#fff", opacity: 1 - strength }));
  const lettering = { fill: style.ink, "font-size": font, "text-decoration": style.struck ? "line-through" : null };
  group.append(svg("text", { x: box[0], y: box[1], ...lettering }, text));
  return group;
}

/**
 * @param {number[]} box
 * @param {Style} style
 * @param {number} radius
 */
function paintRing(box, style, radius) {
  return svg("rect", {
    ...pill(box, radius, 0.3 * radius),
    fill: "none",
    stroke: style.ring,
    "stroke-width": 0.18 * radius,
    "stroke-dasharray": `${0.35 * radius} ${0.2 * radius}`,
  });
}

/**
 * @param {Look} look
 * @param {number[]} spot
 * @param {string} text
 * @param {number} font
 */
function paintTag(look, [x, y], text, font) {
  const shape = pill([x, y, (0.31 + 0.3 * text.length) * font], 0.61 * font);
  return svg(
    "g",
    { class: "tag" },
    svg("rect", { ...shape, fill: "#fff", stroke: "#777", "stroke-width": 0.045 * font }),
    svg("text", { x, y, fill: look.styles.plain.ink, "font-size": font }, text),
  );
}

/**
 * @param {Look} look
 * @param {Scene} scene
 * @param {Mark} mark
 */
function paintMark(look, scene, mark) {
  const [radius, font, unit] = scene.sizes;
  const { shape, index, text } = mark;
  const style = look.styles[mark.kind];
  const smaller = Math.max(look.smallest + 0.05, look.tag * font);
  if (shape === "box") return paintBox(look, scene.boxes[index], mark, radius, font);
  if (shape === "ring") return paintRing(scene.boxes[index], style, radius);
  if (shape === "tag") return paintTag(look, scene.spots[index], text, smaller);
  if (shape !== "column") return paintLine(look, scene.paths[index], style, unit);
  const [x, y, width, height, heading] = scene.columns[index];
  return svg(
    "g",
    { class: "column" },
    svg("rect", { x, y, width, height, rx: 8, fill: style.shade }),
    svg("text", { x: x + width / 2, y: heading, "font-size": smaller }, text),
  );
}

/**
 * Return the marks from back to front. Those that belong to the present frame have ids.
 * @param {Look} look
 * @param {Scene} scene
 * @param {string} prefix Keeps the ids of two pictures apart.
 */
export function paint(look, scene, prefix) {
  return [...scene.marks.values()].sort((a, b) => a.depth - b.depth).map((mark) => {
    const { shape, kind, index, presence, strength } = mark;
    const hasId = !mark.leaving && shape !== "tag" && shape !== "column";
    // A box that changes its colour stays opaque, or the edges would show through it.
    const opacity = shape === "box" ? Math.min(1, 2 * presence) : presence * strength;
    const id = hasId ? `${prefix}-${kind.replace(" ", "-")}-${index}` : null;
    return set(paintMark(look, scene, mark), { id, opacity });
  });
}

/**
 * Return the kinds of mark that a legend has to explain, in the order of the styles.
 * @param {Look} look
 * @param {View[]} views
 */
export function kindsOn(look, views) {
  const shown = new Set(views.flatMap((view) => {
    const marked = Object.entries({ ...view.glows, ...view.rings }).filter(([, numbers]) => numbers.length);
    return [...view.boxes, ...view.paths.flatMap((kind) => kind.split(" ")), ...marked.map(([kind]) => kind)];
  }));
  return Object.keys(look.styles).filter((kind) => shown.has(kind) && look.styles[kind].text);
}

/**
 * @param {Look} look
 * @param {string} kind
 */
export function legendEntry(look, kind) {
  const style = look.styles[kind];
  const sample = svg("svg", { viewBox: style.stroke ? "0 0 110 70" : "20 0 70 70", "aria-hidden": "true" });
  const visible = { ...style, width: Math.max(style.width, 0.1) };
  if (style.stroke) sample.append(paintLine(look, [18, 35, 92, 35], visible, 44));
  if (style.tag) sample.append(paintTag(look, [55, 35], style.tag, 47));
  if (style.fill) sample.append(paintBox(look, [55, 35, 28], { kind, text: "", strength: 1 }, 28, 28));
  if (style.ring) sample.append(paintRing([55, 35, 23], style, 23));
  return html("li", { "data-kind": kind }, sample, style.text);
}
