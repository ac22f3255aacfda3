// A study as it runs, and its answer: the front, the layouts to choose from, and the report.
import { table } from '../controls.js';
import { fill, h } from '../dom.js';
import { amount, percent, plural } from '../format.js';
import { errorBox } from '../status.js';
import { t } from '../words.js';
import { backTestTable } from './back-test.js';
import { EarlierAnswer } from './draft.js';
import { Congested, Idealised, Idle } from './figures.js';
import { frontChart, pointName } from './front-chart.js';
import { conditionsOf, givenIn } from './questions.js';
import { rationaleSummary } from './rationale.js';
import { forecastOf, serviceSummary, steady, whatIfTable } from './service-summary.js';
import { StudyFrame, noteList } from './study-frame.js';

/** @typedef {{name: string, layout: object[], evaluation?: object, measures?: object, overloaded?: boolean, figures?: object}} Option */

/**
 * @param {import('./draft.js').Draft} draft
 * @param {object} study The API's Study.
 * @param {AbortSignal} signal
 * @param {() => void} onEnd
 */
export function studyPanel(draft, study, signal, onEnd) {
  const [frame, body] = [new StudyFrame(draft.city, study, signal), h('div')];
  const conditions = conditionsOf(study.spec);
  const lock = Object.values(study.spec).find(Boolean).problem?.lock ?? draft.state.lock;
  const open = ({ name, layout }) => draft.open(name, layout, { conditions, lock, study: study.id });
  const isShown = ({ layout }) => layout === draft.state.layout;
  const before = draft.state;
  let shortlistIsOpen = false;

  function show() {
    const { kind, result, study } = frame;
    const along = study.spec.sweep?.along ?? 'bases';
    const options = result ? optionsOf(kind, result) : [];
    const today = (result?.current ?? draft.figures.today?.assessed)?.evaluation?.expectedCoverage;
    const onPick = point => open({ name: pointName(point, along), layout: point.layout });
    const idealised = draft.city.hasOperations || result?.validation != null;
    const front = frontChart(result?.front ?? study.progress?.front ?? [], { along, today, idealised, isShown, onPick });
    const forecast = result && forecastOf(kind, result);
    const isForecast = forecast != null;
    if (steady(forecast?.after) && result.recommended) draft.judged = { layout: result.recommended.layout, forecast };
    const list = (kind === 'compare' ? comparison : optionList)(options, { open, isShown, idealised, isForecast });
    fill(body,
      result && serviceSummary(kind, result),
      !isForecast && front,
      result?.reason && errorBox({ message: result.reason }),
      list,
      kind === 'compare' && h('p.hint', {}, t('Conditions: {given}.', { given: givenIn(study.spec) || t('the city’s own') })),
      rationaleSummary(draft.city, result?.rationale),
      kind === 'backtest' && backTestTable(result),
      kind === 'scenarios' && whatIfTable(result.scenarios),
      result && noteList(kind, result),
      isForecast && front && h('details', { open: shortlistIsOpen, ontoggle: ({ target }) => shortlistIsOpen = target.open },
        h('summary', {}, t('How layouts were shortlisted')), front));
    return result && (options.find(option => option.name !== t('Today')) ?? pointOption(result.front, along));
  }

  function onAnswer(hasRun) {
    if (hasRun) onEnd();

    // The answer takes the map only if the planner has not turned to something else meanwhile.
    const [answer, today] = [show(), draft.city.current];
    if (draft.state !== before) return;
    if (answer) open(answer);
    else if (before.name === EarlierAnswer && !before.edited) draft.open(today.length > 0 ? t('Today') : t('An empty layout'), today);
  }

  draft.addEventListener('change', show, { signal });
  frame.follow(show, onAnswer);
  return frame.around(body);
}

function pointOption(front, along) {
  const last = front?.findLast(point => point.layout.length > 0);
  return last && { name: pointName(last, along), layout: last.layout };
}

/** @returns {Option[]} The layouts that a result names, with its answer first after today's. */
function optionsOf(kind, result) {
  const named = (name, option) => option && { ...option, name };
  const keepsAssumed = result.operations?.keepsToday && result.operations.basesAssumed;
  const options = {
    plan: () => [
      named(t('Today'), result.current && { ...result.current, figures: result.operations?.current }),
      named(keepsAssumed ? t('Today, at assumed bases') : t('Recommended'),
        result.recommended && { ...result.recommended, figures: result.operations?.recommended }),
      named(t('Harming nobody'), isAnother(result.harmless, result.recommended) && result.harmless),
      ...result.moves.map(option => named(t('At most {moves}', { moves: plural(option.maxMoves, 'move') }), option)),
    ],
    compare: () => [named(t('Today'), result.current), ...result.layouts],
    solve: () => [named(t('Optimised'), result)],
    backtest: () => [named(t('Today'), result.later.current), named(t('Recommended'), result.later.recommended)],
    size: () => [named(t('Recommended'), result.recommended && { ...result.recommended, figures: result.operations?.figures })],
    scenarios: () => result.scenarios.map(scenario => ({ ...scenario, layout: scenario.solution?.layout ?? [] })),
  }[kind]?.() ?? [];
  return options.filter(option => option?.layout?.length > 0);
}

const isAnother = (option, other) => option != null && JSON.stringify(option.layout) !== JSON.stringify(other.layout);

function opener(option, index, open, isShown, ...more) {
  const attributes = { onclick: () => open(option), 'aria-pressed': String(isShown(option)), 'data-key': `option ${index}` };
  return h('button.option', attributes, h('span.grow', {}, option.name), more);
}

/** Beside a forecast, each layout has its share in time in the model of operations, and never the hypercube's coverage. */
function optionList(options, { open, isShown, idealised, isForecast }) {
  const coverage = ({ evaluation, overloaded }) => overloaded ? t('overloaded') : evaluation && percent(evaluation.expectedCoverage);
  const inTime = ({ figures }) =>
    figures?.overloaded ? t('overloaded') : figures?.overall.inTime != null && percent(figures.overall.inTime);
  const figure = isForecast ? inTime : coverage;
  return h('div.options', {},
    idealised && options.some(figure) && h('p.hint.heading', {}, isForecast ? t('Reached in time') : t('Idealised coverage')),
    options.map((option, index) => opener(option, index, open, isShown, h('strong', {}, figure(option)))));
}

function comparison(options, { open, isShown, idealised }) {
  const congested = idealised ? Idealised : Congested.filter(({ key }) => key !== 'in-time');
  const figures = options.some(option => option.evaluation) ? congested : Idle;
  const hasCosts = options.some(option => option.measures.cost > 0);
  const cell = (option, { of, show }) => of(option) != null ? show(of(option)) : option.overloaded ? t('overloaded') : '';

  // The cost goes under the name, as a column for it would not fit the panel.
  return table([t('Layout'), ...figures.map(figure => figure.label)], options.map((option, index) => [
    [
      opener(option, index, open, isShown),
      hasCosts && h('small.cost', {}, t('Cost: {cost}', { cost: amount(option.measures.cost) })),
    ],
    ...figures.map(figure => cell(option, figure)),
  ]));
}
