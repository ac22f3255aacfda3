// Duties as the API writes them, and the minutes of the week that they cover.
import { clock, dayName, listed } from '../format.js';

/** @typedef {import('../workspace/city.js').Duty} Duty */

export const [DayMinutes, WeekMinutes] = [24 * 60, 7 * 24 * 60];
export const DutyKeys = ['unit', 'type', 'site', 'days', 'start', 'hours'];

const Days = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

/**
 * From 0 for Monday.
 * @param {string} text Such as "Mon-Wed Sat".
 */
export const daysOf = text => text.split(' ').flatMap(range => {
  const [first, last = first] = range.split('-').map(day => Days.indexOf(day));
  return [...Days.keys()].slice(first, last + 1);
});

/** @param {number[]} days */
export const daysText = days => days.toSorted().map(day => Days[day]).join(' ');

/** @param {Duty} duty */
export const startOf = ({ start }) => 60 * Number(start.slice(0, 2)) + Number(start.slice(3, 5));

/**
 * The stretches of the week that a duty covers. One that runs past Sunday night is two.
 * @param {Duty} duty
 * @returns {[number, number][]}
 */
export const stretchesOf = duty => daysOf(duty.days).flatMap(day => {
  const from = day * DayMinutes + startOf(duty);
  const to = from + 60 * duty.hours;
  return /** @type {[number, number][]} */ (to > WeekMinutes ? [[from, WeekMinutes], [0, to - WeekMinutes]] : [[from, to]]);
});

/**
 * @param {Duty} duty
 * @param {number} minute Of the week.
 */
export const isOnAt = (duty, minute) => stretchesOf(duty).some(([from, to]) => from <= minute && minute < to);

/** @param {Duty[]} duties */
export const hoursOf = duties => duties.reduce((sum, duty) => sum + duty.hours * daysOf(duty.days).length, 0);

/** @param {Duty[]} duties */
export const vehiclesOf = duties => new Set(duties.map(({ unit }) => unit.toUpperCase())).size;

/**
 * Begun earlier or later. Past midnight, its days change too.
 * @param {Duty} duty
 * @param {number} minutes Less than a week.
 */
export function shifted(duty, minutes) {
  const days = Math.floor((startOf(duty) + minutes) / DayMinutes);
  const start = clock(startOf(duty) + minutes - days * DayMinutes);
  return { ...duty, start, days: daysText(daysOf(duty.days).map(day => (day + days + 7) % 7)) };
}

/**
 * The positions of the duties that need a vehicle when it has another, or is still on the same one.
 * @param {Duty[]} duties
 */
export function clashesIn(duties) {
  const stretches = duties
    .flatMap((duty, at) => stretchesOf(duty).map(([from, to]) => ({ unit: duty.unit.toUpperCase(), from, to, at })))
    .sort((a, b) => Number(a.unit > b.unit) - Number(a.unit < b.unit) || a.from - b.from);
  return new Set(stretches.flatMap((one, index) => {
    const next = stretches[index + 1];
    return next?.unit === one.unit && next.from < one.to - 1e-6 ? [one.at, next.at] : [];
  }));
}

/**
 * "Mon–Fri, 07:00–19:00".
 * @param {Duty} duty
 */
export function timesOf(duty) {
  const days = daysOf(duty.days);
  const isRange = days.length > 2 && days[days.length - 1] - days[0] === days.length - 1;
  const named = isRange ? `${dayName(days[0])}–${dayName(days[days.length - 1])}` : listed(days.map(day => dayName(day)));
  return `${named}, ${duty.start}–${clock(Math.round(startOf(duty) + 60 * duty.hours) % DayMinutes)}`;
}

/**
 * Today's duties. A city with no roster has every unit on duty day and night, where today's layout has it.
 * @param {import('../workspace/city.js').City} city
 * @returns {Duty[]}
 */
export function dutiesOf({ operations, current, fleet }) {
  if (operations.roster.length > 0) return operations.roster;
  const placements = current.length > 0 ? current : fleet.map(({ name, units }) => ({ site: '', type: name, units }));
  return placements.flatMap(placed => Array(placed.units).fill(placed))
    .map(({ site, type }, at) => ({ unit: `${type}-${at + 1}`, type, site, days: 'Mon-Sun', start: '00:00', hours: 24 }));
}
