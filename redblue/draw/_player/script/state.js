// The one object that says what is on the screen, and what follows from it and the record.
// A state is never changed. Each control makes the next one, in actions.js.
import { ABSENT, sequenceOf } from "./record.js";
/** @import { Chapter, Frame, Layout, Recording, Track } from "./record.js" */

/**
 * Where the reader is within a chapter.
 * @typedef {object} Place
 * @property {number} track
 * @property {number} frame
 * @property {number | null} from The frame at which the sequence waits, while the reader is elsewhere.
 * @property {number | null} reply Which of the frame's replies is said.
 * @property {number[]} seen The solutions that the student's earlier moves have shown.
 * @property {number | null} found The solution that the student's present move has shown.
 * @property {Layout} layout
 * @property {string} point What was clicked to point at it, such as "row2" or "solution0".
 * @property {number} zoom In steps from the usual size.
 * @property {boolean} swapped Whether the inset is the large picture.
 * @property {string} passage The marked passage, if it is not the frame's own.
 * @property {number[]} answers Those tried for the closing question. The last has its reply shown.
 */

/**
 * @typedef {object} State
 * @property {number} chapter
 * @property {Place[]} places For each chapter.
 * @property {boolean} projector
 * @property {boolean} playing
 * @property {number} speed
 * @property {string} menu The list that is open, if any.
 * @property {boolean} reading Whether the text takes most of a narrow screen.
 * @property {boolean | null} editor Whether the editor is open, if the reader has decided that.
 * @property {string | null} text What has been typed into the editor.
 */

/**
 * A state, with the parts of the record that it points to.
 * @typedef {object} Now
 * @property {Recording} record
 * @property {State} state
 * @property {Place} place
 * @property {Chapter} chapter
 * @property {Track} track
 * @property {Frame[]} sequence
 * @property {number} position In the sequence.
 * @property {Frame} frame
 * @property {boolean} onTrial Whether the student's own move is shown, while the search waits.
 * @property {Frame} standing The frame whose status and inset are shown.
 * @property {boolean} isSwapped Whether that frame has an inset, and it is the large picture.
 * @property {string} topic Of the passage that describes the frame.
 */

export const SPEEDS = [0.5, 1, 2, 4, 8];
export const MENUS = ["moves", "more", "keys"];
/** The least zoom shows the whole picture, even if its labels are then too small. */
export const LEAST_ZOOM = -1;
export const MOST_ZOOM = 7;
/** The passage that holds a chapter's closing question. */
export const CHECK = "check";

/**
 * @param {Chapter} chapter
 * @returns {Place}
 */
export function firstPlace(chapter) {
  return {
    track: chapter.first, frame: 0, from: null, reply: null, seen: [], found: null,
    layout: chapter.layout, point: "", zoom: 0, swapped: false, passage: "", answers: [],
  };
}

/**
 * @param {Recording} record
 * @param {State} state
 * @returns {Now}
 */
export function situation(record, state) {
  const chapter = record.chapters[state.chapter];
  const place = state.places[state.chapter];
  const track = chapter.tracks[place.track];
  const sequence = sequenceOf(track);
  const position = place.from ?? place.frame;
  const onTrial = place.from !== null && place.frame < sequence.length;
  let frame = track.frames[place.frame];
  const standing = onTrial ? sequence[position] : frame;
  if (onTrial && frame.on_trial && frame.result !== null) {
    // The result is judged by what the student has seen, and not by what the search will have.
    const known = standing.inset?.boxes[frame.result] !== ABSENT || place.seen.includes(frame.result);
    frame = frame.on_trial[known ? 0 : 1];
  }
  const topic = frame.topic || sequence[position].topic;
  const isSwapped = place.swapped && standing.inset !== null;
  return { record, state, place, chapter, track, sequence, position, frame, onTrial, standing, isSwapped, topic };
}

/**
 * Say what Next leads to: a "frame", the closing "question", the next "chapter", or "nothing".
 * @param {Now} now
 */
export function whatIsNext({ record, state, place, chapter, sequence, position, onTrial }) {
  if (onTrial || position + 1 < sequence.length) return "frame";
  if (chapter.question && !state.projector && place.passage !== CHECK) return "question";
  return state.chapter + 1 < record.chapters.length ? "chapter" : "nothing";
}
