// The state written out, as in #chapter=3&frame=12&layout=sides. What is as usual is left out, and
// so are the places in other chapters. Tracks and frames count from 1, as the page shows them.
import { sequenceOf } from "./record.js";
import { LEAST_ZOOM, MENUS, MOST_ZOOM, SPEEDS, firstPlace } from "./state.js";
/** @import { Chapter, Recording } from "./record.js" */
/** @import { Now, Place, State } from "./state.js" */

/**
 * @param {Now} now
 * @returns {string}
 */
export function addressOf({ record, state, place, chapter }) {
  /** @param {number | null} index */
  const counted = (index) => index !== null && index + 1;
  /** @param {number[]} indices */
  const listed = (indices) => indices.length > 0 && indices.map(counted).join(",");
  const fields = {
    chapter: record.chapters.length > 1 && state.chapter,
    track: place.track !== chapter.first && counted(place.track),
    frame: counted(place.frame),
    from: counted(place.from),
    reply: counted(place.reply),
    seen: listed(place.seen),
    found: counted(place.found),
    layout: place.layout !== chapter.layout && place.layout,
    point: place.point || false,
    zoom: place.zoom || false,
    swapped: place.swapped,
    passage: place.passage !== "" && encodeURIComponent(place.passage),
    answers: listed(place.answers),
    projector: state.projector,
    play: state.playing,
    speed: state.speed !== 1 && state.speed,
    menu: state.menu || false,
    reading: state.reading,
    editor: state.editor !== null && (state.editor ? "open" : "closed"),
    text: state.text !== null && new URLSearchParams({ "": state.text }).toString().slice(1),
  };
  const written = Object.entries(fields).filter(([, value]) => value !== false);
  return `#${written.map(([name, value]) => (value === true ? name : `${name}=${value}`)).join("&")}`;
}

/**
 * Read an address. Whatever it lacks, or has out of range, is as on a page that has just opened.
 * @param {Recording} record
 * @param {string} address
 * @returns {State}
 */
export function stateAt(record, address) {
  const given = new URLSearchParams(address.slice(1));
  const chapter = wholeNumber(given.get("chapter"), 0, record.chapters.length - 1) ?? 0;
  const places = record.chapters.map(firstPlace);
  places[chapter] = placeAt(record.chapters[chapter], given);
  return {
    chapter,
    places,
    projector: given.has("projector") && record.chapters.length > 1,
    playing: given.has("play"),
    speed: SPEEDS.find((speed) => String(speed) === given.get("speed")) ?? 1,
    menu: MENUS.find((menu) => menu === given.get("menu")) ?? "",
    reading: given.has("reading"),
    editor: given.has("editor") ? given.get("editor") === "open" : null,
    text: given.get("text"),
  };
}

/**
 * @param {Chapter} chapter
 * @param {URLSearchParams} given
 * @returns {Place}
 */
function placeAt(chapter, given) {
  /** @type {(name: string, list: unknown[]) => number[]} */
  const indices = (name, list) =>
    (given.get(name) ?? "").split(",").flatMap((text) => wholeNumber(text, 1, list.length) ?? []).map((n) => n - 1);
  /** @type {(name: string, list: unknown[]) => number | null} */
  const index = (name, list) => indices(name, list)[0] ?? null;

  const trackNumber = index("track", chapter.tracks) ?? chapter.first;
  const track = chapter.tracks[trackNumber];
  const sequence = sequenceOf(track);
  const frame = index("frame", track.frames) ?? 0;
  let from = index("from", sequence);
  if (frame >= sequence.length) from ??= 0;
  else if (track.frames[frame].move === null) from = null;
  const layout = given.get("layout");
  return {
    track: trackNumber,
    frame,
    from,
    reply: index("reply", track.frames[frame].replies),
    seen: indices("seen", track.gallery),
    found: index("found", track.gallery),
    layout: layout === "graph" || layout === "sides" ? layout : chapter.layout,
    point: given.get("point")?.match(/^[a-z]+\d+$/)?.[0] ?? "",
    zoom: wholeNumber(given.get("zoom"), LEAST_ZOOM, MOST_ZOOM) ?? 0,
    swapped: given.has("swapped") && track.inset !== null,
    passage: given.get("passage") ?? "",
    answers: indices("answers", chapter.question?.answers ?? []),
  };
}

/**
 * @param {string | null} text
 * @param {number} least
 * @param {number} most
 */
function wholeNumber(text, least, most) {
  const number = /^-?\d+$/.test(text ?? "") ? Number(text) : NaN;
  return least <= number && number <= most ? number : null;
}

let addressRetry = 0;

/**
 * Put an address into the browser's bar. A browser refuses that while a key is held down and the
 * changes come too fast, so it is tried again. A page within a notebook has no address.
 * @param {string} address
 */
export function publish(address) {
  clearTimeout(addressRetry);
  if (location.protocol === "about:" || location.hash === address) return;
  try {
    history.replaceState(null, "", address);
  } catch (error) {
    if (!(error instanceof DOMException)) throw error;
  }
  if (location.hash !== address) addressRetry = setTimeout(() => publish(address), 1000);
}
