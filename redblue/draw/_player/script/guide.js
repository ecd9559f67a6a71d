// Draws what only the lesson has: the chapters' tabs, the passages of the text, and the question.
import { button, changed, element, html, refill, set, write } from "./dom.js";
import { CHECK } from "./state.js";
/** @import { Question } from "./record.js" */
/** @import { Now } from "./state.js" */

/** Say whether the style sheet has put the text under the player, for lack of room beside it. */
function isTextUnder() {
  return getComputedStyle(document.body).getPropertyValue("--text-under") !== "";
}

/** Make each passage a control. Its heading becomes a button, so that the keyboard can reach it. */
export function preparePassages() {
  for (const passage of element("guide").querySelectorAll("article > [data-topic]")) {
    set(passage, { "data-do": "passage", "data-with": passage.getAttribute("data-topic") });
    const heading = passage.querySelector("h2");
    heading?.replaceChildren(html("button", {}, ...heading.childNodes));
  }
}

/** @param {Now} now */
export function drawGuide(now) {
  const { record, state, place, chapter } = now;
  if (!chapter.question) return;
  const tabs = refill("chapters", [record], () => record.chapters.map(({ title }, i) => {
    const attributes = { id: `chapter-${i}`, "data-do": "chapter", "data-with": i, "aria-label": `${i} ${title}` };
    return html("button", attributes, html("b", {}, String(i)), html("span", {}, title));
  }));
  [...tabs.children].forEach((tab, i) => set(tab, { "aria-current": i === state.chapter }));
  set(element("projector"), { "aria-pressed": state.projector });

  const isEditing = drawEditor(state.editor ?? !isTextUnder());
  const isReading = state.reading || place.passage === CHECK;
  element("column").classList.toggle("open", isReading || isEditing);
  write("read", isReading ? "Show less" : "Show more");
  write("chapter-title", `${state.chapter}. ${chapter.title}`);

  const articles = [...element("guide").querySelectorAll("article")];
  articles.forEach((article, i) => { article.hidden = i !== state.chapter; });
  const article = articles[state.chapter];
  for (const gap of article.querySelectorAll("[data-fact]")) {
    gap.textContent = chapter.facts[gap.getAttribute("data-fact") ?? ""];
  }
  drawQuestion(now, chapter.question);
  markPassage(now, [...article.querySelectorAll("section"), element("check")]);
}

/**
 * Show or hide the editor, on a page that has one, and say whether it is shown.
 * @param {boolean} isOpen
 */
function drawEditor(isOpen) {
  const editor = document.getElementById("editor");
  element("edit").hidden = !editor;
  if (!editor) return false;
  editor.hidden = !isOpen;
  set(element("edit"), { "aria-pressed": isOpen, "data-with": isOpen ? "closed" : "open" });
  return isOpen;
}

/**
 * @param {Now} now
 * @param {Question} question
 */
function drawQuestion({ record, state, place }, question) {
  write("check-about", question.about);
  refill("check-clauses", [question], () => question.clauses.map((clause) => html("li", {}, clause)));
  write("question", question.text);
  const answers = refill("answers", [question], () => question.answers.map(({ text }, i) => button(text, "answer", i)));
  question.answers.forEach(({ right }, i) => {
    set(answers.children[i], { "data-right": place.answers.includes(i) ? Boolean(right) : null });
  });
  write("reply", question.answers[place.answers.at(-1) ?? -1]?.reply ?? "");
  set(element("to-check"), { "data-done": place.answers.some((i) => question.answers[i].right) });
  element("onward").hidden = state.chapter + 1 === record.chapters.length;
  set(element("onward"), { "data-with": state.chapter + 1 });
}

/**
 * Mark the present passage. It is scrolled into view when it changes, and not while the reader browses.
 * @param {Now} now
 * @param {HTMLElement[]} passages
 */
function markPassage({ state, place, topic }, passages) {
  /** @param {string} name */
  const named = (name) => passages.find((passage) => passage.dataset.topic === name);
  const marked = named(place.passage) ?? named(topic);
  for (const passage of passages) set(passage, { "aria-current": passage === marked ? "step" : null });

  const pane = element("guide");
  const isNewPane = changed(element("column"), [state.chapter, pane.clientHeight]);
  if (!marked || !(changed(pane, [marked, place.answers]) || isNewPane)) return;
  // As much as fits is shown before the passage. Of a long question, the end with its reply is.
  const top = marked.offsetTop - 6;
  const withEndInView = top + marked.offsetHeight + 12 - pane.clientHeight;
  const isInView = withEndInView <= pane.scrollTop && pane.scrollTop <= top;
  if (isInView && !isNewPane) return;
  let goal = Math.min(top, Math.max(withEndInView, top - pane.clientHeight / 3));
  if (marked.id === CHECK && place.answers.length) goal = Math.max(goal, withEndInView);
  pane.scrollTo({ top: goal, behavior: isNewPane ? "instant" : "auto" });
}
