// The controls of each `.stepper`, and the panels that they move.

const MAX_LISTED = 300; // vertices of a view
const MAX_POINTS_TO_OPEN_WHOLE = 120;
const MARGIN = 26;
const INSET_MARGIN = 8;
const SHORT_HOP = 16; // pixels; a shorter one is shown again in the inset
const ROOM_ROUND_A_HOP = 1.6;
const PLAY_MILLISECONDS = 350;
const MIN_ZOOM = -60;
const ACTION_OF_KEY = {
  ArrowLeft: "back",
  ArrowRight: "forward",
  PageUp: "farBack",
  PageDown: "farForward",
  Home: "first",
  End: "last",
  p: "play",
  g: "graph",
  v: "view",
  h: "hop",
  "+": "in",
  "=": "in",
  "-": "out",
};

// A graph and a walk. Its data is a `Panel` of panels.py.
class Track {
  constructor(data) {
    this.data = data;
    this.isWalk = data.target !== null;
    this.points = readPoints(data.xy);
    this.edges = data.edges;
    this.tree = data.tree;
    this.neighbours = this.points.map(() => []);
    for (let i = 0; i < data.edges.length; i += 2) {
      this.neighbours[data.edges[i]].push(data.edges[i + 1]);
      this.neighbours[data.edges[i + 1]].push(data.edges[i]);
    }
    this.findEdgesTaken();
  }

  // Each edge is listed once, when the walk first takes it.
  findEdgesTaken() {
    const walk = this.data.walk;
    const known = new Set();
    this.edgesTaken = [];
    this.endsTakenBy = [0];
    for (let hop = 1; hop < walk.length; hop++) {
      const [u, v] = [walk[hop - 1], walk[hop]];
      const key = Math.min(u, v) * this.points.length + Math.max(u, v);
      if (!known.has(key)) this.edgesTaken.push(u, v);
      known.add(key);
      this.endsTakenBy.push(this.edgesTaken.length);
    }
  }

  edgesTakenBy(hop) {
    return this.edgesTaken.slice(0, this.endsTakenBy[hop]);
  }

  // As `view_at` in core/view.py, but that u is not among the vertices.
  viewAt(u) {
    const seen = new Set([u]);
    const edges = [];
    let frontier = [u];
    for (let depth = 0; depth < this.data.locality && frontier.length > 0; depth++) {
      const reached = [];
      for (const v of frontier) {
        for (const w of this.neighbours[v]) {
          edges.push(v, w);
          if (!seen.has(w)) reached.push(w);
          seen.add(w);
        }
      }
      frontier = reached;
    }
    seen.delete(u);
    return {vertices: [...seen].sort((v, w) => v - w), edges};
  }

  // A walk that is shorter than the others waits at its end.
  momentAt(step) {
    const walk = this.data.walk;
    const hop = Math.min(step, walk.length - 1);
    const here = walk[hop];
    const next = this.isWalk ? walk[hop + 1] : undefined;
    return {hop, here, next, view: this.viewAt(here), targetCone: this.data.target_cones[here]};
  }

  label(v) {
    const name = this.data.names[v];
    if (v in this.data.roles) return `${this.data.roles[v]} = ${name}`;
    if (v === this.data.target) return `t = ${name}`;
    return this.isWalk && v === this.data.walk[0] ? `s = ${name}` : name;
  }

  described(v) {
    return `${this.data.names[v]} ${this.data.coordinates[v]}`;
  }

  // The other end of the next hop, or of the last; with no hop, the nearest vertex in view.
  partner({hop, here, next, view}) {
    if (next !== undefined) return next;
    if (this.isWalk && hop > 0) return this.data.walk[hop - 1];
    const distance = v => boxCentredOn(this.points[here], [this.points[v]]).reach.reduce(larger);
    return view.vertices.reduce((v, w) => (distance(w) < distance(v) ? w : v), view.vertices[0] ?? here);
  }

  viewBox({here, view}) {
    return boxCentredOn(this.points[here], view.vertices.map(v => this.points[v]));
  }

  hopBox(moment) {
    const {centre, reach} = boxCentredOn(this.points[moment.here], [this.points[this.partner(moment)]]);
    const radius = times(reach.reduce(larger), ROOM_ROUND_A_HOP);
    return {centre, reach: [radius, radius]};
  }
}

class Panel {
  constructor(element) {
    this.element = element;
    this.track = new Track(JSON.parse(element.querySelector("script").textContent));
    this.main = new Picture(element.querySelector(".main"), this.track);
    this.inset = new Picture(element.querySelector(".inset"), this.track);
  }

  tell(step) {
    const {track} = this;
    const {data} = track;
    const {hop, here, next, view, targetCone} = track.momentAt(step);
    const listed = view.vertices.slice(0, MAX_LISTED).map(v => track.described(v));
    if (view.vertices.length > MAX_LISTED) listed.push(`and ${view.vertices.length - MAX_LISTED} more`);
    const facts = {hop: track.described(here), view: listed.length > 0 ? "" : "none", memory: data.memories[hop]};
    if (track.isWalk) {
      facts.hop = `${hop} of ${data.walk.length - 1}, at ${track.described(here)}`;
      facts.next = next === undefined ? data.ending : `to ${track.described(next)}`;
      facts.target = `${track.described(data.target)}, ${here === data.target ? "here" : `in cone ${targetCone}`}`;
    }
    for (const field of this.element.querySelectorAll("dd")) field.textContent = facts[field.className];
    const list = this.element.querySelector(".view");
    for (const [i, text] of listed.entries()) {
      const item = document.createElement("span");
      item.textContent = i < listed.length - 1 ? `${text},` : text;
      list.append(...(i > 0 ? [" ", item] : [item]));
    }
  }

  draw({step, fit, zoom, pan, wholeBox, showsWholeLists}) {
    const {track, main} = this;
    const [width, height] = [main.canvas.clientWidth, main.canvas.clientHeight];
    if (width === 0 || height === 0) return; // it is folded away
    const moment = track.momentAt(step);
    this.offerWholeList(moment, showsWholeLists);
    const box = {
      graph: zoom > 0 ? {...wholeBox, centre: track.points[moment.here]} : wholeBox,
      view: track.viewBox(moment),
      hop: track.hopBox(moment),
    }[fit];
    const whole = new Camera(wholeBox, width, height, MARGIN);
    const camera = new Camera(box, width, height, MARGIN, zoom, pan);
    main.draw(moment, camera, camera.key === whole.key ? "" : camera.magnificationOver(whole));
    this.drawInset(moment, whole, wholeBox);
  }

  // Whether the list is cut depends on the layout, so this waits for a frame.
  offerWholeList({view}, isWhole) {
    const list = this.element.querySelector(".view");
    const button = this.element.querySelector("[data-action=lists]");
    const count = view.vertices.length;
    const shown = count > MAX_LISTED ? `${MAX_LISTED} of ${count}` : `all ${count}`;
    button.textContent = isWhole ? "Shorten long lists" : `Show ${shown}`;
    button.hidden = !isWhole && list.scrollHeight <= list.clientHeight + 1;
  }

  // It magnifies a hop that is too short to see. Otherwise it maps a graph that is not all in sight.
  drawInset(moment, whole, wholeBox) {
    const {track, main, inset} = this;
    const partner = track.partner(moment);
    const [from, to] = [main.places[moment.here], main.places[partner]];
    const shortHop = Math.min(SHORT_HOP, main.width / 40); // a small picture has a small inset
    const isShort = partner !== moment.here && Math.hypot(to.x - from.x, to.y - from.y) < shortHop;
    inset.canvas.hidden = !isShort && main.inSight.length === track.points.length;
    if (inset.canvas.hidden) return;
    this.moveInsetAside(moment);
    const box = isShort ? track.hopBox(moment) : wholeBox;
    const camera = new Camera(box, inset.canvas.clientWidth, inset.canvas.clientHeight, INSET_MARGIN);
    inset.draw(moment, camera, isShort ? camera.magnificationOver(whole) : "", isShort);
  }

  // To the corner in which it hides least of the view and the target, and not the current vertex.
  moveInsetAside({here, view}) {
    const {main, inset} = this;
    const [width, height] = [inset.canvas.clientWidth, inset.canvas.clientHeight];
    const [right, bottom] = [main.width - width, main.height - height];
    const cost = ([left, top]) => {
      const covers = box =>
        Math.abs(box.x - left - width / 2) < 0.6 * width + (box.width ?? 0) / 2 &&
        Math.abs(box.y - top - height / 2) < 0.6 * height + (box.height ?? 0) / 2;
      const hides = v => covers(main.places[v]);
      if (hides(here) || (main.holds(main.places[here]) && covers(main.ownName))) return Infinity;
      return [...view.vertices, this.track.data.target ?? here].filter(hides).length;
    };
    const corners = [[right, 0], [right, bottom], [0, 0]]; // the fourth has the magnification
    const [left, top] = corners.reduce((best, corner) => (cost(corner) < cost(best) ? corner : best));
    Object.assign(inset.canvas.style, {left: `${left}px`, top: `${top}px`});
  }
}

class Stepper {
  constructor(element) {
    this.element = element;
    this.panels = [...element.querySelectorAll(".panel")].map(panel => new Panel(panel));
    this.inputs = [...element.querySelectorAll("input")];
    this.last = Number(this.inputs[0].max);
    // Every panel fits the same box, so that graphs compare.
    this.wholeBox = boxRound(this.panels.flatMap(panel => panel.track.points));
    // At this zoom, one unit of the coordinates fills the picture.
    this.maxZoom = Math.max(4, roughBits(this.wholeBox.reach.reduce(larger) >> SUBUNIT_BITS));
    this.timer = null;
    this.isDrawingDue = false;
    this.step = 0;
    this.showsWholeLists = false;
    const isLarge = this.panels.some(panel => panel.track.points.length > MAX_POINTS_TO_OPEN_WHOLE);
    this.fitTo(isLarge ? "view" : "graph");
    this.goTo(0);
    this.listen();
  }

  act(action) {
    const stride = Math.max(10, Math.round(this.last / 50));
    const actions = {
      back: () => this.goTo(this.step - 1),
      forward: () => this.goTo(this.step + 1),
      farBack: () => this.goTo(this.step - stride),
      farForward: () => this.goTo(this.step + stride),
      first: () => this.goTo(0),
      last: () => this.goTo(this.last),
      play: () => this.setPlaying(this.timer === null),
      graph: () => this.fitTo("graph"),
      view: () => this.fitTo("view"),
      hop: () => this.fitTo("hop"),
      in: () => this.zoomTo(this.zoom + 1),
      out: () => this.zoomTo(this.zoom - 1),
      lists: () => this.toggleLists(),
    };
    actions[action]();
  }

  goTo(step) {
    this.step = Math.max(0, Math.min(this.last, Math.round(step)));
    this.pan = [0, 0];
    for (const input of this.inputs) input.value = this.step;
    for (const panel of this.panels) panel.tell(this.step);
    if (this.step === this.last) this.setPlaying(false);
    this.redraw();
  }

  fitTo(fit) {
    this.fit = fit;
    this.zoom = 0;
    this.pan = [0, 0];
    for (const name of ["graph", "view", "hop"]) this.press(name, name === fit);
    this.redraw();
  }

  zoomTo(zoom) {
    const allowed = Math.max(MIN_ZOOM, Math.min(this.maxZoom, zoom));
    this.pan = this.pan.map(pixels => pixels * 2 ** (allowed - this.zoom));
    this.zoom = allowed;
    this.redraw();
  }

  toggleLists() {
    this.showsWholeLists = this.element.classList.toggle("whole-lists");
    this.element.focus({preventScroll: true}); // the button may be hidden, and then it gets no keys
    this.redraw();
  }

  setPlaying(isPlaying) {
    clearInterval(this.timer);
    if (isPlaying && this.step === this.last) this.goTo(0);
    this.timer = isPlaying ? setInterval(() => this.goTo(this.step + 1), PLAY_MILLISECONDS) : null;
    this.press("play", isPlaying);
  }

  press(action, isPressed) {
    this.element.querySelector(`[data-action=${action}]`).setAttribute("aria-pressed", isPressed);
  }

  // Once for each frame, however fast the slider moves.
  redraw() {
    if (this.isDrawingDue) return;
    this.isDrawingDue = true;
    requestAnimationFrame(() => {
      this.isDrawingDue = false;
      for (const panel of this.panels) panel.draw(this);
    });
  }

  listen() {
    const {element} = this;
    for (const button of element.querySelectorAll("button")) {
      button.addEventListener("click", () => this.act(button.dataset.action));
    }
    for (const input of this.inputs) {
      input.addEventListener("input", () => {
        if (input.value !== "") this.goTo(Number(input.value));
      });
    }
    const typed = element.querySelector("[type=number]");
    typed.addEventListener("focus", () => typed.select());
    typed.addEventListener("blur", () => (typed.value = this.step));
    // In a report, the keys go to the stepper that has the focus.
    const keyboard = document.body.classList.contains("one-stepper") ? document : element;
    keyboard.addEventListener("keydown", event => this.onKey(event));
    const resizing = new ResizeObserver(() => this.redraw());
    for (const {main} of this.panels) {
      resizing.observe(main.canvas);
      main.canvas.addEventListener("pointermove", event => this.onDrag(event));
    }
  }

  onKey(event) {
    const action = ACTION_OF_KEY[event.key] ?? ACTION_OF_KEY[event.key.toLowerCase()];
    const isForTheBrowser = event.ctrlKey || event.metaKey || event.altKey;
    if (isForTheBrowser) return;
    const endsTyping = event.target.type === "number" && (action !== undefined || event.key === "Enter");
    if (endsTyping) this.element.focus({preventScroll: true});
    if (action === undefined) return;
    event.preventDefault();
    this.act(action);
  }

  // A finger scrolls the page instead.
  onDrag(event) {
    if (event.pointerType === "touch" || event.buttons !== 1) return;
    this.pan = [this.pan[0] + event.movementX, this.pan[1] + event.movementY];
    this.redraw();
  }
}

for (const element of document.querySelectorAll(".stepper")) element.stepper = new Stepper(element);
