// A back-test's result: what the plan expected on the earlier days, beside what a replay of the later days gave.
import { table } from '../controls.js';
import { amount, percent } from '../format.js';
import { t } from '../words.js';

/**
 * @typedef {{evaluation?: {expectedCoverage: number}, overloaded: boolean}} Assessed
 * @typedef {{days: number, current?: Assessed, recommended?: Assessed}} Part
 */

/** @param {Assessed} [assessed] */
function coverage(assessed) {
  if (assessed?.overloaded) return t('overloaded');
  return assessed?.evaluation ? percent(assessed.evaluation.expectedCoverage) : '';
}

/** @param {{earlier: Part, later: Part}} result The API's BackTestReport. */
export function backTestTable({ earlier, later }) {
  const rows = [
    [t('Today'), coverage(earlier.current), coverage(later.current)],
    [t('Recommended'), coverage(earlier.recommended), coverage(later.recommended)],
  ];
  const head = [
    t('Coverage'),
    t('Planned on {days} days', { days: amount(earlier.days) }),
    t('Replayed on {days} days', { days: amount(later.days) }),
  ];
  return table(head, rows.filter(([, planned]) => planned));
}
