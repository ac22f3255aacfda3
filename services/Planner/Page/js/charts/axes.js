// Scales for plots.

/**
 * Round ticks that span some values.
 * @param {number[]} values
 */
export function ticks(values, leastStep = 0) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const rough = (high - low || Math.abs(high) || 1) / 3;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(leastStep, power * ([5, 2].find(times => times * power <= rough) ?? 1));
  const first = Math.floor(low / step + 1e-9);
  return Array.from({ length: Math.max(2, Math.ceil(high / step - 1e-9) - first + 1) }, (_, index) => (first + index) * step);
}

/**
 * Takes the first mark to one position, and the last to another.
 * @param {number[]} marks
 * @param {number} from
 * @param {number} to
 * @returns {(value: number) => number}
 */
export const scale = (marks, from, to) => value => from + (to - from) * (value - marks[0]) / (marks[marks.length - 1] - marks[0]);
