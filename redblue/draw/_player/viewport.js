// The size of a picture on the screen. The large picture starts at a size at which its labels can be
// read, and scrolls if that does not fit. Text that would be too small to read is not shown.
const ZOOM_STEP = 1.3;
const MOST_ZOOM = 6;

class Viewport {
  constructor(holder) {
    this.holder = holder;
    this.zoom = 1;
    new ResizeObserver(() => requestAnimationFrame(() => this.resize())).observe(holder, { box: "border-box" });
    holder.addEventListener("wheel", (event) => {
      if (!event.ctrlKey || !this.large) return; // a pinch on a touchpad comes as this too
      event.preventDefault();
      this.zoomBy(ZOOM_STEP ** -Math.sign(event.deltaY));
    }, { passive: false });
    holder.addEventListener("pointermove", (event) => {
      if (event.pointerType === "mouse" && event.buttons === 1) holder.scrollBy(-event.movementX, -event.movementY);
    });
  }

  show(drawing, large) {
    Object.assign(this, { drawing, large, zoom: 1 });
    if (this.holder.firstChild !== drawing?.root) this.holder.replaceChildren(...(drawing ? [drawing.root] : []));
    this.resize();
  }

  resize() {
    if (!this.drawing) return;
    const { picture, root } = this.drawing;
    const { width, height } = this.holder.getBoundingClientRect();
    const legible = (look.smallest + 0.05) / (look.tag * picture.font * picture.radius);
    const most = (this.large ? 40 : 30) / picture.radius;
    const fitting = Math.min(width / picture.width, height / picture.height, most);
    // A small picture with numbers scrolls a little sooner than lose them.
    const usual = this.large || fitting > 0.8 * legible ? Math.max(fitting, legible) : fitting;
    this.zoom = Math.min(MOST_ZOOM, Math.max(this.zoom, fitting / usual));
    this.scale = Math.max(0, usual * this.zoom);
    root.style.width = `${this.scale * picture.width}px`;
    root.style.height = `${this.scale * picture.height}px`;
    root.classList.toggle("unlabelled", this.scale < 0.999 * legible);
    this.holder.classList.toggle("scrolls", this.scale > 1.0001 * fitting);
  }

  zoomBy(factor) {
    const { scrollLeft, scrollTop, scrollWidth, scrollHeight, clientWidth, clientHeight } = this.holder;
    const { width, height } = this.drawing.picture;
    this.zoom *= factor;
    this.resize();
    this.centre([width * (scrollLeft + clientWidth / 2) / scrollWidth, height * (scrollTop + clientHeight / 2) / scrollHeight]);
  }

  centre([x, y]) {
    this.holder.scrollTo(this.scale * x - this.holder.clientWidth / 2, this.scale * y - this.holder.clientHeight / 2);
  }
}
