// Plots of one set of figures beside another. Each has its numbers in a table too, for whoever cannot see it.
import { table } from '../controls.js';
import { h, svg } from '../dom.js';
import { amount, percent } from '../format.js';
import { t } from '../words.js';
import { scale, ticks } from './axes.js';

/**
 * @typedef {{name: string, values: (number | undefined)[], isReference?: boolean}} Series The reference is what the other is held against.
 * @typedef {{show: (value: number) => string, tick: (value: number) => string}} Unit
 */

const Width = 340;

/** @type {Unit} */
export const Shares = { show: percent, tick: share => `${amount(100 * share)}%` };

/** @type {Unit} */
export const Amounts = { show: amount, tick: amount };

/** @param {Series} series */
const kindOf = series => series.isReference ? 'reference' : 'subject';

/** @param {Series[]} series */
const known = series => series.flatMap(({ values }) => values.filter(value => value !== undefined));

/**
 * @param {{title: string, across: string, series: Series[], unit: Unit}} plot
 * @param {import('../dom.js').Child[]} names
 * @param {Element} drawing
 */
function figure({ title, across, series, unit }, names, drawing) {
  const rows = names.map((name, at) => [name, ...series.map(({ values }) => values[at] === undefined ? '' : unit.show(values[at]))]);
  return h('figure.plot', {},
    h(drawing.querySelector('circle') ? 'figcaption.dots' : 'figcaption', {},
      h('strong', {}, title), series.map(each => h('span', {}, h(`i.${kindOf(each)}`), each.name))),
    drawing,
    h('details', {}, h('summary', {}, t('The numbers')), table([across, ...series.map(({ name }) => name)], rows)));
}

/**
 * Lines over a row of points, such as the hours of a day. Undefined where no series has a value.
 * @param {object} plot
 * @param {string} plot.title
 * @param {string} plot.across What the points are.
 * @param {number[]} plot.points
 * @param {number[]} [plot.marks] The ticks along them.
 * @param {Series[]} plot.series
 * @param {Unit} plot.unit
 * @param {{at: number, name: string}} [plot.level] A line across, such as a target.
 * @param {{at: number, name: string}} [plot.limit] A line upwards, such as a standard.
 * @param {boolean} [plot.fromZero]
 */
export function linePlot(plot) {
  const { title, across, points, series, unit, level, limit } = plot;
  if (known(series).length === 0) return undefined;
  const [height, left, right, top, bottom] = [196, 44, Width - 12, 12, 160];
  const [columns, rows] = [plot.marks ?? ticks(points), ticks([...known(series), ...level ? [level.at] : [], ...plot.fromZero ? [0] : []])];
  const [x, y] = [scale(columns, left, right), scale(rows, bottom, top)];

  /** @param {Series['values']} values */
  const path = values => values
    .map((value, at) => value === undefined ? '' : `${values[at - 1] === undefined ? 'M' : 'L'}${x(points[at])} ${y(value)}h0`).join('');
  const names = points.map(point => amount(point));
  return figure(plot, names, svg('svg', { viewBox: `0 0 ${Width} ${height}`, role: 'img', 'aria-label': title },
    rows.map(row => [
      svg('path.grid', { d: `M${left} ${y(row)}H${right}` }),
      svg('text', { x: left - 7, y: y(row) + 4, 'text-anchor': 'end' }, unit.tick(row)),
    ]),
    columns.map(column => svg('text', { x: x(column), y: bottom + 16, 'text-anchor': 'middle' }, amount(column))),
    svg('text', { x: (left + right) / 2, y: height - 3, 'text-anchor': 'middle' }, across),
    level && [
      svg('path.rule', { d: `M${left} ${y(level.at)}H${right}` }),
      svg('text', { x: right, y: y(level.at) - 3, 'text-anchor': 'end' }, level.name),
    ],
    limit && [svg('path.rule', { d: `M${x(limit.at)} ${top}V${bottom}` }), svg('text', { x: x(limit.at) + 4, y: bottom - 5 }, limit.name)],
    series.toReversed().map(each => svg(`path.line.${kindOf(each)}`, { d: path(each.values) }))));
}

/**
 * A row for each name, with a dot for each series. Undefined where no series has a value.
 * @param {{title: string, across: string, names: string[], series: Series[], unit: Unit, fromZero?: boolean}} plot
 */
export function dotPlot(plot) {
  const { title, names, series, unit } = plot;
  if (known(series).length === 0) return undefined;
  const [step, left, right, longest] = [names.length > 6 ? 17 : 30, 134, Width - 20, 19];
  const columns = ticks([...known(series), ...plot.fromZero ? [0] : []]);
  const [x, bottom] = [scale(columns, left, right), step * names.length + 4];

  /** @type {(name: string, at: number) => import('../dom.js').Child} */
  function row(name, at) {
    const [y, own] = [step * (at + 0.5) + 2, series.flatMap(({ values }) => values[at] ?? [])];
    return [
      svg('text', { x: left - 12, y: y + 4, 'text-anchor': 'end' }, name.length > longest ? `${name.slice(0, longest - 1)}…` : name),
      own.length > 1 && svg('path.rule', { d: `M${x(own[0])} ${y}H${x(own[1])}` }),
      series.map(each => each.values[at] !== undefined && svg(`circle.${kindOf(each)}`, { cx: x(each.values[at]), cy: y, r: 4 })),
    ];
  }

  return figure(plot, names, svg('svg', { viewBox: `0 0 ${Width} ${bottom + 20}`, role: 'img', 'aria-label': title },
    columns.map((column, at) => [
      svg('path.grid', { d: `M${x(column)} 0V${bottom}` }),
      (columns.length < 6 || at % 2 === 0)
        && svg('text', { x: x(column), y: bottom + 14, 'text-anchor': 'middle' }, unit.tick(column)),
    ]),
    names.map(row)));
}
