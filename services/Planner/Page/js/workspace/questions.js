// A planner's questions, and the studies that answer them.
import { amount, plural } from '../format.js';
import { declaredLabel, loadModels } from '../options/catalogue.js';
import { session } from '../session.js';
import { language, t } from '../words.js';

/**
 * @typedef {import('./city.js').City} City
 * @typedef {Record<string, any>} Fields Those of one of the API's messages, by their JSON keys.
 */

/**
 * @typedef {object} Question
 * @property {string} label
 * @property {(city: City) => string | false} [lacks] What the city needs before it can be asked.
 * @property {Fields} [sets] The fields of the API's Problem that it always has.
 * @property {(city: City) => Fields} [asks] Those that the planner must give, with the values that they start from.
 * @property {(problem: Fields) => string} [title]
 * @property {boolean} [sweepOnly]
 */

/** What "Optimise the rest" solves where there is no call rate: the most weight covered by idle units. */
const ModelWithoutCalls = 'mclp';

/** Conditions that need a study of their own, and so never judge the layout on the map. */
const ForStudiesOnly = ['method', 'serviceTimes', 'serviceCv', 'arrivals', 'replications', 'calls', 'seed'];

/** @param {City} city */
const lacksToday = city => city.current.length === 0 && t('Needs today’s layout. Give it under “Set up”.');

/** @type {Record<string, Question>} */
export const Questions = {
  best: { label: t('Best layout on any site') },
  today: { label: t('Best use of today’s bases'), lacks: lacksToday, sets: { currentSitesOnly: true } },
  moves: {
    label: t('Move at most a few units'),
    lacks: lacksToday,
    asks: () => ({ maxMoves: 2 }),
    title: ({ maxMoves }) => t('Move at most {units}', { units: plural(maxMoves, 'unit') }),
  },
  add: {
    label: t('Add a unit, and move none'),
    lacks: lacksToday,
    sets: { maxMoves: 0 },
    asks: ({ fleet }) => ({ add: { [fleet[fleet.length - 1].name]: 1 } }),
    title: ({ add }) => t('Add {units}', { units: Object.entries(add).map(([type, units]) => `${units} ${type}`).join(', ') }),
  },
  budget: {
    label: t('Build within a budget'),
    lacks: city => !city.sites.some(site => site.isNew) && t('Needs sites to build. Give them under “Set up”.'),
    sets: { newSites: true },
    asks: () => ({ budget: null }),
    title: ({ budget }) => t('Build within {budget}', { budget: amount(budget) }),
  },
  bases: { label: t('What each base adds'), sweepOnly: true },
};

/**
 * A question gets a plan where there is a call rate, and otherwise a sweep.
 * @param {City} city
 * @param {Question} question
 * @param {Fields} conditions
 */
export const getsPlan = (city, question, conditions) => !question.sweepOnly && city.isCongested(conditions);

/**
 * @param {City} city
 * @param {Question} question
 * @param {Fields} given What the form holds of the API's Problem.
 * @param {{lock: string[], conditions: Fields}} draft Its ticked locks hold too.
 */
export function specFor(city, question, given, { lock, conditions }) {
  const { standard, serviceMinutes } = conditions;
  const problem = { ...given, ...question.sets, standard, lock: allLocks(given, lock) };
  if (!city.isCongested(conditions)) return { sweep: { problem } };
  return question.sweepOnly
    ? { sweep: { problem, conditions, fill: true } }
    : { plan: { problem: { ...problem, serviceMinutes }, conditions } };
}

/**
 * @param {Fields} given
 * @param {string[]} ticked
 */
const allLocks = (given, ticked) => [...new Set([...given.lock ?? [], ...ticked])];

/**
 * What a study was given beyond its question, in words: "Most bases: 4 · Standard: 8".
 * @param {Fields} spec
 */
export function givenIn(spec) {
  const own = Object.values(spec).find(Boolean);
  const { problem, conditions, changes, length } = own.plan ?? own;

  /** @type {(value: any) => string} */
  const spell = value => typeof value === 'object' && !Array.isArray(value)
    ? Object.entries(value).map(([name, amount]) => `${name}=${amount}`).join(', ')
    : typeof value === 'number' ? value.toLocaleString(language, { useGrouping: false, maximumFractionDigits: 6 })
      : [value].flat().join(', ');
  const usual = { model: session.settings.defaultModel };
  return Object.entries({ ...problem, ...conditions, ...changes, relocation: null, ...changes?.relocation, ...length })
    .filter(([key, value]) => isGiven(value) && !['', Reflect.get(usual, key)].includes(spell(value)))
    .filter(([, value]) => !Array.isArray(value) || typeof value[0] !== 'object')
    .map(([key, value]) => declaredLabel(key.replace(/[A-Z]/g, '_$&').toLowerCase()) + (value === true ? '' : `: ${spell(value)}`))
    .join(' · ');
}

/**
 * A study from the command line may have no title.
 * @param {{title: string, spec: Fields}} study
 */
export const studyName = study => study.title || t('Untitled {kind}', { kind: kindOf(study) });

/** @param {{spec: Fields}} study */
export const kindOf = ({ spec }) => Object.keys(spec).find(kind => spec[kind]) ?? '';

/**
 * The conditions that a study's layouts were judged under, less those that only a study can afford.
 * @param {Fields} spec
 */
export function conditionsOf(spec) {
  const own = Object.values(spec).find(Boolean);

  // A back-test holds the plan that it tests.
  const { problem, conditions } = own.plan ?? own;
  const all = { standard: problem?.standard, serviceMinutes: problem?.serviceMinutes, ...conditions };
  return Object.fromEntries(Object.entries(all).filter(([key, value]) => isGiven(value) && !ForStudiesOnly.includes(key)));
}

/**
 * The API sends a switch that is off, and a list that is empty, where nothing was given.
 * @param {unknown} value
 */
const isGiven = value => value != null && value !== false && !(Array.isArray(value) && value.length === 0);

/**
 * The best places for a draft's own units, with its locked sites kept as bases.
 * @param {City} city
 * @param {import('./draft.js').State & {conditions: Fields}} state
 * @param {(model: string) => Promise<Fields>} limitsFor What the question form holds that a model honours.
 */
export async function optimisation(city, { layout, lock, conditions }, limitsFor) {
  /** @param {{units: number}[]} placements */
  const unitsIn = placements => placements.reduce((sum, { units }) => sum + units, 0);
  const fleet = Object.fromEntries(city.fleet.map(({ name }) => [name, unitsIn(layout.filter(({ type }) => type === name))]));
  const isCongested = city.isCongested(conditions);
  const model = isCongested ? (await loadModels()).find(({ isSearch }) => isSearch)?.name ?? '' : ModelWithoutCalls;

  // The draft says which units there are.
  const { units: _units, add: _add, ...given } = await limitsFor(model);

  /** @type {Fields} */
  const problem = { ...given, model, fleet, lock: allLocks(given, lock), standard: conditions.standard };

  // Sites that are yet to be built stay out, unless the draft has put a unit on them.
  const unbuilt = city.sites.filter(site => site.isNew).map(site => site.id);
  const unused = unbuilt.filter(id => !layout.some(({ site }) => site === id));
  if (unused.length < unbuilt.length && !given.newSites) {
    Object.assign(problem, { newSites: true, forbid: [...given.forbid ?? [], ...unused] });
  }

  if (!isCongested) return { solve: { problem } };
  return { solve: { problem: { maxPerSite: unitsIn(layout), ...problem, starts: [{ placements: layout }] }, conditions } };
}
