// A city's zones, borders and roads, as paths that a canvas can draw at any zoom.
import { boundsOf, project } from './viewport.js';

/** A canvas keeps paths in single precision, so they are measured from the city's corner, in units of about 40 m. */
const Units = 2 ** 20;

/** Below this many pixels across, a zone's edge would hide its colour. */
const EdgedPixels = 14;

function pointsOf({ lonLat }) {
  return Array.from({ length: lonLat.length / 2 }, (_, index) => project(lonLat[2 * index], lonLat[2 * index + 1]));
}

export class Ground {
  /** The zones of each district. @type {number[][]} */
  districts = [];

  #zones;
  #borders;
  #roads;

  /** @param {{zones: {rings: object[]}[], borders: object[], roads: object[]}} shapes The API's CityMap. */
  constructor(shapes) {
    const rings = shapes.zones.map(zone => zone.rings.map(pointsOf));
    this.bounds = boundsOf(rings.flat(2));
    this.#zones = rings.map(own => ({ path: this.#path(own, true), bounds: boundsOf(own.flat()) }));
    this.#borders = this.#path(shapes.borders.map(pointsOf), true);
    this.#roads = this.#path(shapes.roads.map(pointsOf), false);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {import('./viewport.js').Viewport} viewport
   * @param {(zone: number) => string} colourOf
   */
  draw(context, viewport, colourOf) {
    const corner = viewport.toScreen({ x: this.bounds.left, y: this.bounds.top });
    const [first, last] = [viewport.toWorld({ x: 0, y: 0 }), viewport.toWorld({ x: viewport.width, y: viewport.height })];
    const pixel = Units / viewport.scale;
    context.save();
    context.transform(1 / pixel, 0, 0, 1 / pixel, corner.x, corner.y);
    const isSeen = zone => {
      const { left, top, right, bottom } = this.#zones[zone].bounds;
      return right >= first.x && left <= last.x && bottom >= first.y && top <= last.y;
    };
    const paint = zone => {
      const { path, bounds } = this.#zones[zone];
      Object.assign(context, { fillStyle: colourOf(zone), strokeStyle: colourOf(zone), lineWidth: pixel }).fill(path, 'evenodd');
      if (this.districts.length > 0) context.stroke(path);
      if ((bounds.right - bounds.left) * viewport.scale < EdgedPixels) return;
      Object.assign(context, { strokeStyle: '#fff6', lineWidth: 0.8 * pixel }).stroke(path);
    };

    // A district's zones are painted over their own thick edges, which leaves only its outline.
    const inDistricts = new Set(this.districts.flat());
    context.lineJoin = 'round';
    [...this.#zones.keys()].filter(zone => !inDistricts.has(zone) && isSeen(zone)).forEach(paint);
    for (const zones of this.districts.map(all => all.filter(isSeen))) {
      Object.assign(context, { strokeStyle: '#47535f', lineWidth: 3.6 * pixel });
      for (const zone of zones) context.stroke(this.#zones[zone].path);
      zones.forEach(paint);
    }
    Object.assign(context, { strokeStyle: '#1c273370', lineWidth: 0.7 * pixel }).stroke(this.#roads);
    Object.assign(context, { strokeStyle: '#5b6773', lineWidth: pixel }).stroke(this.#borders);
    context.restore();
  }

  /** The middle of whichever of some zones is the most central; undefined where none has a shape. */
  middleOf(zones) {
    const middles = zones.map(zone => this.#zones[zone].bounds).filter(({ left }) => Number.isFinite(left))
      .map(({ left, top, right, bottom }) => ({ x: (left + right) / 2, y: (top + bottom) / 2 }));
    const [x, y] = ['x', 'y'].map(axis => middles.reduce((sum, middle) => sum + middle[axis], 0) / middles.length);
    const away = point => Math.hypot(point.x - x, point.y - y);
    return middles.reduce((best, middle) => away(middle) < away(best) ? middle : best, middles[0]);
  }

  /** The zone that holds a point of the world, or -1. The context must have no transform. */
  zoneAt(context, { x, y }) {
    return this.#zones.findLastIndex(({ path, bounds }) => x >= bounds.left && x <= bounds.right && y >= bounds.top && y <= bounds.bottom
      && context.isPointInPath(path, (x - this.bounds.left) * Units, (y - this.bounds.top) * Units, 'evenodd'));
  }

  #path(lines, closed) {
    const path = new Path2D();
    for (const line of lines) {
      line.forEach(({ x, y }, index) =>
        path[index === 0 ? 'moveTo' : 'lineTo']((x - this.bounds.left) * Units, (y - this.bounds.top) * Units));
      if (closed) path.closePath();
    }
    return path;
  }
}
