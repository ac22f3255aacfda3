// The front as a plot whose points can be clicked, or reached by the keyboard.
import { scale, ticks } from '../charts/axes.js';
import { svg } from '../dom.js';
import { amount, compact, percent, plural } from '../format.js';
import { t } from '../words.js';

const [Width, Height, Left, Right, Top, Bottom] = [320, 190, 46, 308, 24, 156];

const Axes = {
  bases: t('bases'), units: t('units'), moves: t('moves'), budget: t('budget'), standard: t('standard'), reliability: t('reliability'),
};

/** A point's place along the sweep, in words. */
export const pointName = (point, along) => along === 'bases' ? plural(point.bases, 'base') : `${Axes[along]} ${amount(point.value)}`;

/**
 * Expected coverage once the points have it, and until then the model's objective.
 * @param {object[]} front The API's FrontPoints.
 * @param {{along: string, today?: number, idealised: boolean, isShown: (point: object) => boolean,
 *   onPick: (point: object) => void}} options
 */
export function frontChart(front, { along, today, idealised, isShown, onPick }) {
  const congested = front.some(point => point.evaluation);
  const points = front.filter(point => point.layout.length > 0 && (congested ? point.evaluation : point.objective != null));
  if (points.length === 0) return null;
  const across = point => along === 'bases' ? point.bases : point.value;
  const up = point => congested ? point.evaluation.expectedCoverage : point.objective;
  const level = congested && today != null ? [today] : [];
  const columns = ticks(points.map(across), points.every(point => Number.isInteger(across(point))) ? 1 : 0);
  const rows = ticks([...points.map(up), ...level]);
  const [x, y] = [scale(columns, Left, Right), scale(rows, Bottom, Top)];
  const radius = points.length > 16 ? 3.5 : 5.5;

  function dot(point) {
    const lambdas = point.lambdas.length > 0 ? `, λ ${amount(point.lambdas[0])}–${amount(point.lambdas.at(-1))}` : '';
    const label = `${pointName(point, along)}: ${congested ? percent(up(point)) : amount(up(point))}${lambdas}`;
    const centre = { cx: x(across(point)), cy: y(up(point)) };
    return svg('g.point', {
      tabindex: 0,
      role: 'button',
      'aria-label': label,
      'aria-pressed': String(isShown(point)),
      'data-key': `point ${across(point)}`,
      onclick: () => onPick(point),
      onkeydown: event => {
        if (event.key !== 'Enter' && event.key !== ' ') return;
        event.preventDefault();
        onPick(point);
      },
    }, svg('title', {}, label), svg('circle.reach', { ...centre, r: 2 * radius }), svg('circle.dot', { ...centre, r: radius }));
  }

  return svg('svg.front', { viewBox: `0 0 ${Width} ${Height}`, role: 'group', 'aria-label': t('The front') },
    svg('text', { y: 11 },
      !congested ? t('The model’s objective, with every unit idle') : idealised ? t('Idealised coverage') : t('Expected coverage')),
    rows.map(row => [
      svg('path.grid', { d: `M${Left} ${y(row)}H${Right}` }),
      svg('text', { x: Left - 9, y: y(row) + 4, 'text-anchor': 'end' }, congested ? `${amount(100 * row)}%` : compact(row)),
    ]),
    columns.map(column => svg('text', { x: x(column), y: Bottom + 17, 'text-anchor': 'middle' }, compact(column))),
    svg('text', { x: (Left + Right) / 2, y: Height - 2, 'text-anchor': 'middle' }, Axes[along]),
    level.map(value => [
      svg('path.today', { d: `M${Left} ${y(value)}H${Right}` }),
      svg('text', { x: Right, y: y(value) - 4, 'text-anchor': 'end' }, t('today')),
    ]),
    svg('polyline', { points: points.map(point => `${x(across(point))},${y(up(point))}`).join(' ') }),
    points.map(dot));
}
