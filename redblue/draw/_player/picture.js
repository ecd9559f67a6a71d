// A picture of the record as SVG. Labels only ever go in as text.
let styles = {};
let layers = [];
let look = {};

function make(node, text, attributes) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  if (text) node.textContent = text;
  return node;
}

const html = (tag, text = "", attributes = {}) => make(document.createElement(tag), text, attributes);
const svg = (tag, attributes = {}, text = "") =>
  make(document.createElementNS("http://www.w3.org/2000/svg", tag), text, attributes);

function stroke(points, style, r, more = {}) {
  const dashes = style.dotted ? { "stroke-dasharray": `0.1 ${look.dots * style.width * r}` } : {};
  return svg("polyline", {
    points: points.join(" "), stroke: style.stroke, "stroke-width": style.width * r, ...dashes, ...more,
  });
}

function pill(x, y, half, r, more) {
  return svg("rect", { x: x - half, y: y - r, width: 2 * half, height: 2 * r, rx: r, ...more });
}

function box([x, y, half, label], style, r, font, opacity = 1, more = {}) {
  const group = svg("g", more);
  const rim = (style.bold ? 0.2 : 0.06) * r;
  group.append(
    pill(x, y, half, r, { fill: style.fill, stroke: styles.plain.ink, "stroke-width": rim }),
    ...(opacity < 1 ? [pill(x, y, half + rim, r + rim, { fill: "#fff", opacity: 1 - opacity })] : []),
    svg("text", { x, y, fill: style.ink, "font-size": font }, label),
  );
  if (style.struck) group.lastChild.setAttribute("text-decoration", "line-through");
  return group;
}

function ring([x, y, half], style, r, more = {}) {
  const dashes = `${0.35 * r} ${0.2 * r}`;
  return pill(x, y, half + 0.3 * r, 1.3 * r, {
    fill: "none", stroke: style.ring, "stroke-width": 0.18 * r, "stroke-dasharray": dashes, ...more,
  });
}

function tag([x, y], text, r) { // here r is the height of a label
  const group = svg("g", { class: "tag" });
  group.append(
    pill(x, y, (0.28 + 0.27 * text.length) * r, 0.55 * r, { fill: "#fff", stroke: "#777", "stroke-width": 0.04 * r }),
    svg("text", { x, y, fill: styles.plain.ink, "font-size": look.tag * r }, text),
  );
  return group;
}

// The marks of a view, from back to front. `name` keeps the ids of two pictures apart.
function marks(picture, view, name) {
  const r = picture.radius;
  const font = picture.font * r;
  const opacity = (what, i) => (!view.lit || view.lit[+(what === "box")].includes(i) ? 1 : look.faded[what]);
  const id = (kind, i) => ({ id: `${name}-${kind.replace(" ", "-")}-${i}` });
  const kinds = Object.keys(styles);
  const glows = kinds.flatMap((kind) => (view.glows[kind] ?? []).map((i) => [kind, i]));
  const paths = view.paths.map((kind, i) => [kind, i]).filter(([kind]) => kind !== "-");
  const layer = ([kind]) => layers.indexOf(kind);
  return [
    ...glows.map(([kind, i]) => stroke(picture.paths[i], styles[kind], r, id(kind, i))),
    ...paths.sort((a, b) => layer(a) - layer(b))
      .map(([kind, i]) => stroke(picture.paths[i], styles[kind], r, { ...id(kind, i), opacity: opacity("path", i) })),
    ...Object.entries(view.rings).flatMap(([kind, own]) =>
      own.map((i) => ring(picture.boxes[i], styles[kind], r, id(kind, i)))),
    ...view.boxes.flatMap((kind, i) =>
      kind === "-" ? [] : [box(picture.boxes[i], styles[kind], r, font, opacity("box", i), id(kind, i))]),
    ...Object.entries(view.tags).map(([i, text]) => tag(picture.spots[i], text, font)),
  ];
}

// An empty picture, with targets for the pointer that stay while the marks under them change.
function canvas(picture) {
  const r = picture.radius;
  const root = svg("svg", { viewBox: `0 0 ${picture.width} ${picture.height}` });
  const drawn = svg("g", { "pointer-events": "none" });
  const edges = picture.paths.map((path, i) =>
    stroke(path, { stroke: "transparent", width: picture.spots.length ? 1 : 0.5 }, r, { "data-edge": i }));
  const boxes = picture.boxes.map(([x, y, half], i) =>
    pill(x, y, half + 0.25 * r, 1.25 * r, { fill: "transparent", "data-box": i }));
  root.append(drawn, ...edges, ...boxes);
  return { picture, root, drawn, edges, boxes };
}

function legendEntry(kind) {
  const style = styles[kind];
  const sample = svg("svg", { viewBox: "0 0 110 70", "aria-hidden": "true" });
  if (style.stroke) sample.append(stroke([18, 35, 92, 35], { ...style, width: Math.max(style.width, 0.1) }, 44));
  if (style.tag) sample.append(tag([55, 35], style.tag, 52));
  if (style.fill) sample.append(box([55, 35, 28, ""], style, 28, 28));
  if (style.ring) sample.append(ring([55, 35, 23], style, 23));
  const entry = html("li", "", { "data-kind": kind });
  entry.append(sample, style.text);
  return entry;
}

function kindsOn(view) {
  const marked = Object.entries({ ...view.glows, ...view.rings }).filter(([, own]) => own.length);
  return [...view.boxes, ...view.paths.join(" ").split(" "), ...marked.map(([kind]) => kind)];
}
