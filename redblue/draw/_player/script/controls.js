// Turns clicks, keys and the mouse into actions. An element names its action in `data-do`, or in
// `data-change` if it has a value, and gives the argument in `data-with`.
import { element } from "./dom.js";

/** @typedef {(action: string, argument?: string) => void} Act */

/** @type {Record<string, [action: string, argument?: string] | undefined>} */
const KEYS = {
  arrowleft: ["back"],
  pageup: ["back"],
  arrowright: ["next"],
  pagedown: ["next"],
  home: ["seek", "0"],
  end: ["last"],
  " ": ["play"],
  m: ["finishMove"],
  n: ["nextSolution"],
  l: ["layout"],
  s: ["swap"],
  p: ["projector"],
  e: ["menu", "moves"],
  "?": ["menu", "keys"],
  "-": ["zoom", "-1"],
  "+": ["zoom", "1"],
  "=": ["zoom", "1"],
  escape: ["escape"],
};
const CHOICES = "#choices button, #variables button";
const IN_A_MENU = ".menu button";
const DRAG_PIXELS = 5;

/**
 * @param {Act} act
 * @param {(point: string) => void} hover
 */
export function listen(act, hover) {
  listenToClicks(act);
  document.addEventListener("keydown", (event) => onKey(event, act));
  document.addEventListener("input", ({ target }) => {
    if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return;
    const isSwitch = target instanceof HTMLInputElement && target.type === "checkbox";
    const value = isSwitch ? Number(target.checked) : target.value;
    if (target.dataset.change) act(target.dataset.change, String(value));
  });
  element("player").addEventListener("wheel", (event) => {
    if (!event.ctrlKey || !closest(event, ".picture")) return; // a pinch on a touchpad comes as this too
    event.preventDefault();
    act("zoom", String(-Math.sign(event.deltaY)));
  }, { passive: false });

  // Only a mouse that moves points at something. An edge that slides under a resting mouse does not.
  /** @param {Event} event */
  const pointOf = (event) => closest(event, "[data-point]")?.getAttribute("data-point") ?? "";
  document.addEventListener("pointermove", (event) => event.pointerType === "mouse" && hover(pointOf(event)));
  document.documentElement.addEventListener("pointerleave", () => hover(""));
  document.addEventListener("focusin", (event) => hover(closest(event, ":focus-visible") ? pointOf(event) : ""));
}

/** @param {Act} act */
function listenToClicks(act) {
  let pressed = [0, 0];
  document.addEventListener("pointerdown", (event) => { pressed = [event.clientX, event.clientY]; });
  document.addEventListener("click", (event) => {
    const byPointer = event.detail > 0;
    // What was clicked gives up the focus, so that the space bar plays and does not press it again.
    if (byPointer && closest(event, "button, input, [tabindex]")) release();
    const moved = Math.hypot(event.clientX - pressed[0], event.clientY - pressed[1]);
    if (byPointer && moved > DRAG_PIXELS && closest(event, ".scrolls, p")) return; // it dragged, or selected text
    const control = closest(event, "[data-do]");
    const isOutsideMenu = document.querySelector(".menu:not([hidden])") && !closest(event, ".menu, [aria-expanded]");
    if (isOutsideMenu) act("escape");
    if (!control) return;
    act(control.getAttribute("data-do") ?? "", control.getAttribute("data-with") ?? "");
    if (byPointer) return;
    if (control.matches("[aria-expanded='true']")) reach(IN_A_MENU);
    else if (!isShown(control)) reach(CHOICES);
  });
}

/**
 * @param {KeyboardEvent} event
 * @param {Act} act
 */
function onKey(event, act) {
  const key = event.key.toLowerCase();
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (key === "escape") release();
  else if (closest(event, "textarea")) return;
  else if (key === " " && closest(event, "button, select, summary, #switch")) return;

  const [action, argument] = /^\d$/.test(key) ? ["chapter", key] : KEYS[key] ?? [];
  const shape = closest(event, "svg [role='button']");
  if (shape && (key === "enter" || key === " ")) act("pin", shape.getAttribute("data-with") ?? "");
  else if (key === "c") reach(CHOICES);
  else if (action) act(action, argument);
  else return;
  event.preventDefault(); // or a menu or the slider that has the focus would take the key as well
  if (key === "e") reach(IN_A_MENU);
}

/**
 * @param {Event} event
 * @param {string} selector
 */
function closest({ target }, selector) {
  return target instanceof Element ? target.closest(selector) : null;
}

/** @param {Element} node */
function isShown(node) {
  return node.getClientRects().length > 0;
}

/**
 * Give the focus to the first of some controls that is on the screen.
 * @param {string} selector
 */
function reach(selector) {
  const control = [...document.querySelectorAll(selector)].find(isShown);
  if (control instanceof HTMLElement) control.focus();
}

function release() {
  const focused = document.activeElement;
  if (focused instanceof HTMLElement || focused instanceof SVGElement) focused.blur();
}
