// The report's symbols for types of unit. A shape says as much as its colour.
import { svg } from '../dom.js';

const Colours = ['#d55e00', '#1c2733', '#00795a', '#a8508a'];
const Shapes = [
  'M0-10.5L10.5 0 0 10.5-10.5 0Z',
  'M-8.5 0a8.5 8.5 0 1 0 17 0a8.5 8.5 0 1 0-17 0',
  'M-7.5-7.5H7.5V7.5H-7.5Z',
  'M0-11L10 7H-10Z',
];

/** @param {number} type The type's position in the fleet. */
export const colourOf = type => Colours[type % 4];

export const hospitalSymbol = () => svg('svg.symbol', { viewBox: '-12 -12 24 24', 'aria-hidden': 'true' },
  svg('path', { d: 'M-9-9H9V9H-9Z', fill: '#b0173a' }), svg('text', { y: 3.6 }, 'H'));

/**
 * @param {number} type The type's position in the fleet.
 * @param {string | number} [text]
 */
export function unitSymbol(type, text) {
  return svg('svg.symbol', { viewBox: '-12 -12 24 24', 'aria-hidden': 'true' },
    svg('path', { d: Shapes[(type + (type >> 2)) % 4], fill: colourOf(type) }),
    svg('text', { y: 3.6 }, text));
}
