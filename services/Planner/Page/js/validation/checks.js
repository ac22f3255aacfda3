// The figures that a verdict rests on, each with the log's value and the model's.
import { groupName, groupsOf, sameGroup } from '../charts/service-plots.js';
import { table } from '../controls.js';
import { h } from '../dom.js';
import { amount, signed } from '../format.js';
import { t } from '../words.js';
import { Measures, VerdictNames, steady } from '../workspace/service-summary.js';

/**
 * @typedef {import('../charts/service-plots.js').Figures} Figures
 * @typedef {{priority?: string, figure: string, gap: number, threshold: number, verdict: keyof typeof VerdictNames}} Check
 */

const Busy = { key: 'busyUnits', label: t('Busy units'), show: amount };

/** @param {Check} [check] */
function judged(check) {
  if (!check) return ['', '', ''];
  const unit = check.figure === 'inTime' ? ` ${t('points')}` : '%';
  const verdict = h(check.verdict === 'GOOD' ? 'span' : 'strong.worse', {}, VerdictNames[check.verdict]);
  return [`${signed(100 * check.gap, 1) ?? 0}${unit}`, `±${amount(100 * check.threshold)}${unit}`, verdict];
}

/** @param {{observed: Figures, simulated?: Figures, checks: Check[]}} validation */
export function checkTable({ observed, simulated, checks }) {
  const rows = groupsOf(observed).flatMap(seen => {
    const made = sameGroup(steady(simulated), seen);
    return [
      [h('strong', {}, groupName(seen)), '', '', '', '', ''],
      ...[...Measures, ...seen.priority == null ? [Busy] : []].map(({ key, label, show }) => [
        label,
        ...[seen, made].map(group => group?.[key] == null ? '' : show(group[key])),
        ...judged(checks.find(check => check.priority === seen.priority && check.figure === key)),
      ]),
    ];
  });
  return table([t('Figure'), t('Log'), t('Model'), t('Gap'), t('Good within'), t('Verdict')], rows);
}
