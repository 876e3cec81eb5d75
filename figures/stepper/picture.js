// Draws one moment of a walk on a canvas. Lengths are in CSS pixels.

const MAX_LABELLED = 60; // with more vertices in sight, only those of the view have names
const MAX_CONES_DRAWN = 72;
const MAX_COVERED_BY_EDGES = 0.22;
const RECENT_HOPS = 5; // these are bold, and have their numbers
const FONT = "12px system-ui, sans-serif";
const SMALL_FONT = "10px system-ui, sans-serif";
const LINE_HEIGHT = 13;
const CORNERS = [[1, -1], [-1, -1], [1, 1], [-1, 1]];
const MARK_OPACITY = 0.6;

class Picture {
  constructor(canvas, track) {
    this.canvas = canvas;
    this.track = track;
    this.graphLayer = document.createElement("canvas"); // it is kept while the camera stands still
    this.cameraKey = null;
  }

  // `isDetailed` is false for the small map of the whole graph.
  draw(moment, camera, caption, isDetailed = true) {
    this.style = getComputedStyle(this.canvas);
    const key = `${camera.key},${devicePixelRatio}`;
    if (key !== this.cameraKey) this.drawGraphLayer(camera, isDetailed);
    this.cameraKey = key;
    this.begin(this.canvas);
    this.taken = []; // the boxes that hold text or a marked vertex

    if (isDetailed) {
      this.shadeTargetCone(moment);
      this.drawMarks();
      this.strokeEdges(moment.view.edges, "seen", this.isSparse ? 8 : 5);
    }
    this.context.drawImage(this.graphLayer, 0, 0, this.width, this.height);
    if (isDetailed) {
      this.strokeEdges(moment.view.edges, "seen-edge", 0.9);
      this.drawConeBoundaries(moment);
    }
    if (this.track.isWalk) this.drawHops(moment, isDetailed);
    this.drawMarkedVertices(moment, isDetailed);
    this.write(caption, 4 + this.widthOf(caption, SMALL_FONT) / 2, this.height - 8, "ink", SMALL_FONT);
    if (isDetailed) this.drawTexts(moment);
  }

  begin(canvas) {
    this.width = this.canvas.clientWidth;
    this.height = this.canvas.clientHeight;
    canvas.width = Math.ceil(this.width * devicePixelRatio); // which also clears it
    canvas.height = Math.ceil(this.height * devicePixelRatio);
    this.context = canvas.getContext("2d");
    this.context.scale(devicePixelRatio, devicePixelRatio);
    this.context.textAlign = "center";
    this.context.textBaseline = "middle";
    this.context.lineJoin = "round";
  }

  colour(name) {
    return this.style.getPropertyValue(`--${name}`) || name;
  }

  holds({x, y}) {
    return x >= 0 && x <= this.width && y >= 0 && y <= this.height;
  }

  drawGraphLayer(camera, isDetailed) {
    this.begin(this.graphLayer);
    this.places = this.track.points.map(point => camera.place(point));
    this.inSight = [...this.places.keys()].filter(v => this.holds(this.places[v]));
    this.isSparse = isDetailed && this.inSight.length <= MAX_LABELLED;
    const spacing = Math.sqrt((this.width * this.height) / Math.max(1, this.inSight.length));
    this.weight = Math.min(1, Math.max(0.25, spacing / 30));
    if (isDetailed || this.track.points.length <= MAX_LABELLED) {
      this.drawEdges();
      this.strokeEdges(this.track.tree, "tree", this.weight);
    }
    const shade = this.isSparse ? "tree" : "faint";
    for (const v of this.inSight) this.dot(this.places[v], 2.6 * this.weight, shade);
  }

  // The more of the picture they would cover, the thinner they are.
  drawEdges() {
    const ends = this.track.edges;
    const parts = [];
    let length = 0;
    for (let i = 0; i < ends.length; i += 2) {
      const part = clipped(this.places[ends[i]], this.places[ends[i + 1]], this.width, this.height);
      if (part === null) continue;
      parts.push(part);
      length += Math.hypot(part[1].x - part[0].x, part[1].y - part[0].y);
    }
    const width = (MAX_COVERED_BY_EDGES * this.width * this.height) / length;
    this.setStroke("edge", Math.max(0.05, Math.min(0.9, width)));
    for (const part of parts) this.strokePart(part);
  }

  // `ends` runs u, v, u, v, …
  strokeEdges(ends, colour, width, dash = []) {
    this.setStroke(colour, width, dash);
    for (let i = 0; i < ends.length; i += 2) this.line(this.places[ends[i]], this.places[ends[i + 1]]);
  }

  setStroke(colour, width, dash = []) {
    this.context.strokeStyle = this.colour(colour);
    this.context.lineWidth = width;
    this.context.setLineDash(dash);
  }

  line(p, q) {
    const part = clipped(p, q, this.width, this.height);
    if (part !== null) this.strokePart(part);
  }

  // One path for each line is much quicker than one path of many that cross.
  strokePart(part) {
    this.context.beginPath();
    for (const {x, y} of part) this.context.lineTo(x, y);
    this.context.stroke();
  }

  dot(place, radius, fill, outlineWidth = 0) {
    if (!this.holds(place)) return;
    this.context.beginPath();
    this.context.arc(place.x, place.y, radius, 0, 2 * Math.PI);
    this.context.fillStyle = this.colour(fill);
    this.context.fill();
    if (outlineWidth > 0) {
      this.setStroke("ink", outlineWidth);
      this.context.stroke();
    }
  }

  polygon(corners, fill) {
    this.context.beginPath();
    for (const {x, y} of corners) this.context.lineTo(x, y);
    this.context.fillStyle = this.colour(fill);
    this.context.fill();
  }

  // The point at some distance from an apex, so many cones clockwise from the bisector of cone 0.
  onRay(apex, cones, distance) {
    const angle = ((cones + this.track.data.turn / 4) * 2 * Math.PI) / this.track.data.k;
    return {x: apex.x + distance * Math.sin(angle), y: apex.y - distance * Math.cos(angle)};
  }

  // A distance that takes any ray from this place out of the picture.
  reachFrom({x, y}) {
    return 2 * (Math.abs(x) + Math.abs(y) + this.width + this.height);
  }

  shadeTargetCone({here, targetCone}) {
    if (targetCone === undefined) return;
    const apex = this.places[here];
    const rim = [-0.5, 0, 0.5].map(side => this.onRay(apex, targetCone + side, this.reachFrom(apex)));
    this.polygon([apex, ...rim], "wedge");
  }

  // What the figure points out. Each is a `Mark` of marks.py.
  drawMarks() {
    this.context.globalAlpha = MARK_OPACITY;
    for (const {colour, width, is_dotted: isDotted, edges, outlines, vertices} of this.track.data.marks) {
      this.strokeEdges(edges, colour, width, isDotted ? [1, 5] : []);
      for (const outline of outlines) this.strokeOutline(outline);
      for (const v of vertices) this.dot(this.places[v], width / 2, colour);
    }
    this.context.globalAlpha = 1;
  }

  strokeOutline({origin, unit, corners}) {
    const [p, q] = [this.places[origin], this.places[unit]];
    if (p.isFar || q.isFar) return; // its size is not known
    const [dx, dy] = [q.x - p.x, q.y - p.y];
    const places = corners.map(([along, left]) => ({x: p.x + along * dx + left * dy, y: p.y + along * dy - left * dx}));
    for (let i = 1; i < places.length; i++) this.line(places[i - 1], places[i]);
  }

  drawConeBoundaries({here}) {
    const k = this.track.data.k;
    if (k > MAX_CONES_DRAWN) return;
    const apex = this.places[here];
    this.setStroke("cone", 1, [2, 3]);
    for (let i = 0; i < k; i++) this.line(apex, this.onRay(apex, i + 0.5, this.reachFrom(apex)));
  }

  drawHops({hop, here, next}, isDetailed) {
    const walk = this.track.data.walk;
    this.context.globalAlpha = 0.6;
    this.strokeEdges(this.track.edgesTakenBy(hop), "taken", Math.max(0.6, 1.5 * this.weight));
    this.context.globalAlpha = 1;
    if (!isDetailed) return;
    for (let i = Math.max(1, hop - RECENT_HOPS + 1); i <= hop; i++) {
      this.strokeEdges([walk[i - 1], walk[i]], "taken", 2.6);
    }
    // The next hop may go back along an edge, and its dashes must still show.
    if (next !== undefined) this.strokeEdges([here, next], "seen", 3.5);
    if (hop > 0) this.arrowhead(walk[hop - 1], here, "taken");
    if (next === undefined) return;
    this.strokeEdges([here, next], "coming", 3, [7, 4]);
    this.arrowhead(here, next, "coming");
    for (const share of [0.3, 0.5, 0.7]) {
      const at = this.along(here, next, share, 24);
      if (at !== null) this.take(at, 4, 4); // no text is to hide it
    }
  }

  // The place at a share of what is in sight of a hop, and its direction; null if that is short.
  along(u, v, share, leastLength) {
    const part = clipped(this.places[u], this.places[v], this.width, this.height);
    if (part === null) return null;
    const [dx, dy] = [part[1].x - part[0].x, part[1].y - part[0].y];
    const length = Math.hypot(dx, dy);
    if (length < leastLength) return null;
    return {x: part[0].x + share * dx, y: part[0].y + share * dy, dx: dx / length, dy: dy / length};
  }

  arrowhead(u, v, colour) {
    const at = this.along(u, v, 0.68, 24);
    if (at === null) return;
    const corner = (ahead, aside) => ({
      x: at.x + ahead * at.dx - aside * at.dy,
      y: at.y + ahead * at.dy + aside * at.dx,
    });
    this.polygon([corner(7, 0), corner(-6, 5.5), corner(-6, -5.5)], colour);
  }

  drawMarkedVertices({here, view}, isDetailed) {
    const target = this.track.data.target;
    const radius = this.isSparse ? 4.5 : 3.2;
    if (isDetailed) {
      for (const v of view.vertices) {
        this.dot(this.places[v], radius, "seen", 1);
        this.take(this.places[v], 2 * radius, 2 * radius);
      }
    }
    if (target !== null) this.dot(this.places[target], radius + 4.5, "transparent", 2);
    this.dot(this.places[here], radius + 1.5, "here", 1.2); // last, so that nothing hides it
    this.take(this.places[here], 2 * radius + 3, 2 * radius + 3);
  }

  // What matters most comes first, since a text that finds no room is left out.
  drawTexts(moment) {
    const {target, walk} = this.track.data;
    const roles = Object.keys(this.track.data.roles).map(Number);
    const first = [moment.here, moment.next, target, walk[0], ...roles].filter(Number.isInteger);
    const inView = moment.view.vertices.filter(v => this.holds(this.places[v]));
    const named = new Set([...first, ...inView.slice(0, MAX_LABELLED)]);
    this.writeName(moment.here, "ink", true);
    this.ownName = this.taken.at(-1); // the inset must not cover it
    for (const v of [...named].slice(1)) this.writeName(v, "ink");
    if (this.track.isWalk) this.writeHopNumbers(moment.hop);
    if (this.isSparse) {
      for (const v of this.inSight.filter(v => !named.has(v))) this.writeName(v, "cone");
      for (const v of this.inSight) this.take(this.places[v], 10, 10);
    }
    this.writeConeNumbers(moment);
  }

  // A name that is needed looks farther out for room, and covers other things if it finds none.
  writeName(v, colour, isNeeded = false) {
    const {x, y} = this.places[v];
    if (!this.holds({x, y})) return;
    const text = this.track.label(v);
    const halfWidth = this.widthOf(text, FONT) / 2 + 1;
    const spots = (isNeeded ? [1, 1.6] : [1]).flatMap(away =>
      CORNERS.map(([dx, dy]) => ({x: x + dx * (halfWidth + 6 * away), y: y + dy * 10 * away})),
    );
    if (spots.some(spot => this.write(text, spot.x, spot.y, colour, FONT)) || !isNeeded) return;
    const within = (value, margin, side) => Math.max(margin, Math.min(side - margin, value));
    const above = y > 2 * LINE_HEIGHT ? y - LINE_HEIGHT : y + LINE_HEIGHT;
    this.paint(text, within(spots[0].x, halfWidth, this.width), above, colour, FONT);
  }

  writeHopNumbers(hop) {
    const walk = this.track.data.walk;
    for (let i = hop; i > Math.max(0, hop - RECENT_HOPS); i--) {
      const spots = [0.4, 0.25, 0.55].map(share => this.along(walk[i - 1], walk[i], share, 50));
      spots.some(at => at !== null && this.write(`#${i}`, at.x, at.y, "taken", SMALL_FONT));
    }
  }

  writeConeNumbers({here, targetCone}) {
    const k = this.track.data.k;
    const cones = k > MAX_CONES_DRAWN ? [] : Array(k).keys();
    const distance = 0.36 * Math.min(this.width, this.height);
    for (const i of new Set([targetCone, ...cones].filter(Number.isInteger))) {
      const spots = [1, 1.2, 0.75, 0.5, 0.3].map(share => this.onRay(this.places[here], i, share * distance));
      spots.some(({x, y}) => this.write(`C${i}`, x, y, "tree", `italic ${SMALL_FONT}`));
    }
  }

  widthOf(text, font) {
    this.context.font = font;
    return this.context.measureText(text).width;
  }

  take({x, y}, width, height) {
    if (this.holds({x, y})) this.taken.push({x, y, width, height});
  }

  // Centred on (x, y), if there is room. Returns whether there was.
  write(text, x, y, colour, font) {
    const width = this.widthOf(text, font) + 2;
    const overlaps = box =>
      2 * Math.abs(box.x - x) < box.width + width && 2 * Math.abs(box.y - y) < box.height + LINE_HEIGHT;
    const fits = [-0.5, 0.5].every(side => this.holds({x: x + side * width, y: y + side * LINE_HEIGHT}));
    if (!fits || this.taken.some(overlaps)) return false;
    this.paint(text, x, y, colour, font);
    return true;
  }

  paint(text, x, y, colour, font) {
    this.take({x, y}, this.widthOf(text, font) + 2, LINE_HEIGHT);
    this.setStroke("white", 3.5);
    this.context.strokeText(text, x, y);
    this.context.fillStyle = this.colour(colour);
    this.context.fillText(text, x, y);
  }
}
