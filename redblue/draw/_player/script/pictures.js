// Draws the large and the small picture, each with its legend, and the switch between the layouts.
import { element, refill, set, write } from "./dom.js";
import { kindsOn, legendEntry } from "./paint.js";
import { ABSENT, inSides } from "./record.js";
import { Viewport, legibleScale } from "./viewport.js";
/** @import { Shown } from "./pointing.js" */
/** @import { Look, View } from "./record.js" */
/** @import { Now } from "./state.js" */

const WIDE_PIXELS = 560; // a picture that needs more leaves no room for the inset beside it
const mainViewport = new Viewport(element("picture"), "mark");
const insetViewport = new Viewport(element("inset"), "mark-inset");

/**
 * @param {Now} now
 * @param {Shown} shown
 */
export function drawPictures({ record: { look }, place, track, frame, standing, isSwapped }, { view }) {
  const isSides = track.sides.length > 0 && (frame.layout ?? place.layout) === "sides";
  /** @param {View} marked */
  const shapesOf = (marked) => (isSides ? track.sides.map((sides) => inSides(sides, marked)) : [track.picture]);
  const { inset } = standing;
  const isComparing = track.title !== ""; // the inset then shows the same graph
  const isWide = track.picture.width * legibleScale(look, track.picture) > WIDE_PIXELS && !(isComparing && isSides);
  document.documentElement.classList.toggle("wide-picture", isWide);
  document.documentElement.classList.toggle("in-sides", isSides);

  element("layouts").hidden = !track.sides.length || frame.layout !== null;
  set(element("layout-graph"), { "aria-pressed": !isSides });
  set(element("layout-sides"), { "aria-pressed": isSides });
  write("title", track.title);
  write("inset-heading", track.inset_heading);
  write("swap", isSwapped ? "Shrink" : "Enlarge");

  // The columns of the sides layout have headings, so a legend need not explain the sides.
  const kinds = kindsOn(look, inset && isComparing ? [view, inset] : [view]);
  drawLegend(look, "legend", kinds.filter((kind) => !isSides || !look.styles[kind].shade));
  drawLegend(look, "inset-legend", inset && !isComparing ? kindsOn(look, [inset]) : []);

  mainViewport.show({
    look,
    pictures: shapesOf(view),
    view,
    zoom: isSwapped ? null : place.zoom,
    boxTarget(box) {
      const variable = track.variables.findIndex(([, boxes]) => boxes.includes(box));
      const canFlip = typeof frame.flips[variable] === "number";
      return { "data-do": canFlip ? "flip" : null, "data-with": variable }; // any box shields the edges under it
    },
    pathTarget(path) {
      const isEdge = view.paths[path] !== ABSENT && (isSides || track.picture.spots.length > 0);
      return isEdge ? { "data-do": "edge", "data-with": path, "data-point": `edge${path}` } : null;
    },
  });

  /** @param {string} point */
  const pinning = (point) => ({ "data-do": "pin", "data-with": point, "data-point": point });
  insetViewport.show(track.inset && inset && {
    look,
    pictures: isComparing ? shapesOf(inset) : [track.inset],
    view: inset,
    zoom: isSwapped ? place.zoom : null,
    boxTarget(box) {
      if (isComparing || inset.boxes[box] === ABSENT) return null;
      return { ...pinning(`solution${box}`), tabindex: 0, role: "button", "aria-label": track.gallery[box].caption };
    },
    pathTarget: (path) => (isComparing || inset.paths[path] === ABSENT ? null : pinning(`arrow${path}`)),
  });
}

/**
 * @param {Look} look
 * @param {string} id
 * @param {string[]} kinds
 */
function drawLegend(look, id, kinds) {
  refill(id, [kinds.join()], () => kinds.map((kind) => legendEntry(look, kind)));
}
