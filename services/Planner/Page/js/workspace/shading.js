// How the map colours its zones. The classes and colours are the report's.
import { amount, minutes, percent, signed } from '../format.js';
import { t } from '../words.js';

export const NoData = '#cfd3d6';
export const Ramp = ['#fbf3b0', '#c7e9b4', '#7fcdbb', '#41b6c4', '#2c7fb8'];
export const Diverging = ['#f1a340', '#fee0b6', '#ecebe4', '#b5d7e8', '#3787c0'];

/**
 * @typedef {object} Shading
 * @property {string} title
 * @property {string[]} colours
 * @property {string[]} labels
 * @property {(zone: number) => number?} value Null where the zone has no figure.
 * @property {(value: number, zone: number) => number} classOf
 * @property {(value: number, zone: number) => string} say
 * @property {string} noFigure
 */

const known = values => zone => values[zone] >= 0 ? values[zone] : null;

/** @returns {Shading} Expected coverage or, without congestion, minutes from the nearest base. */
export function levels(answer, standard, idealised) {
  if (answer.zoneCoverage.length > 0) {
    return {
      title: idealised ? t('Idealised coverage') : t('Expected coverage'),
      colours: Ramp,
      labels: ['0–20%', '20–40%', '40–60%', '60–80%', '80–100%'],
      value: known(answer.zoneCoverage),
      classOf: share => Math.min(4, Math.floor(5 * share)),
      say: percent,
      noFigure: t('no calls'),
    };
  }
  const limits = [2 * standard, 1.5 * standard, standard, standard / 2];
  return {
    title: t('Minutes from the nearest base'),
    colours: Ramp,
    labels: [`> ${amount(limits[0])}`, ...limits.map(limit => `≤ ${amount(limit)}`)],
    value: known(answer.nearestMinutes),
    classOf: time => limits.filter(limit => time <= limit).length,
    say: minutes,
    noFigure: t('not reached'),
  };
}

/** @returns {Shading} Who gains and who loses against today. */
export function changes(answer, today, idealised) {
  const congested = answer.zoneCoverage.length > 0 && today.zoneCoverage.length > 0;
  const [small, large, unit] = congested ? [2, 20, t('points')] : [1, 5, 'min'];
  const [now, was] = [answer, today].map(side => known(congested ? side.zoneCoverage : side.nearestMinutes));
  return {
    title: !congested ? t('Minutes saved from the nearest base')
      : idealised ? t('Change in idealised coverage, in points') : t('Change in coverage, in points'),
    colours: Diverging,
    labels: [`< −${large}`, `< −${small}`, t('same'), `> +${small}`, `> +${large}`],
    value: zone => now(zone) === null || was(zone) === null ? null : (now(zone) - was(zone)) * (congested ? 100 : -1),
    classOf: gain => 2 + Math.sign(gain) * [small, large].filter(limit => Math.abs(gain) > limit).length,
    say: gain => `${signed(gain, 1) ?? 0} ${unit}`,
    noFigure: congested ? t('no calls') : t('not reached'),
  };
}
