// The record that Python has worked out: every frame, with its picture, its caption and its links.
// The types are those of record.py and of the pictures' model.py. A field that is false is left out.

/** @typedef {"graph" | "sides"} Layout */

/**
 * @typedef {object} Style
 * @property {string} text
 * @property {string} stroke
 * @property {number} width
 * @property {boolean} [dotted]
 * @property {string} tag
 * @property {string} fill
 * @property {string} ink
 * @property {boolean} [bold]
 * @property {boolean} [struck]
 * @property {string} shade
 * @property {string} ring
 */

/**
 * @typedef {object} Look
 * @property {Record<string, Style>} styles
 * @property {string[]} layers The kinds of line, from back to front.
 * @property {{path: number, box: number}} faded
 * @property {number} tag
 * @property {number} smallest The least height of a text, in pixels.
 * @property {number} dots
 * @property {number} least_seconds
 * @property {number} letters_a_second
 */

/**
 * @typedef {object} Picture
 * @property {number} width
 * @property {number} height
 * @property {number} radius
 * @property {number} font
 * @property {number} pen
 * @property {[x: number, y: number, half: number, label: string][]} boxes
 * @property {number[][]} paths
 * @property {[x: number, y: number][]} spots
 * @property {[kind: string, left: number, width: number, heading: number][]} columns
 */

/** @typedef {{cases: Picture[], ends: [number, number][]}} Sides */

/**
 * @typedef {object} View
 * @property {string[]} boxes
 * @property {string[]} paths
 * @property {Record<string, number[]>} glows
 * @property {Record<string, number[]>} rings
 * @property {Record<string, string>} tags
 * @property {[paths: number[], boxes: number[]] | null} lit
 * @property {number[]} sides
 */

/** @typedef {{caption: string, view: View}} Aside */
/** @typedef {{text: string, frame: number, reply: number | null, edge: number | null, trial?: boolean}} Choice */

/**
 * @typedef {object} Frame
 * @property {string} caption
 * @property {View} view
 * @property {string} status
 * @property {string} rows
 * @property {View | null} inset
 * @property {string} topic
 * @property {Layout | null} layout
 * @property {number | null} move
 * @property {number | null} step
 * @property {boolean} [ends_move]
 * @property {boolean} [new]
 * @property {string} prompt
 * @property {Choice[]} choices
 * @property {string[]} replies
 * @property {string} values
 * @property {(number | null)[]} flips
 * @property {Record<string, Aside | undefined>} asides
 * @property {Choice[]} moves
 * @property {string} moves_prompt
 * @property {number | null} result
 * @property {[ifKnown: Frame, ifNew: Frame] | null} on_trial
 */

/**
 * @typedef {object} Track
 * @property {string} name
 * @property {Picture} picture
 * @property {Sides[]} sides
 * @property {string} heading
 * @property {{text: string, edges: number[]}[]} rows
 * @property {Frame[]} frames
 * @property {number | null} steps
 * @property {Picture | null} inset
 * @property {string} inset_heading
 * @property {Aside[]} gallery
 * @property {Aside[]} arrows
 * @property {string} title
 * @property {[name: string, boxes: number[]][]} variables
 * @property {string} note
 * @property {boolean} [numbered]
 */

/**
 * @typedef {object} Question
 * @property {string} about
 * @property {string[]} clauses
 * @property {string} text
 * @property {{text: string, reply: string, right?: boolean}[]} answers
 */

/**
 * @typedef {object} Chapter
 * @property {string} title
 * @property {Track[]} tracks
 * @property {string} switch
 * @property {string} menu
 * @property {number} first
 * @property {Layout} layout
 * @property {Question | null} question
 * @property {Record<string, string>} facts
 */

/** @typedef {{look: Look, chapters: Chapter[]}} Recording */

/** The kind of a box or a path that is not drawn. */
export const ABSENT = "-";

/**
 * Read JSON in which equal parts stand once. It is a list, and -1 - i stands for its entry i.
 * @param {string} text
 * @returns {Recording}
 */
export function unpacked(text) {
  /** @type {unknown[]} */
  const parts = [];
  /** @param {unknown} value */
  const resolved = (value) => (typeof value === "number" && value < 0 ? parts[-1 - value] : value);
  for (const entry of JSON.parse(text)) {
    if (typeof entry === "string") parts.push(entry);
    else if (Array.isArray(entry)) parts.push(entry.map(resolved));
    else parts.push(Object.fromEntries(Object.entries(entry).map(([key, value]) => [key, resolved(value)])));
  }
  return /** @type {Recording} */ (parts.at(-1));
}

/**
 * Return the frames that come in sequence. Only choices and flips lead to the others.
 * @param {Track} track
 */
export function sequenceOf(track) {
  return track.frames.slice(0, track.steps ?? track.frames.length);
}

/**
 * Return the picture in which each vertex stands on the side that it has in the view.
 * @param {Sides} sides
 * @param {View} view
 * @returns {Picture}
 */
export function inSides({ cases, ends }, view) {
  const side = view.sides.length ? view.sides : view.boxes.map((kind) => Number(kind === "side1"));
  const ofEdges = ends.map(([a, b]) => cases[2 * side[a] + side[b]]);
  return {
    ...cases[0],
    boxes: side.map((a, i) => cases[3 * a].boxes[i]),
    paths: ofEdges.map((picture, i) => picture.paths[i]),
    spots: ofEdges.map((picture, i) => picture.spots[i]),
  };
}
