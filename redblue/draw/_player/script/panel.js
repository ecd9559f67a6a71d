// Draws the words around the pictures: the caption, the student's choices, and the rows.
import { button, changed, element, html, refill, set, write } from "./dom.js";
/** @import { Shown } from "./pointing.js" */
/** @import { Now } from "./state.js" */

/**
 * @param {Now} now
 * @param {Shown} shown
 */
export function drawPanel(now, shown) {
  const { state, track, frame, standing } = now;
  write("caption", `${shown.reply} ${shown.caption}`.trim());
  element("side").hidden = !frame.rows && !standing.status;
  write("note", track.note);
  refill("status", [standing.status], () => standing.status.split("  ·  ").map((part) => html("span", {}, part)));
  drawChoices(now);
  drawTrackChooser(now);
  drawVariables(now);
  drawRows(now, shown);
  // On a phone the player scrolls, and a question or its reply must not be missed.
  const asked = frame.prompt || shown.reply ? frame : null;
  if (changed(element("player"), [state.chapter, asked])) element("player").scrollTop = 0;
}

/**
 * One thing is asked at a time: the frame's own question, or else for a move to try.
 * @param {Now} now
 */
function drawChoices({ state, frame, onTrial }) {
  refill("choices", [frame.prompt, frame.choices], () => [
    ...(frame.prompt ? [html("b", {}, frame.prompt)] : []),
    ...frame.choices.map((choice, i) => button(choice.text, "choose", i)),
  ]);
  const isOpen = state.menu === "moves" && frame.moves.length > 0;
  const isFree = !frame.choices.length && (!onTrial || Boolean(frame.ends_move));
  element("own-move").hidden = !isOpen && !(isFree && frame.moves.length);
  set(element("own-move"), { "aria-expanded": isOpen });
  element("moves").hidden = !isOpen;
  refill("moves", [frame.moves], () => [
    html("b", {}, frame.moves_prompt),
    ...frame.moves.map((choice, i) => button(choice.text, "tryMove", i)),
  ]);
  element("resume").hidden = !onTrial;
}

/** @param {Now} now */
function drawTrackChooser({ chapter, place }) {
  const holder = refill("track", [chapter], () => {
    if (chapter.switch) {
      const toggle = html("input", { id: "switch", type: "checkbox", role: "switch", "data-change": "track" });
      return [html("label", {}, toggle, chapter.switch)];
    }
    if (!chapter.menu) return [];
    const options = chapter.tracks.map((track, i) => html("option", { value: i }, track.name));
    return [html("label", {}, chapter.menu, html("select", { id: "menu", "data-change": "track" }, ...options))];
  });
  const control = holder.querySelector("input, select");
  if (control instanceof HTMLInputElement) control.checked = place.track === 1;
  if (control instanceof HTMLSelectElement) control.selectedIndex = place.track;
}

/** @param {Now} now */
function drawVariables({ track, frame }) {
  const holder = refill("variables", [track], () => track.variables.map((_, i) => button("", "flip", i)));
  holder.hidden = !frame.values;
  track.variables.forEach(([name], i) => {
    const value = frame.values[i] ?? "";
    const control = set(holder.children[i], { "data-value": value, hidden: frame.flips[i] === null ? "" : null });
    control.textContent = `${name} = ${value}`;
  });
}

/**
 * @param {Now} now
 * @param {Shown} shown
 */
function drawRows({ track, frame }, { edges }) {
  write("heading", track.heading);
  const list = refill("rows", [track], () => track.rows.map((row, i) => {
    if (!row.edges.length) return html("li", {}, html("span", {}, row.text));
    return html("li", {}, set(button(row.text, "pin", `row${i}`), { "data-point": `row${i}` }));
  }));
  const areEdges = track.rows.some((row) => row.edges.length);
  list.classList.toggle("code", !areEdges && !track.numbered);
  list.classList.toggle("long", track.rows.length > 9);
  track.rows.forEach((row, i) => {
    const givesWay = frame.rows[i] === ">" && edges.length > 0 && !track.inset; // to the row that is pointed at
    set(list.children[i], { "data-state": givesWay ? "." : frame.rows[i] });
    list.children[i].classList.toggle("pointed", row.edges.some((edge) => edges.includes(edge)));
  });
  const marked = list.children[frame.rows.includes(">") ? frame.rows.indexOf(">") : frame.rows.lastIndexOf("p")];
  if (changed(element("side"), [marked]) && marked instanceof HTMLElement) {
    list.scrollTop = marked.offsetTop - list.clientHeight / 2; // this scrolls the list, and not the page
  }
}
