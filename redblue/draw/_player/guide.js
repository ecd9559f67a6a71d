// A chapter's own text and its question, which the projector mode hides.
const element = (id) => document.getElementById(id);
const narrow = matchMedia("(max-width: 1000px)"); // as in the style sheet
const projecting = () => document.documentElement.classList.contains("projector");

// Addresses and storage are refused in a notebook's frame, and the page does without them.
function quietly(action) {
  try {
    action();
  } catch (error) {
    if (error.name !== "SecurityError") throw error;
  }
}

function button(text, action, attributes = {}) {
  const made = html("button", text, attributes);
  made.addEventListener("click", action);
  return made;
}

function project(on) {
  document.documentElement.classList.toggle("projector", on);
  element("projector").setAttribute("aria-pressed", String(on));
}

function explain(index, { question, facts }, more) {
  if (!question) return;
  const articles = [...element("guide").querySelectorAll("article")];
  articles.forEach((article, i) => { article.hidden = i !== index; });
  for (const gap of articles[index].querySelectorAll("[data-fact]")) gap.textContent = facts[gap.dataset.fact];
  element("guide").open = !narrow.matches; // there the picture has to be in sight
  element("guide").firstElementChild.textContent = `Read first: ${articles[index].firstElementChild.textContent}`;
  element("check-about").textContent = question.about;
  element("check-clauses").replaceChildren(...question.clauses.map((clause) => html("li", clause)));
  element("question").textContent = question.text;
  element("reply").textContent = "";
  element("answers").replaceChildren(...question.answers.map((answer) => button(answer.text, (event) => {
    event.target.dataset.right = Boolean(answer.right);
    element("reply").textContent = answer.reply;
    element("reply").scrollIntoView({ block: "nearest" });
  })));
  element("onward").hidden = !more;
  element("column").scrollTop = 0;
}

narrow.addEventListener("change", () => { element("guide").open = !narrow.matches; });
