// The editor's text box. The server makes the record, and this passes it on to the page's main.js.
// The text is part of the page's address, so it outlasts a reload and a restart of the server.
import { element, html, set, write } from "../_player/script/dom.js";

/**
 * @typedef {object} Answer
 * @property {string} [record]
 * @property {string[]} [echo] How each line was read.
 * @property {string} [message] What is wrong, if there is no record.
 * @property {number} [line]
 * @property {number} [column]
 * @property {boolean} [unanswered]
 */

const PAUSE_MS = 500; // without typing, before the lesson follows
const RETRY_MS = 2000; // between two calls to a server that has stopped
const textBox = /** @type {HTMLTextAreaElement} */ (element("text"));
// This script runs before the page's own, so the copy is the page as Python wrote it.
const untouched = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));

/**
 * @param {string} text
 * @returns {Promise<Answer>}
 */
async function ask(text) {
  try {
    const response = await fetch("/lesson", { method: "POST", body: text });
    return response.ok || response.status === 400 ? await response.json() : { message: await response.text() };
  } catch {
    return { message: element("editor").dataset.restart, unanswered: true };
  }
}

/**
 * Say what is wrong, and mark its line and its place behind the text.
 * @param {Answer} answer
 */
function report({ message = "", line = 0, column = 1 }) {
  write("problem", message);
  set(textBox, { "aria-invalid": line > 0 });
  element("readings").hidden = message !== "";
  const mark = html("mark");
  element("marks").replaceChildren(...textBox.value.split("\n").map((text, i) => {
    if (i + 1 !== line) return html("div", {}, `${text} `);
    const letters = [...text];
    mark.append(letters[column - 1] ?? " ");
    return html("div", { class: "wrong" }, letters.slice(0, column - 1).join(""), mark);
  }));
  if (mark.isConnected) scrollToMark(mark);
  alignMarks();
}

/** @param {HTMLElement} mark */
function scrollToMark({ offsetLeft, offsetTop, offsetWidth, offsetHeight }) {
  const { scrollLeft, scrollTop, clientWidth, clientHeight } = textBox;
  if (offsetTop < scrollTop || offsetTop + offsetHeight > scrollTop + clientHeight) {
    textBox.scrollTop = offsetTop - clientHeight / 2;
  }
  if (offsetLeft < scrollLeft || offsetLeft + offsetWidth > scrollLeft + clientWidth) {
    textBox.scrollLeft = offsetLeft - clientWidth / 2;
  }
}

function alignMarks() {
  element("marks").scrollTo(textBox.scrollLeft, textBox.scrollTop);
}

function download() {
  const copy = /** @type {HTMLElement} */ (untouched.cloneNode(true));
  copy.querySelector("#editor")?.remove();
  copy.querySelector("#data")?.replaceChildren(element("data").textContent ?? "");
  const file = new Blob(["<!DOCTYPE html>\n", copy.outerHTML], { type: "text/html" });
  const address = URL.createObjectURL(file);
  html("a", { href: address, download: "lesson.html" }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}

function startEditor() {
  let taught = textBox.defaultValue; // the text that the lesson on the page was made from
  let timer = 0;

  /** @param {string} [address] Where the new lesson is to open, if not at the start of the chapter. */
  async function follow(address) {
    const text = textBox.value;
    clearTimeout(timer);
    const answer = await ask(text);
    if (text !== textBox.value) return; // a later call will see to it
    write("busy", "");
    report(answer);
    if (answer.unanswered) timer = setTimeout(() => follow(address), RETRY_MS);
    if (!answer.record) return;
    taught = text;
    element("echo").replaceChildren(...(answer.echo ?? []).map((line) => html("li", {}, line)));
    element("data").textContent = answer.record;
    document.dispatchEvent(new CustomEvent("recorded", { detail: address }));
  }

  function followAddress() {
    const text = new URLSearchParams(location.hash.slice(1)).get("text") ?? textBox.defaultValue;
    if (text === textBox.value && text === taught) return;
    textBox.value = text;
    write("busy", "Working…");
    follow(location.hash);
  }

  textBox.addEventListener("input", () => {
    document.dispatchEvent(new CustomEvent("typed", { detail: textBox.value }));
    element("marks").replaceChildren(); // their places may have moved
    write("busy", "Working…");
    clearTimeout(timer);
    timer = setTimeout(() => follow(), PAUSE_MS);
  });
  textBox.addEventListener("scroll", alignMarks);
  element("save").addEventListener("click", async () => {
    if (taught !== textBox.value) await follow();
    if (taught === textBox.value) download();
    else write("busy", "Not saved: the lesson does not match the text yet.");
  });
  addEventListener("hashchange", followAddress);
  followAddress();
}

startEditor();
