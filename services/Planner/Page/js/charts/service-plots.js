// The plots of what a service delivered: a log beside its model, or a change beside today.
import { t } from '../words.js';
import { ownName } from '../workspace/districts.js';
import { Amounts, Shares, dotPlot, linePlot } from './plots.js';

/**
 * @typedef {Record<string, any>} Group The API's GroupFigures.
 * @typedef {{overall: Group, priorities: Group[], hours: Group[], districts: Group[], overloaded?: string, days: number}} Figures
 * @typedef {{name: string, figures: Figures, isReference?: boolean}} Side
 */

/** A share of fewer calls than this is mostly chance. */
export const LeastCalls = 30;

const Hours = [...Array(24).keys()];
const Day = { across: t('Hour of the day'), points: Hours, marks: [0, 3, 6, 9, 12, 15, 18, 21, 24] };
const MostDistricts = 30;

/** @param {Group} group */
export const groupName = ({ priority }) => priority == null ? t('All calls') : t('Priority {priority}', { priority });

/**
 * All calls, and each priority where there are several.
 * @param {Figures} figures
 */
export const groupsOf = ({ overall, priorities }) => [overall, ...priorities.length > 1 ? priorities : []];

/**
 * @param {Figures | undefined} figures
 * @param {Group} like
 */
export const sameGroup = (figures, { priority }) =>
  priority == null ? figures?.overall : figures?.priorities.find(group => group.priority === priority);

/**
 * A group's share in time in one hour of the day. A result stored by an earlier version has none.
 * @param {Group | undefined} group
 * @param {number} hour
 */
export const inTimeAt = (group, hour) =>
  group && group.reachedByHour[hour] >= LeastCalls ? group.inTimeByHour[hour] / group.reachedByHour[hour] : undefined;

/**
 * @param {Side[]} sides
 * @param {(figures: Figures) => (number | null | undefined)[]} valuesOf
 */
const seriesOf = (sides, valuesOf) =>
  sides.map(({ name, figures, isReference }) => ({ name, isReference, values: valuesOf(figures).map(value => value ?? undefined) }));

/**
 * @param {Side[]} sides
 * @param {string} key
 */
const hourly = (sides, key) => seriesOf(sides, ({ hours }) => Hours.map(hour => hours[hour]?.[key]));

/** @param {Side[]} sides */
export const curvePlots = sides => sides[0].figures.priorities.map(group => linePlot({
  title: t('{calls}: reached by each minute', { calls: groupName(sides[0].figures.priorities.length > 1 ? group : {}) }),
  across: t('Minutes from the call'),
  points: group.curve.map((/** @type {Group} */ point) => point.minutes),
  series: seriesOf(sides, figures => sameGroup(figures, group)?.curve.map((/** @type {Group} */ point) => point.share) ?? []),
  unit: Shares,
  limit: group.standardMinutes == null ? undefined : { at: group.standardMinutes, name: t('standard') },
}));

/** @param {Side[]} sides */
export const priorityHourPlots = sides => sides[0].figures.priorities.map(group => linePlot({
  ...Day,
  title: t('{calls}: in time, by hour', { calls: groupName(sides[0].figures.priorities.length > 1 ? group : {}) }),
  series: seriesOf(sides, figures => Hours.map(hour => inTimeAt(sameGroup(figures, group), hour))),
  unit: Shares,
  level: group.target == null ? undefined : { at: group.target, name: t('target') },
}));

/** @param {Side[]} sides */
export const hourPlots = sides => [
  linePlot({ ...Day, title: t('Mean response in minutes, by hour'), series: hourly(sides, 'meanMinutes'), unit: Amounts, fromZero: true }),
  linePlot({ ...Day, title: t('Busy units, by hour'), series: hourly(sides, 'busyUnits'), unit: Amounts, fromZero: true }),
];

/** @param {Side[]} sides */
export function partsPlot(sides) {
  const parts = { toDispatchMinutes: t('Call to dispatch'), turnoutMinutes: t('Turnout'), driveMinutes: t('Drive') };
  return dotPlot({
    title: t('The parts of a response, in minutes'),
    across: t('Part'),
    names: Object.values(parts),
    series: seriesOf(sides, ({ overall }) => Object.keys(parts).map(key => overall[key])),
    unit: Amounts,
    fromZero: true,
  });
}

/**
 * Those with the most calls, from the lowest share to the highest.
 * @param {Side[]} sides
 */
export function districtPlot(sides) {
  const { districts } = sides[0].figures;
  const names = districts.filter(({ calls, unreached }) => calls - unreached >= LeastCalls).sort((a, b) => b.calls - a.calls)
    .slice(0, MostDistricts).sort((a, b) => a.inTime - b.inTime).map(({ name }) => name);
  return dotPlot({
    title: names.length < districts.length ? t('In time, in the districts with most calls') : t('In time, by district'),
    across: t('District'),
    names: names.map(ownName),
    series: seriesOf(sides, figures => names.map(name => figures.districts.find(district => district.name === name)?.inTime)),
    unit: Shares,
  });
}
