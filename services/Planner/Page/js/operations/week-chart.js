// A week of duties, with a line for each vehicle at each base. A duty can be dragged in time, or opened and changed.
import { scale } from '../charts/axes.js';
import { fill, h, svg } from '../dom.js';
import { count, dayName } from '../format.js';
import { colourOf } from '../map/symbols.js';
import { t } from '../words.js';
import { DayMinutes, WeekMinutes, clashesIn, isOnAt, shifted, stretchesOf, timesOf } from './duties.js';
import { askAboutDuty } from './duty-dialog.js';

/**
 * @typedef {import('../workspace/city.js').Duty} Duty
 * @typedef {import('./roster-draft.js').RosterDraft} RosterDraft
 */

const [Width, Left, Line, StepMinutes, DragPixels] = [900, 210, 18, 30, 5];
const x = scale([0, WeekMinutes], Left, Width - 4);
const Days = [...Array(7).keys()];
const order = new Intl.Collator(undefined, { numeric: true }).compare;

/** @param {number} height */
const midnights = height => svg('path.grid', { d: [...Days, 7].map(day => `M${x(day * DayMinutes)} 0V${height}`).join('') });

/**
 * @param {RosterDraft} draft
 * @param {Duty[]} today
 */
export function weekChart(draft, today) {
  const [head, lines, faults] = [h('div'), h('div.lines'), h('div')];
  let current = 0;

  /** @param {number} at */
  const barOf = at => lines.querySelector(`[data-key="duty ${at}"]`);

  /** @param {number} at */
  function edit(at) {
    current = at;
    askAboutDuty(draft, at).addEventListener('close', () => barOf(current)?.focus());
  }

  /**
   * @param {KeyboardEvent} event
   * @param {number} at
   */
  function onKey(event, at) {
    const bars = [...lines.querySelectorAll('.duty')];
    const go = (/** @type {number} */ by) => bars[bars.indexOf(event.currentTarget) + by]?.focus();
    const shift = (/** @type {number} */ by) => draft.put(at, shifted(draft.duties[at], by * StepMinutes));

    /** @type {Record<string, () => void>} */
    const keys = {
      Enter: () => edit(at),
      ' ': () => edit(at),
      ArrowUp: () => go(-1),
      ArrowDown: () => go(1),
      ArrowLeft: () => shift(-1),
      ArrowRight: () => shift(1),
    };
    if (!(event.key in keys) || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  }

  /**
   * @param {number} at
   * @param {number} line
   * @param {boolean} clashes
   */
  function bar(at, line, clashes) {
    const duty = draft.duties[at];
    const label = `${duty.unit}, ${duty.type}, ${baseName(draft, duty.site)}: ${timesOf(duty)}`;
    const element = svg(clashes ? 'g.duty.clash' : 'g.duty', {
      role: 'button',
      tabindex: at === current ? 0 : -1,
      'aria-label': label,
      'data-key': `duty ${at}`,
      fill: colourOf(draft.city.typeIndex(duty.type)),
      onkeydown: (/** @type {KeyboardEvent} */ event) => onKey(event, at),
      onfocus: () => {
        barOf(current)?.setAttribute('tabindex', -1);
        current = at;
        element.setAttribute('tabindex', 0);
      },
    }, svg('title', {}, label),
    stretchesOf(duty).map(([from, to]) =>
      svg('rect', { x: x(from), y: Line * line + 3, width: x(to) - x(from), height: Line - 5, rx: 2 })));
    slide(element, () => edit(at), minutes => draft.put(at, shifted(duty, minutes)));
    return element;
  }

  function show() {
    const { duties } = draft;
    const [clashes, keyOf] = [clashesIn(duties), (/** @type {Duty} */ duty) => JSON.stringify([duty.site, duty.unit])];
    const sorted = [...duties.keys()].sort((a, b) => order(duties[a].site, duties[b].site) || order(duties[a].unit, duties[b].unit));
    const vehicles = [...new Map(sorted.map(at => [keyOf(duties[at]), duties[at]])).values()];
    const lineOf = new Map(vehicles.map((duty, line) => [keyOf(duty), line]));
    const height = Line * vehicles.length + 2;
    current = Math.min(current, duties.length - 1);
    fill(head, onDuty(duties, today));
    fill(lines, svg('svg', { viewBox: `0 0 ${Width} ${height}`, role: 'group', 'aria-label': t('Duties') },
      midnights(height),
      vehicles.map(({ site, unit }, line) => [
        site !== vehicles[line - 1]?.site && [
          svg('path.grid', { d: `M0 ${Line * line}H${Width}` }),
          svg('text.base-name', { y: Line * line + 13 }, short(site ? draft.city.site(site)?.name ?? site : t('No base'), 19)),
        ],
        svg('text', { x: Left - 6, y: Line * line + 13, 'text-anchor': 'end' }, short(unit, 10)),
      ]),
      sorted.map(at => bar(at, lineOf.get(keyOf(duties[at])) ?? 0, clashes.has(at)))));
    const [clash] = clashes;
    fill(faults, clashes.size > 0
      && h('p.error', { role: 'alert' }, t('{unit} has two duties at once. They are outlined.', duties[clash])));
  }

  draft.addEventListener('change', show);
  show();
  return { element: h('div.week', {}, head, lines, faults), add: () => edit(draft.duties.length) };
}

/**
 * Long names often differ only at their ends.
 * @type {(text: string, most: number) => string}
 */
const short = (text, most) => text.length > most ? `${text.slice(0, 4)}…${text.slice(5 - most)}` : text;

/** @type {(draft: RosterDraft, site: string) => string} */
const baseName = ({ city }, site) => site ? city.siteName(site) : t('No base');

/**
 * The units on duty in each hour of the week, with today's behind them.
 * @param {Duty[]} duties
 * @param {Duty[]} today
 */
function onDuty(duties, today) {
  const [top, bottom] = [22, 76];
  const [now, was] = [duties, today].map(roster =>
    Array.from({ length: WeekMinutes / 60 }, (_, hour) => roster.filter(duty => isOnAt(duty, 60 * hour + 30)).length));
  const most = Math.max(1, ...now, ...was);
  const y = scale([0, most], bottom, top);
  const steps = (/** @type {number[]} */ units) => units.map((each, hour) => `V${y(each)}H${x(60 * hour + 60)}`).join('');
  const label = t('From {least} to {most} units are on duty.', { least: Math.min(...now), most: Math.max(...now) });
  return svg('svg', { viewBox: `0 0 ${Width} ${bottom + 4}`, role: 'img', 'aria-label': label },
    midnights(bottom + 4),
    Days.map(day => svg('text.base-name', { x: x((day + 0.5) * DayMinutes), y: 13, 'text-anchor': 'middle' }, dayName(day))),
    svg('text.base-name', { y: 44 }, t('Units on duty')),
    duties !== today && svg('text', { y: 60 }, t('The line is today’s')),
    [0, most].map(units => svg('text', { x: Left - 6, y: y(units) + 3, 'text-anchor': 'end' }, count(units))),
    svg('path.on-duty', { d: `M${Left} ${bottom}${steps(now)}V${bottom}` }),
    duties !== today && svg('path.line.reference', { d: `M${Left} ${y(was[0])}${steps(was)}` }));
}

/**
 * Lets a bar be clicked, or dragged along the week in steps.
 * @param {SVGGElement} element
 * @param {() => void} onClick
 * @param {(minutes: number) => void} onShift
 */
function slide(element, onClick, onShift) {
  /** @type {number | undefined} */
  let start;
  let minutes = 0;
  let dragged = false;
  element.addEventListener('pointerdown', event => {
    if (event.button !== 0) return;
    [start, minutes, dragged] = [event.clientX, 0, false];
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener('pointermove', event => {
    if (start === undefined) return;
    dragged ||= Math.abs(event.clientX - start) > DragPixels;
    const pixelsInMinute = (x(1) - x(0)) * (element.getScreenCTM()?.a ?? 1);
    minutes = dragged ? StepMinutes * Math.round((event.clientX - start) / pixelsInMinute / StepMinutes) : 0;
    element.setAttribute('transform', `translate(${x(minutes) - x(0)})`);
  });
  element.addEventListener('pointerup', () => start !== undefined && minutes !== 0 && onShift(minutes % WeekMinutes));
  element.addEventListener('lostpointercapture', () => {
    start = undefined;
    element.removeAttribute('transform');
  });
  element.addEventListener('click', () => dragged || onClick());
}
