// Making and finding elements. A text only ever goes in as text, and never as HTML.

/** @typedef {Record<string, string | number | boolean | null>} Attributes */

/**
 * Set attributes, and remove those that are null.
 * @template {Element} T
 * @param {T} node
 * @param {Attributes} attributes
 */
export function set(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === null) node.removeAttribute(name);
    else node.setAttribute(name, String(value));
  }
  return node;
}

/**
 * @param {string} tag
 * @param {Attributes} [attributes]
 * @param {...(Node | string)} children
 */
export function html(tag, attributes = {}, ...children) {
  const node = set(document.createElement(tag), attributes);
  node.append(...children);
  return node;
}

/**
 * @param {string} tag
 * @param {Attributes} [attributes]
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes = {}, ...children) {
  const node = set(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  node.append(...children);
  return node;
}

/**
 * Make a button for an action of actions.js.
 * @param {string} text
 * @param {string} action
 * @param {string | number} argument
 */
export function button(text, action, argument = "") {
  return html("button", { "data-do": action, "data-with": argument }, text);
}

/** @param {string} id */
export function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Write an element's text, unless it has that text: a screen reader would read it out again.
 * @param {string} id
 * @param {string} text
 */
export function write(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
}

/** @type {WeakMap<object, unknown[]>} */
const lastSources = new WeakMap();

/**
 * Say whether `sources` differ from those of the last call for this owner.
 * @param {object} owner
 * @param {unknown[]} sources
 */
export function changed(owner, sources) {
  const last = lastSources.get(owner);
  lastSources.set(owner, sources);
  return !last || sources.some((source, i) => source !== last[i]);
}

/**
 * Make an element's children anew only if their sources have changed, so that they keep the focus.
 * @param {string} id
 * @param {unknown[]} sources
 * @param {() => (Node | string)[]} make
 */
export function refill(id, sources, make) {
  const holder = element(id);
  if (changed(holder, sources)) holder.replaceChildren(...make());
  return holder;
}
