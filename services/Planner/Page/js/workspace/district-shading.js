// The map's colours for figures of the model of operations, which are by district.
import { inTimeAt } from '../charts/service-plots.js';
import { percent, signed } from '../format.js';
import { t } from '../words.js';
import { districtsOf } from './districts.js';
import { changeIn, Measures } from './service-summary.js';
import { Diverging, Ramp } from './shading.js';

/**
 * @typedef {import('./city.js').City} City
 * @typedef {import('../charts/service-plots.js').Figures} Figures
 * @typedef {import('../charts/service-plots.js').Group} Group
 */

const ShareLimits = [0.6, 0.7, 0.8, 0.9];
const [SmallPoints, LargePoints] = [0.5, 5];

/**
 * @param {Figures | undefined} figures
 * @param {string} name
 */
export const districtIn = (figures, name) => figures?.districts.find(district => district.name === name);

/**
 * What a function gives for each zone's district.
 * @template T
 * @param {City} city
 * @param {Figures} figures
 * @param {(name: string) => T} of
 */
function byZone(city, figures, of) {
  /** @type {(T | undefined)[]} */
  const values = [];
  for (const { name, zones } of districtsOf(city, figures)) {
    const value = of(name);
    for (const zone of zones) values[zone] = value;
  }
  return values;
}

/**
 * The change in an hour's share, in points. It is clear beyond two standard errors, as if the calls were not the same on both sides.
 * @param {Group | undefined} after
 * @param {Group | undefined} before
 * @param {number} hour
 */
function hourlyGain(after, before, hour) {
  const [now, was] = [inTimeAt(after, hour), inTimeAt(before, hour)];
  if (now === undefined || was === undefined) return undefined;
  const error = Math.sqrt(now * (1 - now) / after?.reachedByHour[hour] + was * (1 - was) / before?.reachedByHour[hour]);
  return { value: now - was, isClear: Math.abs(now - was) > 2 * error };
}

/**
 * A district's change in its share in time.
 * @param {{after: Figures, before?: Figures, difference?: Figures}} forecast
 * @param {string} name
 * @param {number} [hour] By default the whole day.
 * @returns {{value: number, isClear: boolean} | undefined}
 */
export const gainOf = ({ after, before, difference }, name, hour) => hour === undefined
  ? changeIn(districtIn(difference, name), Measures[0])
  : hourlyGain(districtIn(after, name), districtIn(before, name), hour);

/**
 * @param {Figures | undefined} figures
 * @param {string} name
 * @param {number} [hour]
 * @returns {number | undefined}
 */
export const shareOf = (figures, name, hour) =>
  hour === undefined ? districtIn(figures, name)?.inTime : inTimeAt(districtIn(figures, name), hour);

/** @param {{value: number, isClear: boolean}} gain */
export const gainInWords = ({ value, isClear }) =>
  `${signed(100 * value, 1) ?? 0} ${t('points')}${isClear ? '' : `, ${t('which may be chance')}`}`;

/**
 * @param {City} city
 * @param {Figures} figures
 * @param {number} [hour]
 * @returns {import('./shading.js').Shading}
 */
export function inTimeShading(city, figures, hour) {
  const shares = byZone(city, figures, name => shareOf(figures, name, hour));
  return {
    title: t('Reached in time, as simulated for each outlined area'),
    colours: Ramp,
    labels: ['< 60%', '60–70%', '70–80%', '80–90%', '≥ 90%'],
    value: zone => shares[zone] ?? null,
    classOf: share => ShareLimits.filter(limit => share >= limit).length,
    say: percent,
    noFigure: t('no figure'),
  };
}

/**
 * Who gains and who loses. A change that may be chance gets the colour of none.
 * @param {City} city
 * @param {{after: Figures, before?: Figures, difference?: Figures}} forecast
 * @param {number} [hour]
 * @returns {import('./shading.js').Shading}
 */
export function gainShading(city, forecast, hour) {
  const gains = byZone(city, forecast.after, name => gainOf(forecast, name, hour));
  const steps = (/** @type {number} */ gain) => [SmallPoints, LargePoints].filter(limit => 100 * Math.abs(gain) > limit).length;
  return {
    title: t('Change in calls reached in time, in points, for each outlined area'),
    colours: Diverging,
    labels: [`< −${LargePoints}`, t('loses'), t('unclear'), t('gains'), `> +${LargePoints}`],
    value: zone => gains[zone]?.value ?? null,
    classOf: (gain, zone) => 2 + (gains[zone]?.isClear ? Math.sign(gain) * steps(gain) : 0),
    say: (value, zone) => gainInWords({ value, isClear: gains[zone]?.isClear ?? false }),
    noFigure: t('no figure'),
  };
}
