// The text area. The server makes the record, and this only passes it on to the page.
const PAUSE = 500; // milliseconds without typing before the lesson follows
let typing = null;
let asked = 0;
let shown = element("text").defaultValue; // the text that the lesson on the page was made from

// Say what is wrong, and mark its line and its place behind the text.
function report({ message = "", line, column }) {
  element("problem").textContent = message;
  element("text").setAttribute("aria-invalid", String(Boolean(message)));
  element("readings").hidden = Boolean(message);
  element("marks").replaceChildren(...element("text").value.split("\n").map((text, i) => {
    const row = html("div", "", i + 1 === line ? { class: "wrong" } : {});
    const letters = [...text, " "];
    if (i + 1 === line) row.append(letters.slice(0, column - 1).join(""), html("mark", letters[column - 1] ?? " "));
    else row.append(letters.join(""));
    return row;
  }));
  element("marks").scrollTo(element("text").scrollLeft, element("text").scrollTop);
}

async function ask(text) {
  try {
    const answer = await fetch("/lesson", { method: "POST", body: text });
    if (answer.ok) return { record: await answer.text() };
    return answer.status === 400 ? await answer.json() : { message: await answer.text() };
  } catch {
    return { message: "The server does not answer. Start redblue lesson again; your text is still here." };
  }
}

async function follow(address = `#chapter=${chapter}`) {
  const mine = ++asked;
  const text = element("text").value;
  clearTimeout(typing);
  element("busy").textContent = "Working…";
  const answer = await ask(text);
  if (mine !== asked || text !== element("text").value) return; // a later call will see to it
  element("busy").textContent = "";
  report(answer);
  if (answer.record) {
    element("data").textContent = answer.record;
    shown = text;
    load(address);
    listReadings();
  }
}

const listReadings = () => element("echo").replaceChildren(...echo.map((line) => html("li", line)));

async function save() {
  if (shown !== element("text").value) await follow();
  if (shown !== element("text").value) {
    element("busy").textContent = "Not saved: the lesson does not match the text yet.";
    return;
  }
  const copy = untouched.cloneNode(true);
  copy.querySelector("#data").textContent = element("data").textContent;
  const file = new Blob(["<!DOCTYPE html>\n", copy.outerHTML], { type: "text/html" });
  const link = html("a", "", { href: URL.createObjectURL(file), download: "lesson.html" });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// The text outlasts a reload, as long as the server starts from the same one.
const KEPT = `redblue lesson: ${element("text").defaultValue}`;
element("text").addEventListener("input", () => {
  quietly(() => sessionStorage.setItem(KEPT, element("text").value));
  element("marks").replaceChildren(); // their places may have moved
  element("busy").textContent = "Working…";
  clearTimeout(typing);
  typing = setTimeout(follow, PAUSE);
});
element("text").addEventListener("scroll", ({ target }) => element("marks").scrollTo(target.scrollLeft, target.scrollTop));
quietly(() => {
  element("text").value = sessionStorage.getItem(KEPT) ?? element("text").defaultValue;
  if (element("text").value !== element("text").defaultValue) follow(opening);
});

function reveal(open) {
  element("editor").hidden = !open;
  element("edit").setAttribute("aria-pressed", String(open));
}

element("modes").append(button("Edit", () => reveal(element("editor").hidden), { id: "edit" }));
element("column").prepend(element("editor"));
element("save").addEventListener("click", save);
reveal(!narrow.matches);
listReadings();
