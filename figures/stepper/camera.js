"use strict";

// Coordinates are BigInts, and only their differences from a picture's centre become floats. So a
// cluster is drawn true however small it is, and wherever it lies.

const SUBUNIT_BITS = 32n; // so that a centre or a span can be a fraction of the file's unit
const KEPT_BITS = 40;
const FAR = 1e11; // pixels; of a point that is farther, only the direction is kept

const absolute = value => (value < 0n ? -value : value);
const larger = (a, b) => (a > b ? a : b);
const smaller = (a, b) => (a < b ? a : b);
const roughBits = value => value.toString(16).length * 4;
const times = (value, factor) => (value * BigInt(Math.round(factor * 2 ** 20))) >> 20n;

function readPoints(xy) {
  const values = xy.map(digits => BigInt(`0x${digits}`) << SUBUNIT_BITS);
  return Array.from({length: values.length / 2}, (_, v) => [values[2 * v], values[2 * v + 1]]);
}

// A box is a centre, and how far it reaches from there along each axis.
function boxRound(points) {
  const low = [0, 1].map(axis => points.map(point => point[axis]).reduce(smaller));
  const high = [0, 1].map(axis => points.map(point => point[axis]).reduce(larger));
  return {
    centre: [0, 1].map(axis => (low[axis] + high[axis]) / 2n),
    reach: [0, 1].map(axis => (high[axis] - low[axis]) / 2n),
  };
}

function boxCentredOn(centre, points) {
  const farthest = axis => points.map(point => absolute(point[axis] - centre[axis])).reduce(larger, 0n);
  return {centre, reach: [farthest(0), farthest(1)]};
}

// The map, to scale, from the plane to a canvas of some size in CSS pixels.
class Camera {
  // `zoom` counts doublings, and `pan` is in pixels.
  constructor(box, width, height, margin, zoom = 0, pan = [0, 0]) {
    const room = [width, height].map(side => Math.max(1, side / 2 - margin));
    // The length in the plane that half the width shows, margin aside.
    const fitted = larger(box.reach[0], times(box.reach[1], room[0] / room[1])) || 1n << SUBUNIT_BITS;
    this.span = larger(1n, fitted >> BigInt(zoom));
    this.shift = BigInt(Math.max(0, roughBits(this.span) - KEPT_BITS));
    this.scale = room[0] / Number(this.span >> this.shift);
    this.centre = box.centre;
    this.origin = [width / 2 + pan[0], height / 2 + pan[1]];
    this.key = [width, height, this.span, this.centre, this.origin].join();
  }

  place([x, y]) {
    const [dx, dy] = [x - this.centre[0], y - this.centre[1]];
    let right = Number(dx >> this.shift) * this.scale;
    let up = Number(dy >> this.shift) * this.scale;
    const isFar = Math.abs(right) > FAR || Math.abs(up) > FAR;
    if (isFar) {
      const longest = larger(absolute(dx), absolute(dy));
      [right, up] = [dx, dy].map(side => (Number((side << 50n) / longest) / 2 ** 50) * FAR);
    }
    return {x: this.origin[0] + right, y: this.origin[1] - up, isFar};
  }

  // As text, since it can be too large for a float.
  magnificationOver(other) {
    const bits = Number(other.shift - this.shift) + Math.log2(this.scale / other.scale);
    const digits = bits * Math.log10(2);
    if (Math.abs(digits) >= 5) return `×1e${Math.round(digits)}`;
    return `×${Number((10 ** digits).toPrecision(2)).toLocaleString("en")}`;
  }
}

// The part of a segment that lies on the canvas, or null. A canvas draws very long lines badly.
function clipped(p, q, width, height) {
  if (p.isFar && q.isFar) return null; // where it passes is not known
  const [dx, dy] = [q.x - p.x, q.y - p.y];
  let [first, last] = [0, 1];
  for (const [start, along, side] of [[p.x, dx, width], [p.y, dy, height]]) {
    if (along === 0) {
      if (start < 0 || start > side) return null;
      continue;
    }
    const [atZero, atSide] = [-start / along, (side - start) / along];
    first = Math.max(first, Math.min(atZero, atSide));
    last = Math.min(last, Math.max(atZero, atSide));
  }
  if (first > last) return null;
  return [first, last].map(share => ({x: p.x + share * dx, y: p.y + share * dy}));
}
