// "Does it match today?": the city's log beside the model's replay of the same calls.
import { curvePlots, districtPlot, hourPlots, partsPlot } from '../charts/service-plots.js';
import { field, numberInput, valuesIn } from '../controls.js';
import { fill, h } from '../dom.js';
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

/**
 * The newest validation of the newest version. A planner who finds none gets one started.
 * @type {import('../router.js').View}
 */
export async function validationView(params, signal) {
  const city = await City.load(params.city, undefined, signal);
  const found = city.loggedCalls > 0 ? await lastValidation(city, signal) : undefined;
  const isDue = !found && city.loggedCalls > 0 && city.mayPlan;
  return validationOf(city, isDue ? await city.createStudy(t('The log against the model'), { validate: {} }) : found, signal);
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
      h('h1', {}, t('Does it match today?')),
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
  const share = numberInput({ name: 'split', 'data-field': 'split', max: 1, value: split ? null : 0.5 });
  const onsubmit = status.submit(t('Starting…'), form => {
    const validate = valuesIn(form);
    return city.startStudy(validate.split ? t('The model on days that it has not seen') : t('The log against the model'), { validate });
  });
  const again = h('form', { onsubmit },
    field(t('Share to fit on'), share,
      t('0.5 fits the model on the first half of the days, and tests it on the rest. Empty tests it on all.')),
    h('button', {}, t('Test it again')), status.element);
  frame.follow(() => fill(body, frame.result && [
    serviceSummary('validate', frame.result),
    frame.result.verdict !== 'GOOD' && h('p', {},
      t('Look at which part of the response is off, and give what had to be guessed: the stations, the roster or the hospitals.')),
    noteList('validate', frame.result),
    plots(frame.result),
    checkTable(frame.result),
    sourceList(frame.result.sources),
  ]));
  return h('div.card', {}, frame.around(body), city.mayPlan && again);
}

/** @param {{observed: any, simulated?: any}} validation */
function plots({ observed, simulated }) {
  const sides = [{ name: t('Log'), figures: observed, isReference: true }, { name: t('Model'), figures: steady(simulated) }]
    .filter(side => side.figures);
  return h('div.plots', {}, curvePlots(sides), partsPlot(sides), hourPlots(sides), districtPlot(sides));
}
