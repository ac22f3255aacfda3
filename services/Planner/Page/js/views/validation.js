// "Does it match today?": the city's log beside the model's replay of the same calls.
import { curvePlots, districtPlot, hourPlots, partsPlot } from '../charts/service-plots.js';
import { fill, h } from '../dom.js';
import { percent } from '../format.js';
import { link } from '../router.js';
import { sectionsOf } from '../sections.js';
import { sourceList } from '../sources.js';
import { Status } from '../status.js';
import { checkTable } from '../validation/checks.js';
import { lastValidation } from '../validation/match.js';
import { t } from '../words.js';
import { City } from '../workspace/city.js';
import { doubts } from '../workspace/doubts.js';
import { serviceSummary, steady } from '../workspace/service-summary.js';
import { StudyFrame, noteList } from '../workspace/study-frame.js';

const Title = t('Does it match today?');

/**
 * The newest validation of the newest version. A planner who finds none gets one started.
 * @type {import('../router.js').View}
 */
export async function validationView(params, signal) {
  const city = await City.load(params.city, undefined, signal);
  const found = city.loggedCalls > 0 ? await lastValidation(city, signal) : undefined;
  const isDue = !found && city.loggedCalls > 0 && city.mayPlan;
  return validationOf(city, isDue ? await city.createStudy(Title, { validate: {} }) : found, signal);
}

/**
 * @param {City} city
 * @param {import('../workspace/study-frame.js').Study | undefined} study
 * @param {AbortSignal} signal
 */
export function validationOf(city, study, signal) {
  const caveats = doubts(city, signal);
  caveats.check();
  const lack = city.loggedCalls > 0
    ? t('Nobody has checked this version yet. A planner can.')
    : t('This city has no log with the times of its calls and units, so nothing shows that its figures match the real service.');
  return {
    title: city.title,
    sections: sectionsOf(city.id, 'validation'),
    element: h('div.page', {},
      h('h1', {}, Title),
      h('p.lead', {}, t('The model answers the log’s own calls. Trust its advice only as far as it gives back what really happened.')),
      caveats.element,
      study ? answer(city, study, signal) : h('p.card', {}, lack),
      h('div.actions', {},
        h('a.button', { href: link('cities', city.id, 'setup') }, t('Back to the set-up')),
        h('a.button.primary', { href: link('cities', city.id) }, t('Ask about layouts')),
        h('a.button.primary', { href: link('cities', city.id, 'what-if') }, t('Ask what if')),
        h('a.button.primary', { href: link('cities', city.id, 'rosters') }, t('Ask about rosters')))),
  };
}

/**
 * @param {City} city
 * @param {import('../workspace/study-frame.js').Study} study
 * @param {AbortSignal} signal
 */
function answer(city, study, signal) {
  const [frame, body, status] = [new StudyFrame(city, study, signal), h('div'), new Status()];
  const { split } = study.spec.validate;
  const [harder, usual] = [t('Fit on the first half, and test on the second'), t('Test on the whole log')];
  const other = () => status.run(t('Starting…'), () => city.startStudy(split ? Title : harder, { validate: split ? {} : { split: 0.5 } }));
  frame.follow(() => fill(body, frame.result && [
    serviceSummary('validate', frame.result),
    h('p.hint', {}, split
      ? t('The model was fitted on the first {share} of the days. Both sets of figures are of the rest.', { share: percent(split) })
      : t('The model was fitted on these same days. Testing it on days that it has not seen is harder.')),
    frame.result.verdict !== 'GOOD'
      && h('p', {}, t('Look at which part of the response is off, and give what had to be guessed: the stations, the roster or the hospitals.')),
    plots(frame.result),
    checkTable(frame.result),
    noteList('validate', frame.result),
    sourceList(frame.result.sources),
  ]));
  return h('div.card', {},
    frame.around(body), city.mayPlan && h('button', { onclick: other }, split ? usual : harder), status.element);
}

/** @param {{observed: any, simulated?: any}} validation */
function plots({ observed, simulated }) {
  const sides = [{ name: t('Log'), figures: observed, isReference: true }, { name: t('Model'), figures: steady(simulated) }]
    .filter(side => side.figures);
  return h('div.plots', {}, curvePlots(sides), partsPlot(sides), hourPlots(sides), districtPlot(sides));
}
