// Shows the record, and follows its links. It knows no mathematics, and writes no caption.
const untouched = document.documentElement.cloneNode(true); // for the editor to save
const opening = location.hash;
const PLAYING = 1400; // milliseconds a frame

let chapters = [];
let echo = []; // for the editor: how each line of its text was read
let chapter = 0;
let places = []; // for each chapter: its track, and its frame
let main = null;
let inset = null;
let timer = null;
let pointed = null; // { edges } or { solution }, under the pointer or the focus
let pinned = null; // the same after a click, since a finger cannot hover
let reply = "";
let verdict = null; // the caption at the end of a trial
let laid = null; // the track whose rows and pictures are on the page
let trial = null; // while a chosen move is shown out of turn: the frame that the search waits at
let tried = new Set(); // the solutions that such moves have shown
const viewports = ["picture", "inset"].map((id) => new Viewport(element(id)));
const swapped = () => document.body.classList.contains("swapped");

const place = () => places[chapter];
const track = () => chapters[chapter].tracks[place().track];
const frame = () => track().frames[place().frame];
const position = () => frame().beside ?? Math.min(place().frame, steps() - 1); // in the sequence
const steps = () => track().steps ?? track().frames.length;

function unpacked(table) {
  const whole = [];
  const own = (value) => (typeof value === "number" && value < 0 ? whole[-1 - value] : value);
  for (const entry of table) {
    if (typeof entry === "string") whole.push(entry);
    else if (Array.isArray(entry)) whole.push(entry.map(own));
    else whole.push(Object.fromEntries(Object.entries(entry).map(([key, x]) => [key, own(x)])));
  }
  return whole.at(-1);
}

function load(address) {
  ({ styles, layers, look, chapters, echo } = unpacked(JSON.parse(element("data").textContent)));
  places = chapters.map((own) => ({ track: own.first, frame: own.tracks[own.first].start }));
  element("top").hidden = chapters.length < 2;
  document.documentElement.classList.toggle("alone", chapters.length < 2);
  element("chapters").replaceChildren(...chapters.map((own, i) => {
    const tab = button(`${i}`, () => open(i), { id: `chapter-${i}`, "aria-label": own.title });
    tab.append(html("span", ` ${own.title}`));
    return tab;
  }));
  visit(address);
}

// An address such as #chapter=3&frame=12. Tracks and frames count from 1, as the page shows them.
function visit(address) {
  const given = new URLSearchParams(address.slice(1));
  const within = (name, first, list) => (list[given.get(name) - first] && given.has(name) ? given.get(name) - first : null);
  chapter = within("chapter", 0, chapters) ?? 0;
  place().track = within("track", 1, chapters[chapter].tracks) ?? chapters[chapter].first;
  place().frame = within("frame", 1, track().frames) ?? track().start;
  project(chapters.length > 1 && (given.has("projector") || projecting()));
  open(chapter);
}

function note() {
  const parts = [
    chapters.length > 1 && `chapter=${chapter}`,
    place().track !== chapters[chapter].first && `track=${place().track + 1}`,
    `frame=${(trial ?? place().frame) + 1}`,
    chapters.length > 1 && projecting() && "projector",
  ];
  quietly(() => history.replaceState(null, "", `#${parts.filter(Boolean).join("&")}`));
}

function open(index) {
  if (!chapters[index]) return;
  chapter = index;
  for (const [i, tab] of [...element("chapters").children].entries()) {
    tab.setAttribute("aria-current", String(i === index));
  }
  element("track").replaceChildren(...trackChooser(chapters[index]));
  explain(index, chapters[index], index + 1 < chapters.length);
  lay();
}

function trackChooser({ tracks, menu, switch: switchText }) {
  if (!menu && !switchText) return [];
  const control = switchText
    ? html("input", "", { type: "checkbox", id: "switch", role: "switch" })
    : html("select", "", { id: "menu" });
  if (menu) control.append(...tracks.map((own, i) => html("option", own.name, { value: i })));
  control[menu ? "value" : "checked"] = place().track;
  control.addEventListener("change", () => {
    if (clicked) control.blur(); // or the arrow keys would go on changing it
    place().track = +control[menu ? "value" : "checked"];
    if (menu) place().frame = track().start;
    lay();
  });
  const label = html("label");
  label.append(...(menu ? [menu, " ", control] : [control, " ", switchText]));
  return [label];
}

// Pointing, by mouse, focus or touch. `act` may take a click for something else.
function pointable(node, what, act = () => false) {
  const point = (target) => () => {
    pointed = target;
    if (laid === track()) show(); // a row that loses the focus may belong to the track before
  };
  node.addEventListener("pointerenter", (event) => event.pointerType === "mouse" && point(what)());
  node.addEventListener("pointerleave", point(null));
  node.addEventListener("focus", () => node.matches(":focus-visible") && point(what)());
  node.addEventListener("blur", point(null));
  node.addEventListener("click", () => {
    if (act()) return;
    pinned = pinned === what ? null : what;
    show();
  });
}

// Everything that stays the same along a track.
function lay() {
  const own = track();
  laid = trial = null;
  tried = new Set();
  document.body.className = own.inset ? `with-inset ${own.title && "comparing"}` : "";
  document.body.classList.toggle("rows-first", !own.picture.spots.length);
  element("title").textContent = own.title;
  element("swap").hidden = !own.inset;
  element("heading").textContent = own.heading;
  element("inset-heading").textContent = own.inset_heading;
  element("note").textContent = own.note;
  element("rows").className = own.numbered || own.rows.some((row) => row.edges.length) ? "" : "code";
  element("rows").classList.toggle("long", own.rows.length > 9 && own.rows[0].edges.length > 0);
  element("rows").replaceChildren(...own.rows.map((row) => {
    const item = html("li");
    item.append(html(row.edges.length ? "button" : "span", row.text));
    if (row.edges.length) pointable(item.firstChild, { edges: row.edges });
    return item;
  }));
  element("variables").replaceChildren(...own.variables.map((_, i) => button("", () => flip(i))));
  layPictures(own);
  element("controls").classList.toggle("still", steps() < 2);
  element("move").hidden = element("new").hidden = !own.frames.some((one) => one.ends_move);
  element("slider").max = steps() - 1;
  laid = own;
  go(place().frame);
}

function layPictures(own) {
  main = canvas(own.picture);
  main.edges.forEach((edge, i) => pointable(edge, { edges: [i] }, () => {
    const choice = frame().moves.find((one) => one.edge === i);
    return choice && frame().view.paths[i].endsWith("dropped") && choose(choice);
  }));
  own.variables.forEach(([, boxes], i) => boxes.forEach((at) => {
    main.boxes[at].classList.add("active");
    main.boxes[at].addEventListener("click", () => flip(i));
  }));
  inset = own.inset && canvas(own.inset);
  own.gallery.forEach((aside, i) => {
    make(inset.boxes[i], "", { tabindex: 0, role: "button", "aria-label": aside.caption, class: "active" });
    pointable(inset.boxes[i], { solution: i });
  });
  own.arrows.forEach((_, i) => pointable(inset.edges[i], { arrow: i }));
  element("picture").style.setProperty("--shape", own.picture.width / own.picture.height);
  element("inset").style.setProperty("--shape", inset ? own.inset.width / own.inset.height : 1);
  arrange();
}

function arrange() {
  viewports[0].show(main, !swapped());
  viewports[1].show(inset, swapped());
}

// The frame whose queue and solution graph are on show. A trial leaves those as they were.
const standing = () => track().frames[trial ?? place().frame];
const known = (solution) => standing().inset.boxes[solution] !== "-" || tried.has(solution);

function show() {
  const own = track();
  const now = frame();
  const target = pointed ?? pinned ?? {};
  const edges = (target.edges ?? []).filter((i) => (now.view.paths[i] ?? "-") !== "-");
  const aside = own.gallery[target.solution] ?? own.arrows[target.arrow] ?? (edges.length === 1 && now.asides[edges[0]]);
  let { view } = aside || now;
  // Only a formula's rows are clauses. Elsewhere the row's own mark is enough.
  if (edges.length && !own.inset) view = { ...view, glows: { ...view.glows, clause: edges } };
  element("caption").textContent = aside ? aside.caption : `${reply} ${verdict ?? now.caption}`.trim();
  element("status").textContent = standing().status;
  main.drawn.replaceChildren(...marks(own.picture, view, "mark"));
  if (inset) inset.drawn.replaceChildren(...marks(own.inset, standing().inset, "mark-inset"));
  own.rows.forEach((row, i) => {
    const item = element("rows").children[i];
    const marked = row.edges.some((edge) => edges.includes(edge));
    item.dataset.state = now.rows[i] === ">" && edges.length && !own.inset ? "." : now.rows[i];
    item.classList.toggle("pointed", marked);
  });
  const kinds = new Set([view, standing().inset].filter(Boolean).flatMap(kindsOn));
  element("legend").replaceChildren(...Object.keys(styles).filter((kind) => kinds.has(kind) && styles[kind].text).map(legendEntry));
}

// Go to a frame. What can be done there changes with it.
function turn(index, said = "") {
  const own = track();
  place().frame = index;
  pointed = pinned = null;
  reply = said;
  const now = frame();
  verdict = null;
  if (trial !== null && now.on_trial) {
    verdict = now.on_trial[+!known(now.result)];
    tried.add(now.result);
  }
  offer(now);
  own.variables.forEach(([name], i) => {
    const own = element("variables").children[i];
    own.hidden = !now.values;
    own.disabled = now.flips[i] == null;
    own.textContent = `${name} = ${now.values[i]}`;
    own.dataset.value = now.values[i];
  });
  for (const [targets, kinds] of own.gallery.length ? [[inset.boxes, "boxes"], [inset.edges, "paths"]] : []) {
    targets.forEach((target, i) => { target.style.display = standing().inset[kinds][i] === "-" ? "none" : ""; });
  }
  element("slider").value = position();
  element("place").textContent = `${position() + 1} / ${steps()}`;
  show();
  note();
  const rows = element("rows");
  const marked = rows.querySelector('[data-state=">"]') ?? [...rows.querySelectorAll('[data-state="p"]')].at(-1);
  if (marked) rows.scrollTop = marked.offsetTop - rows.clientHeight / 2; // the list, not the page
  const [e] = now.view.glows.e ?? [];
  if (e !== undefined) viewports[0].centre(own.picture.spots[e]);
}

// The frame's own choices, and the moves that can be tried from it.
function offer(now) {
  const hadFocus = element("choices").contains(document.activeElement);
  const buttons = now.choices.map((one) => button(one.text, () => choose(one)));
  if (trial !== null) buttons.push(button("Back to the search", resume, { id: "resume" }));
  element("choices").replaceChildren(now.prompt, ...buttons);
  if (hadFocus) buttons[0]?.focus();
  const holder = element("moves");
  if (holder.moves !== now.moves) {
    holder.moves = now.moves;
    const menu = html("select", "", { "aria-label": now.moves_prompt });
    menu.append(html("option", "…"), ...now.moves.map((one) => html("option", one.text)));
    menu.addEventListener("change", () => menu.selectedIndex && choose(now.moves[menu.selectedIndex - 1]));
    const few = now.moves.map((one) => button(one.text, () => choose(one)));
    holder.replaceChildren(...(few.length ? [now.moves_prompt, ...(few.length > 4 ? [menu] : few)] : []));
  }
  if (trial === null && holder.lastChild?.selectedIndex) holder.lastChild.selectedIndex = 0;
}

function go(index, said) {
  pause();
  turn(index, said);
}

function resume() {
  const from = trial;
  trial = null;
  if (from !== null) go(from);
}

function choose(choice) {
  const { result, new: isNew } = track().frames[choice.frame];
  if (choice.trial && choice.frame !== place().frame + 1) trial ??= place().frame;
  // A guess is judged by what the student has seen, which on a trial is not what the search has.
  const reversed = trial !== null && result !== null && known(result) === Boolean(isNew);
  go(choice.frame, (reversed ? frame().choices.find((one) => one !== choice) : choice).reply);
  return true;
}

function flip(variable) {
  if (frame().flips[variable] != null) go(frame().flips[variable]);
}

function step(index) {
  if (trial !== null) { // it goes on within its move, and else gives way to the search
    const at = place().frame;
    const within = index === at + 1 ? !frame().ends_move : index === at - 1 && !frame().choices[0]?.trial;
    if (!within) [index, trial] = [Math.abs(index - at) === 1 ? trial : index, null];
  }
  if (steps() > 1) go(Math.max(0, Math.min(steps() - 1, index)));
}

function stepTo(flag) {
  if (trial !== null && flag === "ends_move" && !frame().ends_move) {
    return go(track().frames.findIndex((one, i) => i > position() && one.ends_move));
  }
  resume();
  const found = track().frames.findIndex((one, i) => i > position() && one[flag]);
  if (!element("move").hidden) step(found < 0 ? steps() : found);
}

function pause() {
  clearInterval(timer);
  timer = null;
  element("play").textContent = "Play";
}

function play() {
  if (timer !== null || steps() < 2) return pause();
  resume();
  const advance = () => {
    turn((position() + 1) % steps());
    if (place().frame === steps() - 1) pause();
  };
  timer = setInterval(advance, PLAYING);
  element("play").textContent = "Pause";
  advance();
}

const actions = {
  first: () => step(0),
  back: () => step(frame().beside ?? position() - 1),
  next: () => step(position() + 1),
  move: () => stepTo("ends_move"),
  new: () => stepTo("new"),
  play,
  projector: () => { project(!projecting() && chapters.length > 1); note(); },
  smaller: () => viewports[+swapped()].zoomBy(1 / ZOOM_STEP),
  larger: () => viewports[+swapped()].zoomBy(ZOOM_STEP),
  swap: () => { document.body.classList.toggle("swapped", Boolean(inset) && !swapped()); arrange(); },
  onward: () => { open(chapter + 1); scrollTo(0, 0); },
};
const keys = {
  arrowleft: actions.back, pageup: actions.back, arrowright: actions.next, pagedown: actions.next,
  home: actions.first, end: () => step(steps()), " ": play, m: actions.move, n: actions.new,
  escape: () => turn(place().frame),
  p: actions.projector, s: actions.swap, "-": actions.smaller, "+": actions.larger, "=": actions.larger,
  e: () => reach("#moves"), c: () => reach("#choices, #variables"),
  "?": () => element("keys").toggleAttribute("open"),
  ...Object.fromEntries([..."0123456"].map((number) => [number, () => open(+number)])),
};
// A control that Tab has reached keeps the keys that it needs. One that was clicked keeps none.
let clicked = false;
const needs = ({ target, key }) =>
  target.matches("select") ? !/^Arrow(Left|Right)$/.test(key)
    : key === " " && target.matches("#top *, #column *, main *, #ask *, summary");

function reach(holders) {
  clicked = false;
  document.querySelector(`:is(${holders}) :is(button, select):not([hidden], :disabled)`)?.focus();
}

for (const [id, action] of Object.entries(actions)) element(id).addEventListener("click", action);
element("slider").addEventListener("input", (event) => step(+event.target.value));
document.addEventListener("keydown", (event) => {
  const action = keys[event.key.toLowerCase()];
  if (event.key === "Tab") clicked = false;
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target.matches("textarea") || (!clicked && needs(event))) return;
  event.preventDefault();
  if (clicked) event.target.blur();
  action();
});
document.addEventListener("pointerdown", () => { clicked = true; });
addEventListener("hashchange", () => visit(location.hash));
// A focused button would take the space bar as a click too.
element("controls").addEventListener("keyup", (event) => event.key === " " && event.target.matches("button") && event.preventDefault());
load(opening);
