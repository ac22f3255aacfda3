// What a study's result says of the real service: the log, the verdict, and the forecast of the model of operations.
import { table } from '../controls.js';
import { h } from '../dom.js';
import { count, minutes, percent, signed } from '../format.js';
import { worded } from '../options/messages.js';
import { warningsOf } from '../sources.js';
import { t } from '../words.js';
import { share, time } from './figures.js';

/** A smaller rise in the share of unreached calls may be chance. */
const LeastLoss = 0.005;

export const Measures = [
  { key: 'inTime', label: t('Reached in time'), scale: 100, decimals: 1, ...share },
  { key: 'meanMinutes', label: t('Mean response'), scale: 1, decimals: 2, ...time },
  { key: 'p90Minutes', label: t('90th percentile'), scale: 1, decimals: 2, ...time },
];

export const VerdictNames = { GOOD: t('GOOD'), FAIR: t('FAIR'), POOR: t('POOR') };

const Verdicts = {
  GOOD: t('The model reproduces the log.'),
  FAIR: t('The model reproduces the log only roughly.'),
  POOR: t('The model does not reproduce the log. Do not act on its figures.'),
};

/** An overloaded service's figures say only how long it was simulated, so they are never shown. */
export const steady = figures => figures && !figures.overloaded ? figures : undefined;

export const unreached = figures => figures?.overall.calls > 0 ? figures.overall.unreached / figures.overall.calls : undefined;

const notice = (isWarning, title, ...text) => h(isWarning ? 'p.notice.warning' : 'p.notice', {}, h('strong', {}, `${title} `), text);

const validationOf = (kind, result) => kind === 'validate' ? result : result.validation;

/** The figures that a study expects, and those that they are set against; undefined for any other study. */
export function forecastOf(kind, result) {
  if (kind === 'simulate') {
    const { figures, baseline, difference } = result;
    return { after: figures, before: baseline, difference, names: [t('Today'), baseline ? t('With the changes') : t('Model')] };
  }

  if (kind === 'roster') {
    const { current, recommended, difference, todayAssumed } = result;
    const today = todayAssumed ? t('Today, assumed') : t('Today');
    return recommended
      ? { after: recommended.figures, before: current.figures, difference, names: [today, t('The roster')], basesAssumed: todayAssumed }
      : { after: current.figures, names: [today, today] };
  }

  if (kind === 'size' && result.operations) return { after: result.operations.figures, names: ['', t('Recommended')] };
  if (kind !== 'plan' || !result.operations) return undefined;
  const { current, recommended, difference, keepsToday, basesAssumed } = result.operations;
  const today = basesAssumed ? t('Today, at assumed bases') : t('Today');
  return keepsToday || !recommended
    ? { after: current, names: [today, today], keepsToday, basesAssumed }
    : { after: recommended, before: current, difference, names: [today, t('Recommended')], basesAssumed };
}

/** Every note of a result, each once. */
export function notesOf(kind, result) {
  const validation = validationOf(kind, result);
  const simulations = result.scenarios?.map(scenario => scenario.simulation).filter(Boolean) ?? [];
  const usesModel = kind === 'validate' || forecastOf(kind, result) != null || simulations.length > 0;
  const warnings = usesModel ? [...warningsOf(result.sources), ...warningsOf(validation?.sources)] : [];
  return [...new Set([...result.notes ?? [], ...warnings, ...simulations.flatMap(each => each.notes), ...validation?.notes ?? []])];
}

/** What a result leads with. A poor verdict, and any other warning, comes before the figures. */
export function serviceSummary(kind, result) {
  const [validation, forecast] = [validationOf(kind, result), forecastOf(kind, result)];
  const isPoor = validation?.verdict === 'POOR';
  const verdict = validation && verdictOf(validation, kind === 'validate' || forecast != null || kind === 'scenarios');
  const districts = validation && missedDistricts(validation);
  if (kind === 'validate') return h('div.service', {}, verdict, districts);
  if (!forecast) return verdict && h('div.service', {}, verdict);
  return h('div.service', {},
    isPoor && verdict,
    !validation && notice(true, t('Not checked against a log.'), t('The figures rest on the city’s tables and on stated defaults.')),
    warnings(forecast),
    districts,
    steady(forecast.after) && figuresOf(forecast, isPoor),
    !isPoor && verdict);
}

/** The scenarios of a study file that were played in the model of operations. */
export function whatIfTable(scenarios) {
  const row = ({ name, simulation: { figures, difference } }) => {
    const [inTime, mean] = Measures.map(({ key, show }) => steady(figures)?.overall[key] != null ? show(figures.overall[key]) : '');
    const lost = unreached(steady(figures));
    return [name, figures.overloaded ? t('overloaded') : [inTime, h('small.range', {}, changeIn(difference?.overall, Measures[0])?.text)],
      mean, lost != null ? percent(lost) : ''];
  };
  const played = scenarios.filter(scenario => scenario.simulation);
  return played.length > 0 && table([t('What-if'), t('In time'), t('Mean'), t('Unreached')], played.map(row));
}

function verdictOf({ verdict, observed, simulated }, isOfModel) {
  const seen = observed?.overall;
  const title = t('Verdict: {verdict}.', { verdict: VerdictNames[verdict] });
  return h('div', { 'data-verdict': verdict }, notice(verdict === 'POOR', title,
    simulated ? Verdicts[verdict] : t('The model could not be checked against the log. Do not act on its figures.'),
    seen?.inTime != null && [' ',
      t('In {days} days the log shows {share} in time, a mean response of {mean} and a 90th percentile of {p90}.',
      { days: count(observed.days), share: percent(seen.inTime), mean: minutes(seen.meanMinutes), p90: minutes(seen.p90Minutes) })],
    !isOfModel && [' ', t('The verdict is on the model of operations, and does not vouch for the idealised figures here.')]));
}

/** No check is of districts, so a model can earn a good verdict and still have the wrong map. The rule is the report's. */
function missedDistricts({ observed, simulated }) {
  const far = observed?.districts.filter(seen => {
    const [made, calls] = [steady(simulated)?.districts.find(({ name }) => name === seen.name)?.inTime, seen.calls - seen.unreached];
    return calls >= 30 && Math.abs(made - seen.inTime) > Math.max(0.1, 3 * Math.sqrt(made * (1 - made) / calls));
  });
  return far?.length > 0 && notice(true,
    t('The model misses {far} of {all} districts.', { far: far.length, all: observed.districts.length }),
    t('Do not rely on it for where calls wait or units should stand.'));
}

const losesCalls = ({ before, after }) => unreached(steady(after)) - unreached(steady(before)) >= LeastLoss;

function warnings(forecast) {
  const { before, after, names, keepsToday, basesAssumed } = forecast;
  return [
    [before, after].map((figures, side) => figures?.overloaded
      && notice(true, `${names[side]}: ${t('overloaded')}.`, worded(figures.overloaded))),
    losesCalls(forecast) && notice(true, t('No unit reaches {share} of the calls,', { share: percent(unreached(after)) }),
      t('up from {share}. The other figures leave those calls out.', { share: percent(unreached(before)) })),
    basesAssumed
      && notice(true, t('Where the units stand today is not known.'), t('Any gain from moving them is uncertain, and may be none.')),
    keepsToday && notice(false, t('No layout beat today’s'), t('by more than chance.')),
  ];
}

/** One group's change in a measure, with its interval. */
export function changeIn(group, { key, scale, decimals }) {
  const [value, range] = [group?.[key], group?.intervals.find(({ figure }) => figure === key)];
  if (value == null) return undefined;
  const show = change => signed(scale * change, decimals) ?? '0';
  const between = range && t('({low} to {high})', { low: show(range.low), high: show(range.high) });
  return {
    value,
    isClear: range?.low > 0 || range?.high < 0,
    text: [show(value), scale === 1 ? 'min' : t('points'), between?.replaceAll(' ', '\u00a0')].filter(Boolean).join(' '),
  };
}

function figuresOf(forecast, isPoor) {
  const { after, difference, names, basesAssumed } = forecast;
  const [before, isDoubtful] = [steady(forecast.before), isPoor || basesAssumed || losesCalls(forecast)];
  const tile = (key, label, show, value, was, change) => value != null && h('div', {},
    h('dt', {}, label), h('dd.value', { 'data-forecast': key }, show(value)),
    was != null && h('dd', {}, t('from {value}', { value: show(was) })), change);

  function measured(measure) {
    const { key, label, show, better } = measure;
    const change = changeIn(difference?.overall, measure);
    const tag = !change?.isClear ? 'dd' : better * change.value < 0 ? 'dd.worse' : isDoubtful ? 'dd' : 'dd.better';
    return tile(key, label, show, after.overall[key], before?.overall[key], change && h(tag, {}, change.text));
  }

  return [
    h('h3', {}, before ? t('{after}, against {before}', { after: names[1], before: names[0].toLowerCase() }) : names[1]),
    h('dl.tiles', {}, Measures.map(measured), tile('unreached', t('Unreached or cancelled'), percent, unreached(after), unreached(before))),
    h('p.hint', {}, t('Simulated in the model of operations.'),
      difference && [' ', t('A range is a 95% interval for the simulation’s own chance, and does not hold the model’s error.')]),
  ];
}
