// The rosters that a study found, of which any can be put on the chart.
import { table } from '../controls.js';
import { h } from '../dom.js';
import { amount, count, percent } from '../format.js';
import { t } from '../words.js';
import { steady } from '../workspace/service-summary.js';

/** @typedef {{name: string, roster: import('../workspace/city.js').Duty[], figures: any, vehicles: number, changes: number}} Choice */

/**
 * With the answer first.
 * @param {Record<string, any>} result The API's RosterResult.
 * @returns {Choice[]}
 */
export function choicesIn({ current, recommended, harmless, front, todayAssumed }) {
  const isAnother = harmless && JSON.stringify(harmless.roster) !== JSON.stringify(recommended?.roster);
  return [
    recommended && { ...recommended, name: t('Recommended') },
    { ...current, name: todayAssumed ? t('Today, assumed') : t('Today') },
    isAnother && { ...harmless, name: t('Harming nobody') },
    ...front.map((/** @type {Choice} */ each) => ({ ...each, name: t('For {hours} hours', { hours: count(each.figures.unitHours) }) })),
  ].filter(Boolean);
}

/**
 * @param {Choice[]} choices
 * @param {Choice} shown
 * @param {(choice: Choice) => void} onPick
 */
export function choiceTable(choices, shown, onPick) {
  const hasCosts = choices.every(({ figures }) => figures.weeklyCost != null);
  const head = [t('Roster'), t('In time'), t('Unit hours'), t('Vehicles'), t('Duties changed'), ...hasCosts ? [t('Cost a week')] : []];
  return h('div.choices', {}, table(head, choices.map((choice, at) => {
    const { name, figures, vehicles, changes } = choice;
    const attributes = { onclick: () => onPick(choice), 'aria-pressed': String(choice === shown), 'data-key': `roster ${at}` };
    return [
      h('button.option', attributes, h('span', {}, name)),
      steady(figures) ? percent(figures.overall.inTime) : t('overloaded'),
      amount(figures.unitHours), count(vehicles), count(changes),
      ...hasCosts ? [count(figures.weeklyCost)] : [],
    ];
  })));
}
