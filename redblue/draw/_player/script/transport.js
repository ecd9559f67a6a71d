// Draws the controls that go from frame to frame: the buttons, the slider, and their menus.
import { element, refill, set, svg, write } from "./dom.js";
import { CHECK, LEAST_ZOOM, MOST_ZOOM, whatIsNext } from "./state.js";
/** @import { Frame } from "./record.js" */
/** @import { Now } from "./state.js" */

/** @param {Now} now */
export function drawTransport(now) {
  const { state, place, track, sequence, position, frame } = now;
  /** @type {(id: string, isUseless: boolean) => Element} */
  const dim = (id, isUseless) => set(element(id), { "aria-disabled": isUseless });
  const coming = whatIsNext(now);
  const names = { frame: "Next", question: "Question", chapter: `Chapter ${state.chapter + 1}`, nothing: "Next" };
  write("next", names[coming]);
  dim("next", coming === "nothing");
  dim("back", place.frame === 0 && place.passage !== CHECK);
  dim("smaller", place.zoom === LEAST_ZOOM);
  dim("larger", place.zoom === MOST_ZOOM);
  write("play", state.playing ? "Pause" : "Play");
  set(element("play"), { "data-playing": state.playing });
  /** @type {HTMLSelectElement} */ (element("speed")).value = String(state.speed);

  const moves = sequence.filter((one) => one.ends_move).length;
  element("move").hidden = element("new").hidden = moves === 0;
  const slider = /** @type {HTMLInputElement} */ (element("slider"));
  slider.max = String(sequence.length - 1);
  slider.value = String(position);
  refill("ticks", [track], () => [ticksOf(sequence)]);
  write("place", `${position + 1} / ${sequence.length}`);
  element("move-number").hidden = moves === 0;
  write("move-number", nameOfMove(now, moves));

  for (const menu of ["more", "keys"]) element(menu).hidden = state.menu !== menu;
  set(element("open-more"), { "aria-expanded": state.menu === "more" });
  element("printing").hidden = frame.step === null;
  write("step", String(frame.step ?? ""));
}

/**
 * @param {Now} now
 * @param {number} moves
 */
function nameOfMove({ frame, onTrial }, moves) {
  if (frame.move === null) return moves === 1 ? "1 move" : `${moves} moves`;
  return onTrial ? `Trying move ${frame.move}` : `Move ${frame.move} of ${moves}`;
}

/**
 * Return a short tick for the end of each move, and a long tick for each new solution.
 * @param {Frame[]} sequence
 */
function ticksOf(sequence) {
  /** @type {(name: string, length: number, isMarked: (frame: Frame) => boolean | undefined) => Element} */
  const ticks = (name, length, isMarked) =>
    svg("path", { class: name, d: sequence.map((frame, i) => (isMarked(frame) ? `M${i} 0v${length}` : "")).join("") });
  return svg(
    "svg",
    { viewBox: `0 0 ${Math.max(1, sequence.length - 1)} 2`, preserveAspectRatio: "none" },
    ticks("moves", 1, (frame) => frame.ends_move && !frame.new),
    ticks("solutions", 2, (frame) => frame.ends_move && frame.new),
  );
}
