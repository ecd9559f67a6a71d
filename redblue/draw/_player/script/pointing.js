// What pointing at something shows in place of the frame.
import { ABSENT } from "./record.js";
/** @import { View } from "./record.js" */
/** @import { Now } from "./state.js" */

/**
 * @typedef {object} Shown
 * @property {string} caption
 * @property {string} reply To the choice that led here.
 * @property {View} view
 * @property {number[]} edges Those that are pointed at.
 */

/**
 * @param {Now} now
 * @param {string} hovered What is under the mouse or has the focus. It goes before what was clicked.
 * @returns {Shown}
 */
export function shownBy({ place, track, frame }, hovered) {
  const [, what, digits] = (hovered || place.point).match(/^([a-z]+)(\d+)$/) ?? [];
  const number = Number(digits);
  const named = what === "edge" ? [number] : (what === "row" && track.rows[number]?.edges) || [];
  const edges = named.filter((i) => (frame.view.paths[i] ?? ABSENT) !== ABSENT);

  let aside = edges.length === 1 ? frame.asides[edges[0]] : undefined;
  if (what === "solution") aside = track.gallery[number];
  if (what === "arrow") aside = track.arrows[number];
  const { caption } = aside ?? frame;
  let { view } = aside ?? frame;
  // Only a formula's rows are clauses. Elsewhere the row's own mark is enough.
  if (edges.length && !track.inset) view = { ...view, glows: { ...view.glows, clause: edges } };
  const reply = aside || place.reply === null ? "" : frame.replies[place.reply];
  return { caption, reply, view, edges };
}
