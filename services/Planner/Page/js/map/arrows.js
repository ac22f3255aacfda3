// Arrows from place to place on the map.
import { fill, svg } from '../dom.js';
import { project } from './viewport.js';

/** @typedef {{from: {lon: number, lat: number}, to: {lon: number, lat: number}, label: string}} Arrow */

/** An arrow stops this short of its place, which has a marker. */
const GapPixels = 12;

export class Arrows {
  element = svg('svg.arrows');

  /** @type {Arrow[]} */
  all = [];

  /** @param {import('./viewport.js').Viewport} viewport */
  draw(viewport) {
    fill(this.element, this.all.map(({ from, to, label }) => {
      const [start, end] = [from, to].map(({ lon, lat }) => viewport.toScreen(project(lon, lat)));
      const length = Math.max(0, Math.hypot(end.x - start.x, end.y - start.y) - GapPixels);
      const transform = `translate(${start.x} ${start.y}) rotate(${Math.atan2(end.y - start.y, end.x - start.x) * 180 / Math.PI})`;
      const d = `M0 0H${length}m-10 -6l10 6l-10 6`;
      return svg('g', { transform, role: 'img', 'aria-label': label }, svg('path.halo', { d }), svg('path', { d }));
    }));
  }
}
