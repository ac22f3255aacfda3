// The rules of live advice: tune them by simulation, and give the result to the dispatch settings.
import { at, call } from '../api.js';
import { confirm, field, numberInput, table, valuesIn } from '../controls.js';
import { fill, h } from '../dom.js';
import { amount, count, minutes, percent } from '../format.js';
import { go } from '../router.js';
import { sectionsOf } from '../sections.js';
import { Status, errorBox } from '../status.js';
import { matchNotice } from '../validation/match.js';
import { t } from '../words.js';
import { City } from '../workspace/city.js';
import { doubts } from '../workspace/doubts.js';
import { StudyFrame, noteList } from '../workspace/study-frame.js';
import { studyList } from '../workspace/study-list.js';

/**
 * @typedef {import('../workspace/study-frame.js').Study} Study
 * @typedef {Record<string, any>} Message One of the API's.
 */

const NotSetUp = 9;

/** @type {Record<string, string>} */
const Kinds = { default: t('Default rules'), tuned: t('Tuned rules'), diverting: t('Tuned rules, with diversions') };

/** @type {import('../router.js').View} */
export const tuningView = async ({ city }, signal) => tuningOf(await City.load(city, undefined, signal), undefined, signal);

/** @type {(city: City, study: Study | undefined, signal: AbortSignal) => import('../router.js').Shown} */
export function tuningOf(city, study, signal) {
  const [caveats, studies] = [doubts(city, signal), studyList(city, signal)];
  const refresh = () => studies.refresh().catch(error => signal.aborted || fill(studies.element, errorBox(error)));
  caveats.check();
  refresh();
  const about = h('p', {},
    t('Live advice moves free units by a few rules. This finds the rules that save most late arrivals in this city.'));
  return {
    title: city.title,
    sections: sectionsOf(city.id, 'tuning'),
    element: h('div.operations', {},
      h('section.panel.ask', { 'aria-label': t('Questions') },
        matchNotice(city, signal),
        h('h1', {}, t('Rules of advice')),
        city.mayPlan && form(city, study?.spec.tune),
        studies.element),
      h('div.stack.answers', {}, caveats.element, h('div.card', {}, study ? answer(city, study, signal, refresh) : about))),
  };
}

/**
 * @param {City} city
 * @param {Message} [earlier]
 */
function form(city, earlier) {
  const [status, given] = [new Status(), earlier?.conditions ?? {}];
  const limits = h('div', {},
    field(t('Most move-ups for a crew and shift'), numberInput({ name: 'maxMoveUps', step: 1, placeholder: 4, value: given.maxMoveUps })),
    field(t('Longest drive of a move-up, in minutes'), numberInput({ name: 'maxDrive', placeholder: 20, value: given.maxDrive })));
  const divert = /** @type {HTMLInputElement} */ (h('input', { type: 'checkbox', checked: Boolean(earlier?.allowDivert) }));
  async function start() {
    const { id } = await city.createStudy(t('Rules of advice'), { tune: { conditions: valuesIn(limits), allowDivert: divert.checked } });
    go('cities', city.id, 'studies', id);
  }

  return h('form', { onsubmit: status.submit(t('Starting…'), start) },
    limits,
    city.hasOperations && h('label.choice', {}, divert, t('A most urgent call may take a unit from a less urgent one')),
    h('button.primary', {}, t('Tune the rules')), status.element);
}

/** @type {(city: City, study: Study, signal: AbortSignal, onEnd: () => void) => Element} */
function answer(city, study, signal, onEnd) {
  const [frame, body, status, taken] = [new StudyFrame(city, study, signal), h('div'), new Status(), h('div')];
  async function use() {
    const effect = h('p', {}, t('Live advice for this city will follow these rules at once.'));
    if (!await confirm(t('Use these rules for live advice?'), effect, t('Use them'))) return;
    status.run(t('Saving…'), async () => {
      const path = at('cities', city.id, 'dispatch', 'settings');
      const settings = await call('GET', path, { signal }).catch(error => error.code === NotSetUp ? {} : Promise.reject(error));
      await call('PUT', path, { body: { ...settings, rules: undefined, divertWithin: undefined, tuning: study.id }, signal });
      fill(taken, h('p', { role: 'status' }, t('Live advice follows these rules now.')));
    });
  }

  frame.follow(() => {
    const { result } = frame;
    fill(body, result && [
      h('p.hint', {}, result.inOperations
        ? t('Against every unit returning to its own base, in the model of operations, on calls that the tuning did not see.')
        : t('Against every unit returning to its own base. These figures are idealised, and no forecast.')),
      result.reason && errorBox({ message: result.reason }),
      result.trials.toReversed().map((/** @type {Message} */ trial) => [
        h('h3', {}, Kinds[trial.kind], trial.kind === result.recommended?.kind && ` · ${t('Recommended')}`),
        table([t('Calls'), t('Late before'), t('Late after'), t('Fewer late'), t('Mean response')], trial.outcomes.map(row)),
        h('p.hint', {}, rulesOf(trial)),
      ]),
      result.recommended && city.mayDispatch && h('button.primary', { onclick: use }, t('Use the recommended rules…')),
      status.element, taken, noteList('tune', result),
    ]);
  }, hasRun => hasRun && onEnd());
  return frame.around(body);
}

/** @param {Message} outcome */
function row({ priority, inTime, meanMinutes, fewerLate }) {
  const share = (/** @type {number} */ gain) => count(100 * gain / (1 - inTime.today));
  return [
    priority == null ? t('All calls') : t('Priority {priority}', { priority }),
    percent(1 - inTime.today),
    percent(1 - inTime.after),
    fewerLate != null && `${count(100 * fewerLate)}% (${t('{low} to {high}', { low: share(inTime.low), high: share(inTime.high) })})`,
    `${minutes(meanMinutes.today)} → ${minutes(meanMinutes.after)}`,
  ];
}

/** @param {Message} trial */
const rulesOf = ({ rules, divertWithin }) => [
  rules.busy != null && t('Busy fraction: {value}', { value: amount(rules.busy) }),
  rules.reach != null && t('Reach: {value} times the standard', { value: amount(rules.reach) }),
  rules.minGain != null && t('Least gain: {value}', { value: percent(rules.minGain) }),
  rules.driveDiscount != null && t('Discount for a minute of driving: {value}', { value: percent(rules.driveDiscount) }),
  divertWithin != null && t('Divert if the other call is reached within {value} times its standard', { value: amount(divertWithin) }),
].filter(Boolean).join(' · ');
