// The figures by which layouts are judged, for the draft's tiles and for comparisons.
import { count, minutes, percent, signed } from '../format.js';
import { t } from '../words.js';

const HoursInYear = 365 * 24;

/**
 * @typedef {object} Figure
 * @property {string} key
 * @property {string} label
 * @property {(assessed: object) => number | undefined} of Takes the API's AssessedLayout.
 * @property {(value: number) => string} show
 * @property {(change: number) => string?} showChange
 * @property {1 | -1} better The sign of a change for the better.
 */

const withUnit = (text, unit) => text && `${text} ${unit}`;
export const share = { show: percent, showChange: change => withUnit(signed(100 * change, 1), t('points')), better: 1 };
export const time = { show: minutes, showChange: change => withUnit(signed(change, 1), 'min'), better: -1 };

/** @type {Figure[]} */
export const Congested = [
  { key: 'coverage', label: t('Expected coverage'), of: ({ evaluation }) => evaluation?.expectedCoverage, ...share },
  {
    key: 'in-time',
    label: t('Calls in time a year'),
    of: ({ evaluation }) => evaluation ? (1 - evaluation.lateShare) * evaluation.callsPerHour * HoursInYear : undefined,
    show: count,
    showChange: change => signed(change, 0),
    better: 1,
  },
  { key: 'mean', label: t('Mean response'), of: ({ evaluation }) => evaluation?.meanResponseMinutes, ...time },
  { key: 'p90', label: t('90th percentile'), of: ({ evaluation }) => evaluation?.p90ResponseMinutes, ...time },
];

const IdealisedLabels = { coverage: t('Idealised coverage'), mean: t('Idealised mean'), p90: t('Idealised 90th percentile') };

/**
 * The same for a city with a model of operations, which says what the service delivers. A count of calls would read as a forecast.
 * @type {Figure[]}
 */
export const Idealised = Congested.filter(({ key }) => key in IdealisedLabels)
  .map(figure => ({ ...figure, label: IdealisedLabels[figure.key] }));

/** @type {Figure[]} */
export const Idle = [
  { key: 'idle', label: t('Coverage if all idle'), of: ({ measures }) => measures?.coverage, ...share },
  { key: 'nearest', label: t('Mean travel time'), of: ({ measures }) => measures?.meanMinutes, ...time },
];
