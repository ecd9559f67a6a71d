// One picture on the screen: its size, its scrolling, and its motion from one view to the next.
// The large picture is at least so large that its labels can be read, and scrolls if that does not fit.
import { changed, set, svg } from "./dom.js";
import { paint, pill } from "./paint.js";
import { between, sceneOf } from "./scene.js";
/** @import { Attributes } from "./dom.js" */
/** @import { Look, Picture, View } from "./record.js" */
/** @import { Scene } from "./scene.js" */

/**
 * @typedef {object} Exhibit
 * @property {Look} look
 * @property {Picture[]} pictures The same picture in several shapes, from wide to narrow.
 * @property {View} view
 * @property {number | null} zoom Null for the small picture.
 * @property {(box: number) => Attributes | null} boxTarget What makes a box a control, if it is one.
 * @property {(path: number) => Attributes | null} pathTarget
 */

const ZOOM_FACTOR = 1.3;
const SLIDE_MS = 480;
const FADE_MS = 160;
const LARGEST_RADIUS = { large: 2.2, small: 1.3 }; // in heights of the page's text
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export class Viewport {
  /** @type {Exhibit | null} */
  #exhibit = null;
  /** @type {Scene | null} What is painted at this moment, which may be between two views. */
  #scene = null;
  #animation = 0;
  #marks = svg("g", { "pointer-events": "none" });
  #targets = svg("g");
  #root = svg("svg", {}, this.#marks, this.#targets);

  /**
   * @param {HTMLElement} holder
   * @param {string} prefix For the ids of the marks.
   */
  constructor(holder, prefix) {
    this.holder = holder;
    this.prefix = prefix;
    holder.append(this.#root);
    new ResizeObserver(() => requestAnimationFrame(() => this.#update())).observe(holder, { box: "border-box" });
    holder.addEventListener("pointermove", (event) => {
      if (event.pointerType === "mouse" && event.buttons === 1) holder.scrollBy(-event.movementX, -event.movementY);
    });
  }

  /** @param {Exhibit | null} exhibit */
  show(exhibit) {
    this.#exhibit = exhibit;
    if (exhibit) { // on a narrow screen, the style sheet makes the holder's height from these
      const narrowest = exhibit.pictures[exhibit.pictures.length - 1];
      this.holder.style.setProperty("--shape", String(narrowest.width / narrowest.height));
      const legible = Math.ceil(narrowest.height * legibleScale(exhibit.look, narrowest));
      this.holder.style.setProperty("--legible", `${legible}px`);
    }
    this.#update();
  }

  #update() {
    if (!this.#exhibit) return;
    const { look, view, zoom } = this.#exhibit;
    const { picture, scale, fitting } = sized(this.#exhibit, this.holder.getBoundingClientRect());
    const [width, height] = [scale * picture.width, scale * picture.height];
    const middle = this.#middle();
    set(this.#root, { width, height, viewBox: `${-width / 2} ${-height / 2} ${width} ${height}` });
    this.#root.classList.toggle("unlabelled", scale < 0.999 * legibleScale(look, picture));
    this.holder.classList.toggle("scrolls", scale > 1.0001 * fitting);

    const scene = sceneOf(look, picture, view, scale);
    const isAnotherGraph = changed(this.#marks, [picture.paths.length, picture.boxes.map((box) => box[3]).join("\n")]);
    if (isAnotherGraph) {
      this.#scene = null;
      this.#targets.replaceChildren(
        ...scene.paths.map((_, i) => svg("polyline", { "data-edge": i, stroke: "transparent" })),
        ...scene.boxes.map((_, i) => svg("rect", { "data-box": i, fill: "transparent" })),
      );
    }
    this.#aim(this.#exhibit, scene);
    if (changed(this, [scale, picture.width, JSON.stringify(view), JSON.stringify(picture.boxes)]) || isAnotherGraph) {
      this.#glide(look, scene);
    }
    const [e] = view.glows.e ?? [];
    const focus = e === undefined ? null : scene.spots[e];
    if (changed(this.#root, [zoom]) && !isAnotherGraph) this.#centre(middle[0] * width, middle[1] * height);
    else if (changed(this.holder, [String(focus)]) && focus) this.#centre(focus[0] + width / 2, focus[1] + height / 2);
  }

  /**
   * The targets for the pointer go to their new places at once, so that no click has to wait.
   * @param {Exhibit} exhibit
   * @param {Scene} scene
   */
  #aim({ boxTarget, pathTarget }, scene) {
    const [radius] = scene.sizes;
    const nodes = this.#targets.children;
    /** @type {(node: Element, shape: Attributes, control: Attributes | null) => void} */
    const aim = (node, shape, control) => {
      const plain = { "data-do": null, "data-point": null, tabindex: null, role: null, "aria-label": null };
      set(node, { ...shape, ...plain, ...control, display: control ? null : "none" });
    };
    const reach = scene.spots.length ? Math.max(12, radius) : radius / 2;
    scene.paths.forEach((path, i) => aim(nodes[i], { points: path.join(" "), "stroke-width": reach }, pathTarget(i)));
    scene.boxes.forEach((box, i) => aim(nodes[scene.paths.length + i], pill(box, radius, 0.05 * radius), boxTarget(i)));
  }

  /**
   * Move to a scene from wherever the marks are now, even in the middle of another motion.
   * @param {Look} look
   * @param {Scene} goal
   */
  #glide(look, goal) {
    cancelAnimationFrame(this.#animation);
    const from = reducedMotion.matches ? null : this.#scene;
    const [radius] = goal.sizes;
    const slides = from?.boxes.some(([x, y], i) => Math.hypot(x - goal.boxes[i][0], y - goal.boxes[i][1]) > radius);
    const start = performance.now();
    const step = () => {
      const t = from ? (performance.now() - start) / (slides ? SLIDE_MS : FADE_MS) : 1;
      this.#scene = from && t < 1 ? between(from, goal, Math.sin((t * Math.PI) / 2) ** 1.5) : goal;
      this.#marks.replaceChildren(...paint(look, this.#scene, this.prefix));
      this.#root.classList.toggle("moving", t < 1);
      if (t < 1) this.#animation = requestAnimationFrame(step);
    };
    step();
  }

  /** Return the point in the middle of the holder, as shares of the picture's width and height. */
  #middle() {
    const { scrollLeft, scrollTop, scrollWidth, scrollHeight, clientWidth, clientHeight } = this.holder;
    return [(scrollLeft + clientWidth / 2) / scrollWidth, (scrollTop + clientHeight / 2) / scrollHeight];
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  #centre(x, y) {
    this.holder.scrollTo(x - this.holder.clientWidth / 2, y - this.holder.clientHeight / 2);
  }
}

/**
 * Return the least scale at which a picture's labels can be read.
 * @param {Look} look
 * @param {Picture} picture
 */
export function legibleScale(look, picture) {
  return (look.smallest + 0.05) / (picture.font * picture.radius);
}

/**
 * Choose a shape of the picture, and its scale. `fitting` is the scale at which all of it is seen.
 * @param {Exhibit} exhibit
 * @param {DOMRect} room
 */
function sized({ look, pictures, zoom }, room) {
  const text = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const largest = text * LARGEST_RADIUS[zoom === null ? "small" : "large"];
  /** @param {Picture} shape */
  const fit = (shape) => Math.min(room.width / shape.width, room.height / shape.height, largest / shape.radius);
  const legible = legibleScale(look, pictures[0]);
  const picture = pictures.reduce((wide, narrow) => {
    const hidesSide = room.width < legible * wide.width;
    return hidesSide || fit(narrow) > 1.15 * fit(wide) ? narrow : wide;
  });
  const fitting = fit(picture);
  // A small picture scrolls a little sooner than lose its labels.
  if (zoom === null) return { picture, fitting, scale: fitting > 0.8 * legible ? Math.max(fitting, legible) : fitting };
  return { picture, fitting, scale: zoom < 0 ? fitting : Math.max(fitting, legible) * ZOOM_FACTOR ** zoom };
}
