// Who pays for a recommendation, and whether it holds when conditions change. The report has the rest of its case.
import { h } from '../dom.js';
import { percent, plural } from '../format.js';
import { t } from '../words.js';
import { districtName } from './districts.js';

/**
 * @typedef {{name?: string, today: number, after: number, harmed?: boolean}} FigureChange
 * @typedef {{districts: FigureChange[], zones: FigureChange[]}} Effect
 * @typedef {{effect: Effect, harmless?: Effect, stressTests: {demand: number, travel: number, wins: boolean}[]}} Rationale
 */

/**
 * @param {import('./city.js').City} city
 * @param {Rationale | undefined} rationale
 */
export function rationaleSummary(city, rationale) {
  if (!rationale) return undefined;
  const { effect, harmless, stressTests } = rationale;
  const byDistrict = effect.districts.length > 0;
  const losers = (byDistrict ? effect.districts : effect.zones).filter(place => place.harmed);
  const failed = stressTests.filter(test => !test.wins)
    .map(({ demand, travel }) => travel > 1 ? t('slower travel') : demand > 1 ? t('more calls') : t('fewer calls'));
  const other = byDistrict
    ? harmless ? t('Another option harms no district.') : t('No option was found that harms no district.')
    : harmless ? t('Another option harms no zone.') : t('No option was found that harms no zone.');
  const [worst] = losers;
  return h('div.service', {},
    worst && h('p.notice', {},
      h('strong', {}, t('Worse in {places}.', { places: plural(losers.length, byDistrict ? 'district' : 'zone') })), ' ',
      byDistrict ? districtName(city, worst.name ?? '') : worst.name, ' ',
      t('loses most, from {before} to {after}.', { before: percent(worst.today), after: percent(worst.after) }), ' ', other),
    failed.length > 0
      && h('p.notice', {}, t('It is not clearly better than today with {conditions}.', { conditions: failed.join(t(', or with ')) })));
}
