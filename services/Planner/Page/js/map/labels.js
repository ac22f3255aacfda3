// Names on the map. Each is shown where it covers no marker and no name that comes before it.
import { fill, h } from '../dom.js';

/**
 * @typedef {object} Label
 * @property {string} text
 * @property {{x: number, y: number}} at In the world.
 * @property {'place' | 'district' | 'zone'} kind A place's name goes beside its marker, and an area's on its point.
 * @property {number} [symbols] How many symbols wide the marker is.
 * @typedef {{x: number, y: number, width: number, height: number}} Box
 */

const [LineHeight, SymbolPixels, LetterPixels] = [13, 24, { place: 6.4, district: 8.2, zone: 5.8 }];
const [MostShown, LettersOnLine, MostLines] = [150, 20, 3];

/** Zones are named only when no more than these are in view. */
const FewZones = 40;

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) => 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;

/**
 * Broken at spaces. Of a very long name the end is kept, as names such as "Health post of …" differ only there.
 * @param {string} text
 */
function linesOf(text) {
  const lines = text.match(new RegExp(String.raw`\S.{0,${LettersOnLine - 1}}(?=\s|$)|\S{1,${LettersOnLine}}`, 'gu')) ?? [];
  return lines.length > MostLines ? [`${lines[0]}…`, ...lines.slice(1 - MostLines)] : lines;
}

export class Labels {
  /** The panels and tables say the same to a screen reader. */
  element = h('div.markers.names', { 'aria-hidden': 'true' });

  /**
   * @param {Label[]} labels The most important first.
   * @param {import('./viewport.js').Viewport} viewport
   */
  place(labels, viewport) {
    /** @param {Box} box */
    const isInside = ({ x, y, width, height }) =>
      x > width / 2 && y > height / 2 && x < viewport.width - width / 2 && y < viewport.height - height / 2;
    const seen = labels
      .map(label => ({ ...label, ...viewport.toScreen(label.at), width: SymbolPixels * (label.symbols ?? 0), height: SymbolPixels }))
      .filter(isInside);
    const namesZones = seen.filter(({ kind }) => kind === 'zone').length <= FewZones;

    /** @type {Box[]} */
    const taken = seen.filter(({ kind }) => kind === 'place');
    const shown = [];
    for (const label of seen.filter(({ text, kind }) => text && (kind !== 'zone' || namesZones)).slice(0, 4 * MostShown)) {
      const lines = linesOf(label.text);
      const [width, height] = [LetterPixels[label.kind] * Math.max(...lines.map(line => line.length)) + 4, LineHeight * lines.length];
      const [across, down] = [(label.width + width) / 2 + 1, (SymbolPixels + height) / 2 + 1];
      const ways = label.kind === 'place' ? [[0, down], [across, 0], [-across, 0], [0, -down]] : [[0, 0], [0, -down], [0, 2 * down]];
      const box = ways.map(([dx, dy]) => ({ x: label.x + dx, y: label.y + dy, width, height }))
        .find(each => isInside(each) && !taken.some(other => overlap(each, other)));
      if (!box) continue;
      taken.push(box);
      const name = h(`span.${label.kind}`, {}, lines.join('\n'));
      name.style.translate = `calc(${Math.round(box.x)}px - 50%) calc(${Math.round(box.y)}px - 50%)`;
      if (shown.push(name) === MostShown) break;
    }

    fill(this.element, shown);
  }
}
