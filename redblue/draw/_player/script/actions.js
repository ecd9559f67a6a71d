// What each control does. An action makes the next state from the present one, and touches nothing.
import { sequenceOf } from "./record.js";
import { CHECK, LEAST_ZOOM, MOST_ZOOM, situation, whatIsNext } from "./state.js";
/** @import { Choice, Frame } from "./record.js" */
/** @import { Now, Place, State } from "./state.js" */

/** @typedef {(now: Now, argument: string) => State} Action */

/**
 * @param {Now} now
 * @param {Partial<Place>} changes
 * @returns {State}
 */
function withPlace({ state, place }, changes) {
  return { ...state, places: state.places.map((old) => (old === place ? { ...old, ...changes } : old)) };
}

/**
 * Close the student's present move, so that its result counts as seen from now on.
 * @param {Place} place
 */
function withMoveClosed({ seen, found }) {
  return { seen: found === null || seen.includes(found) ? seen : [...seen, found], found: null };
}

/**
 * Show a frame. With `from`, the sequence waits at that frame meanwhile.
 * @param {Now} now
 * @param {number} frame
 * @param {number | null} [from]
 * @param {number | null} [reply]
 * @returns {State}
 */
function goTo(now, frame, from = null, reply = null) {
  const { place, track } = now;
  const results = from === null ? withMoveClosed(place) : { found: track.frames[frame].result ?? place.found };
  const state = withPlace(now, { frame, from, reply, point: "", passage: "", ...results });
  return { ...state, playing: false, menu: "" };
}

/**
 * Follow a link of the record. It may leave the sequence, or start a move out of turn.
 * @param {Now} now
 * @param {Pick<Choice, "frame" | "reply" | "trial">} link
 */
function follow(now, { frame, reply, trial }) {
  const isInTurn = !now.onTrial && (!trial || frame === now.position + 1);
  const from = frame < now.sequence.length && isInTurn ? null : now.position;
  const start = trial ? situation(now.record, withPlace(now, withMoveClosed(now.place))) : now;
  return goTo(start, frame, from, reply);
}

/** @param {Now} now */
function next(now) {
  const what = whatIsNext(now);
  if (what === "question") return openPassage(now, CHECK);
  if (what === "chapter") return openChapter(now, String(now.state.chapter + 1));
  if (what === "nothing") return now.state;
  if (!now.onTrial) return goTo(now, now.position + 1);
  return now.frame.ends_move ? goTo(now, now.position) : goTo(now, now.place.frame + 1, now.position);
}

/** @param {Now} now */
function back(now) {
  const { place, sequence, position, frame } = now;
  if (place.passage === CHECK) return withPlace(now, { passage: "" });
  if (place.from === null) return goTo(now, Math.max(0, position - 1));
  const isWithinMove = now.onTrial && sequence[place.frame - 1]?.move === frame.move;
  return isWithinMove ? goTo(now, place.frame - 1, position) : goTo(now, position);
}

/**
 * Go on to the next frame of some kind, or to the last frame. A track without moves has none.
 * @param {Now} now
 * @param {(frame: Frame) => boolean | undefined} isWanted
 */
function skipTo(now, isWanted) {
  const { sequence, position } = now;
  if (!sequence.some((frame) => frame.ends_move)) return now.state;
  const found = sequence.findIndex((frame, i) => i > position && isWanted(frame));
  return goTo(now, found < 0 ? sequence.length - 1 : found);
}

/** @param {Now} now */
function finishMove(now) {
  const { sequence, place, frame } = now;
  if (!now.onTrial || frame.ends_move) return skipTo(now, (later) => later.ends_move);
  return goTo(now, sequence.findIndex((later, i) => i > place.frame && later.ends_move), now.position);
}

/**
 * Show the next frame as Play does, which starts again after the last and stops on reaching it.
 * @param {Now} now
 */
function advance(now) {
  const frame = (now.position + 1) % now.sequence.length;
  return { ...goTo(now, frame), playing: frame + 1 < now.sequence.length, menu: now.state.menu };
}

/** @type {Action} */
function openChapter({ record, state }, number) {
  if (!record.chapters[Number(number)]) return state;
  return { ...state, chapter: Number(number), playing: false, menu: "", reading: false };
}

/**
 * Take the picture to a frame that a passage describes: one in the present move, or else the nearest.
 * A passage about something that this graph lacks is only marked.
 * @type {Action}
 */
function openPassage(now, topic) {
  const { chapter, place, frame } = now;
  if (topic === now.topic) return { ...withPlace(now, { passage: "" }), reading: false };
  for (const track of [place.track, chapter.first]) {
    const sequence = sequenceOf(chapter.tracks[track]);
    const starts = [...sequence.keys()].filter((i) => sequence[i].topic === topic && sequence[i - 1]?.topic !== topic);
    if (!starts.length) continue;
    const here = place.frame < sequence.length ? place.frame : now.position;
    const inMove = starts.find((i) => frame.move !== null && sequence[i].move === frame.move);
    const nearest = starts.reduce((a, b) => (Math.abs(b - here) < Math.abs(a - here) ? b : a));
    const onTrack = situation(now.record, withPlace(now, track === place.track ? {} : { track, frame: 0, from: null }));
    const from = now.onTrial && inMove !== undefined ? now.position : null;
    return { ...goTo(onTrack, inMove ?? nearest, from), reading: false };
  }
  return { ...withPlace(now, { passage: topic }), playing: false };
}

/**
 * A switch keeps the frame, since its two tracks show the same assignments. A menu starts afresh.
 * @type {Action}
 */
function chooseTrack(now, number) {
  const state = now.chapter.switch ? goTo(now, now.place.frame, now.place.from) : goTo(now, 0);
  return withPlace(situation(now.record, state), { track: Number(number) });
}

/** @type {Action} */
function pin(now, point) {
  return withPlace(now, { point: now.place.point === point ? "" : point });
}

/**
 * A click on a dropped edge starts the move that puts it in. Any other edge is pointed at.
 * @type {Action}
 */
function pressEdge(now, number) {
  const { moves, view } = now.frame;
  const move = moves.find((choice) => choice.edge === Number(number));
  return move && view.paths[Number(number)].endsWith("dropped") ? follow(now, move) : pin(now, `edge${number}`);
}

/** @type {Record<string, Action>} */
export const ACTIONS = {
  next,
  back,
  advance,
  pin,
  chapter: openChapter,
  passage: openPassage,
  track: chooseTrack,
  edge: pressEdge,
  finishMove,
  nextSolution: (now) => skipTo(now, (frame) => frame.new),
  seek: (now, frame) => goTo(now, Number(frame)),
  last: (now) => goTo(now, now.sequence.length - 1),
  resume: (now) => goTo(now, now.position),
  choose: (now, number) => follow(now, now.frame.choices[Number(number)]),
  tryMove: (now, number) => follow(now, now.frame.moves[Number(number)]),
  flip(now, variable) {
    const frame = now.frame.flips[Number(variable)] ?? null;
    return frame === null ? now.state : follow(now, { frame, reply: null });
  },
  answer(now, number) {
    const others = now.place.answers.filter((answer) => answer !== Number(number));
    return { ...withPlace(now, { answers: [...others, Number(number)], passage: CHECK }), playing: false };
  },
  play: (now) => (now.state.playing ? { ...now.state, playing: false } : { ...advance(now), menu: "" }),
  speed: (now, speed) => ({ ...now.state, speed: Number(speed) }),
  layout(now, wanted) {
    if (!now.track.sides.length || now.frame.layout) return now.state;
    const isSides = wanted ? wanted === "sides" : now.place.layout === "graph";
    return withPlace(now, { layout: isSides ? "sides" : "graph", zoom: 0 });
  },
  zoom: (now, by) => withPlace(now, { zoom: Math.max(LEAST_ZOOM, Math.min(MOST_ZOOM, now.place.zoom + Number(by))) }),
  swap: (now) => withPlace(now, { swapped: now.standing.inset !== null && !now.isSwapped, zoom: 0 }),
  menu({ state, frame }, menu) {
    const isEmpty = menu === "moves" && !frame.moves.length;
    return { ...state, menu: state.menu === menu || isEmpty ? "" : menu, playing: state.playing && menu !== "moves" };
  },
  escape: (now) => (now.state.menu ? { ...now.state, menu: "" } : withPlace(now, { point: "" })),
  projector: ({ record, state }) => ({ ...state, projector: record.chapters.length > 1 && !state.projector }),
  reading(now) {
    const wasOpen = now.state.reading || now.place.passage === CHECK;
    return { ...withPlace(now, { passage: "" }), reading: !wasOpen };
  },
  editor: (now, wanted) => ({ ...now.state, editor: wanted === "open" }),
  type: (now, text) => ({ ...now.state, text }),
};
