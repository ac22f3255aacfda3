// Web Mercator, and the part of it that a map shows. The world is a square of side 1, with y growing southwards.

/** @typedef {{x: number, y: number}} Point */

const EquatorKilometres = 40_075;
const [LeastScale, MostScale] = [256, 2 ** 27];

/** @returns {Point} */
export function project(lon, lat) {
  const radians = Math.max(-85, Math.min(85, lat)) * Math.PI / 180;
  return { x: lon / 360 + 0.5, y: 0.5 - Math.asinh(Math.tan(radians)) / (2 * Math.PI) };
}

/** @param {Point} point */
export function unproject({ x, y }) {
  return { lon: 360 * (x - 0.5), lat: Math.atan(Math.sinh(2 * Math.PI * (0.5 - y))) * 180 / Math.PI };
}

/** @param {Point[]} points */
export function boundsOf(points) {
  const bounds = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    [bounds.left, bounds.right] = [Math.min(bounds.left, x), Math.max(bounds.right, x)];
    [bounds.top, bounds.bottom] = [Math.min(bounds.top, y), Math.max(bounds.bottom, y)];
  }
  return bounds;
}

export class Viewport {
  centre = { x: 0.5, y: 0.5 };

  /** Pixels across the whole world. */
  scale = LeastScale;

  width = 0;
  height = 0;

  get kilometresInPixel() {
    return EquatorKilometres / Math.cosh(2 * Math.PI * (0.5 - this.centre.y)) / this.scale;
  }

  toScreen({ x, y }) {
    return { x: this.width / 2 + (x - this.centre.x) * this.scale, y: this.height / 2 + (y - this.centre.y) * this.scale };
  }

  toWorld({ x, y }) {
    return { x: this.centre.x + (x - this.width / 2) / this.scale, y: this.centre.y + (y - this.height / 2) / this.scale };
  }

  fit({ left, top, right, bottom }) {
    this.centre = { x: (left + right) / 2, y: (top + bottom) / 2 };
    this.#scaleTo(0.92 * Math.min(this.width / (right - left), this.height / (bottom - top)));
  }

  pan(dx, dy) {
    this.centre = { x: this.centre.x - dx / this.scale, y: this.centre.y - dy / this.scale };
  }

  /** Keeps a point of the screen over the same ground. */
  zoom(factor, about = { x: this.width / 2, y: this.height / 2 }) {
    const ground = this.toWorld(about);
    this.#scaleTo(this.scale * factor);
    const moved = this.toScreen(ground);
    this.pan(about.x - moved.x, about.y - moved.y);
  }

  #scaleTo(scale) {
    this.scale = Math.max(LeastScale, Math.min(MostScale, scale));
  }
}
