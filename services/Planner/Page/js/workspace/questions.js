// A planner's questions, and the studies that answer them.
import { amount, plural } from '../format.js';

/**
 * @typedef {object} Question
 * @property {string} label
 * @property {(city: City) => string | false} [lacks] What the city needs before it can be asked.
 * @property {(values: object) => string} [title]
 * @property {(values: object) => object} problem The fields of the API's Problem that ask it.
 * @property {boolean} [sweepOnly]
 * @typedef {import('./city.js').City} City
 */

const lacksToday = city => city.current.length === 0 && 'Needs today’s layout, in current.csv.';

/** @type {Record<string, Question>} */
export const Questions = {
  best: { label: 'Best layout on any site', problem: () => ({}) },
  today: { label: 'Best use of today’s bases', lacks: lacksToday, problem: () => ({ currentSitesOnly: true }) },
  moves: {
    label: 'Move at most a few units',
    lacks: lacksToday,
    title: ({ moves }) => `Move at most ${plural(moves, 'unit')}`,
    problem: ({ moves }) => ({ maxMoves: moves }),
  },
  add: {
    label: 'Add a unit, and move none',
    lacks: lacksToday,
    title: ({ units, type }) => `Add ${units} ${type}`,
    problem: ({ units, type }) => ({ add: { [type]: units }, maxMoves: 0 }),
  },
  budget: {
    label: 'Build within a budget',
    lacks: city => !city.sites.some(site => site.isNew) && 'Needs sites to build, in new-sites.csv.',
    title: ({ budget }) => `Build within ${amount(budget)}`,
    problem: ({ budget }) => ({ newSites: true, budget }),
  },
  bases: { label: 'What each base adds', problem: () => ({}), sweepOnly: true },
};

/** A plan where the city has a call rate, and otherwise a sweep. */
export function specFor(city, question, values, options, conditions) {
  const { standard, serviceMinutes } = conditions;
  const problem = { ...options, ...question.problem(values), standard };
  return question.sweepOnly || !city.isCongested(conditions)
    ? { sweep: { problem } }
    : { plan: { problem: { ...problem, serviceMinutes }, conditions } };
}

/** A study from the command line may have no title. */
export const studyName = ({ title, spec }) => title || `Untitled ${Object.keys(spec).find(kind => spec[kind])}`;

/** The conditions that a study's layouts were judged under, less those that only a study can afford. */
export function conditionsOf(spec) {
  const { problem, conditions } = Object.values(spec).find(Boolean);
  const { method, serviceTimes, serviceCv, arrivals, replications, calls, seed, addTravel, ...quick } = conditions ?? {};
  const all = { standard: problem?.standard, serviceMinutes: problem?.serviceMinutes, ...quick, addTravel: addTravel || null };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value != null));
}

/**
 * The best places for a draft's own units, with its locked sites kept as bases.
 * @param {City} city
 * @param {import('./draft.js').State} state
 */
export function optimisation(city, { layout, lock, conditions }) {
  const placed = city.fleet.map(({ name }) => layout.reduce((sum, { type, units }) => sum + (type === name ? units : 0), 0));
  const problem = { ...fleetOf(city, placed), lock, standard: conditions.standard };

  // Sites that are yet to be built stay out, unless the draft has put a unit on them.
  const built = city.sites.filter(site => site.isNew && layout.some(({ site: id }) => id === site.id));
  if (built.length > 0) {
    Object.assign(problem, { newSites: true, forbid: city.sites.filter(site => site.isNew && !built.includes(site)).map(site => site.id) });
  }

  if (!city.isCongested(conditions)) return { solve: { problem: { ...problem, model: 'mclp' } } };
  const search = { model: 'hypercube', maxPerSite: placed.reduce((sum, units) => sum + units), starts: [{ placements: layout }] };
  return { solve: { problem: { ...problem, ...search }, conditions } };
}

/** A problem can add to the fleet but not take from it. So a smaller fleet is cut to one unit of its commonest type, and built up. */
function fleetOf({ fleet }, placed) {
  const isSmaller = fleet.some((type, index) => placed[index] < type.units);
  const commonest = fleet.reduce((most, type) => type.units > most.units ? type : most);
  const added = fleet.map((type, index) => [type.name, placed[index] - (isSmaller ? Number(type === commonest) : type.units)]);
  if (added.some(([, units]) => units < 0)) throw new Error(`Optimising needs at least one ${commonest.name} in the layout.`);
  return { units: isSmaller ? 1 : undefined, add: Object.fromEntries(added.filter(([, units]) => units > 0)) };
}
