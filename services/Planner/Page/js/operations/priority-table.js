// A forecast for all calls and for each priority.
import { groupName, groupsOf, sameGroup } from '../charts/service-plots.js';
import { table } from '../controls.js';
import { h } from '../dom.js';
import { amount, percent } from '../format.js';
import { t } from '../words.js';
import { Measures, changeIn, steady } from '../workspace/service-summary.js';

/** @param {import('./hour-map.js').Forecast} forecast */
export function priorityTable({ after, before, difference }) {
  const rows = groupsOf(after).map(group => {
    const [was, change] = [sameGroup(steady(before), group), sameGroup(difference, group)];
    const { standardMinutes, target } = after.priorities.length === 1 ? after.priorities[0] : group;
    const cells = Measures.map(measure => group[measure.key] != null && [
      h('strong', {}, measure.show(group[measure.key])),
      was?.[measure.key] != null && ` ${t('from {value}', { value: measure.show(was[measure.key]) })}`,
      h('small.range', {}, changeIn(change, measure)?.text),
    ]);
    const aim = target != null && t('{target} in {standard} min', { target: percent(target), standard: amount(standardMinutes) });
    return [groupName(group), [aim, group.inTime < target && h('small.range.worse', {}, t('not met'))], ...cells];
  });
  return h('div.priorities', {}, table([t('Calls'), t('Target'), ...Measures.map(({ label }) => label)], rows));
}
