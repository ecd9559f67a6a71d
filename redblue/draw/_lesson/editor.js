// The text area. The server makes the record, and this only passes it on to the page.
const PAUSE = 500; // milliseconds without typing before the lesson follows
let typing = null;
let asked = 0;

async function follow(address = `#chapter=${chapter}`) {
  const mine = ++asked;
  let problem = "";
  let record = null;
  try {
    const answer = await fetch("/lesson", { method: "POST", body: element("text").value });
    const text = await answer.text();
    if (answer.ok) record = text;
    else problem = text;
  } catch {
    problem = "The server does not answer. Start redblue lesson again; your text is still here.";
  }
  if (mine !== asked) return; // the text has changed since
  element("problem").textContent = problem;
  element("text").setAttribute("aria-invalid", String(record === null));
  if (record !== null) {
    element("data").textContent = record;
    load(address);
  }
}

function save() {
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
  clearTimeout(typing);
  typing = setTimeout(follow, PAUSE);
});
quietly(() => {
  element("text").value = sessionStorage.getItem(KEPT) ?? element("text").defaultValue;
  if (element("text").value !== element("text").defaultValue) follow(opening);
});

function reveal(shown) {
  element("editor").hidden = !shown;
  element("edit").setAttribute("aria-pressed", String(shown));
}

element("modes").append(button("Edit", () => reveal(element("editor").hidden), { id: "edit" }));
element("column").prepend(element("editor"));
element("save").addEventListener("click", save);
reveal(!narrow.matches);
