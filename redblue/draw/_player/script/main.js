// The page. A control makes the next state, and the screen and the address are drawn from that state.
// The script knows no mathematics and writes no caption: those are in the record.
import { ACTIONS } from "./actions.js";
import { addressOf, publish, stateAt } from "./address.js";
import { listen } from "./controls.js";
import { element } from "./dom.js";
import { drawGuide, preparePassages } from "./guide.js";
import { drawPanel } from "./panel.js";
import { drawPictures } from "./pictures.js";
import { shownBy } from "./pointing.js";
import { unpacked } from "./record.js";
import { firstPlace, situation } from "./state.js";
import { drawTransport } from "./transport.js";
/** @import { Recording } from "./record.js" */
/** @import { Now, State } from "./state.js" */

/**
 * @param {Now} now
 * @param {string} hovered
 */
function draw(now, hovered) {
  const { record, state, track, standing, isSwapped } = now;
  const modes = {
    alone: record.chapters.length === 1,
    projector: state.projector,
    "with-inset": standing.inset !== null,
    comparing: track.title !== "",
    swapped: isSwapped,
  };
  for (const [name, isOn] of Object.entries(modes)) document.documentElement.classList.toggle(name, isOn);
  const shown = shownBy(now, hovered);
  drawPanel(now, shown);
  drawTransport(now);
  drawGuide(now);
  drawPictures(now, shown); // last, since they take the room that is left
}

function start() {
  const readRecord = () => unpacked(element("data").textContent ?? "");
  /** @type {Now} */
  let now;
  let hovered = "";
  let nextFrame = 0;

  /** @type {(record: Recording, state: State) => void} */
  function enter(record, state) {
    now = situation(record, state);
    hovered = "";
    draw(now, hovered);
    publish(addressOf(now));
    clearTimeout(nextFrame);
    if (state.playing) {
      const seconds = Math.max(record.look.least_seconds, now.frame.caption.length / record.look.letters_a_second);
      nextFrame = setTimeout(() => act("advance"), (1000 * seconds) / state.speed);
    }
  }

  /** @type {(action: string, argument?: string) => void} */
  function act(action, argument = "") {
    enter(now.record, ACTIONS[action](now, argument));
  }

  preparePassages();
  const first = readRecord();
  enter(first, stateAt(first, location.hash));
  listen(act, (point) => {
    if (point === hovered) return;
    hovered = point;
    draw(now, hovered);
  });
  addEventListener("hashchange", () => enter(now.record, stateAt(now.record, location.hash)));
  addEventListener("resize", () => draw(now, hovered));

  // The editor says when its text has changed, and when it has put a new record into the page.
  document.addEventListener("typed", (event) => act("type", /** @type {CustomEvent} */ (event).detail));
  document.addEventListener("recorded", (event) => {
    const record = readRecord();
    const address = /** @type {CustomEvent} */ (event).detail;
    const places = now.state.places.map(({ layout }, i) => ({ ...firstPlace(record.chapters[i]), layout }));
    enter(record, address ? stateAt(record, address) : { ...now.state, places, playing: false, menu: "" });
  });
}

start();
