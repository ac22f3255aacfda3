// The draft's figures and bases, and what can be done with it.
import { toMessage } from '../api.js';
import { confirm, table } from '../controls.js';
import { toCsv } from '../csv.js';
import { fill, h } from '../dom.js';
import { amount, percent, plural } from '../format.js';
import { unitSymbol } from '../map/symbols.js';
import { worded } from '../options/messages.js';
import { go } from '../router.js';
import { Status, errorBox } from '../status.js';
import { t } from '../words.js';
import { Congested, Idealised, Idle } from './figures.js';
import { optimisation } from './questions.js';
import { askToAdd, askToMove } from './unit-dialogs.js';
import { keepUnsaved } from './unsaved.js';

/**
 * @param {import('./draft.js').Draft} draft
 * @param {() => void} onSave
 * @param {(model: string) => Promise<object>} [limitsFor] What the question form holds that a model honours.
 */
export function layoutPanel(draft, onSave, limitsFor) {
  const { city } = draft;
  const [status, head, tiles, bases, details] = [new Status(), h('div'), h('div.figures', { 'aria-live': 'polite' }), h('div'), h('div')];
  const optimise = () => status.run(t('Starting…'), async () =>
    city.startStudy(t('Optimise the rest'), await optimisation(city, draft.state, limitsFor)));
  const report = () => status.run(t('Starting…'), () => {
    const { layout, conditions } = draft.state;
    const name = nameOf(draft.state);
    return city.startStudy(t('Report on {name}', { name }), { compare: { layouts: [{ name, layout }], conditions } });
  });

  const simulate = () => status.run(t('Starting…'), () =>
    city.startStudy(nameOf(draft.state), { simulate: { changes: { layout: draft.state.layout } } }));

  async function makeToday() {
    const { layout } = draft.state;
    const effect = t('{layout} will be what new questions start from and compare with. The city gets a new version.',
      { layout: sizeOf(layout.reduce((sum, placed) => sum + placed.units, 0), city.bases(layout).length) });
    if (!await confirm(t('Make this today’s layout?'), h('p', {}, effect), t('Make it today’s'))) return;
    await status.runLong(t('Storing…'), async work => {
      const file = await toMessage(toCsv(['site', 'type', 'units', 'serviceMinutes'], layout), 'current.csv');
      await city.replace('current', { file, decimal: 'point' }, work);
      keepUnsaved();
      go('cities', city.id);
    });
  }

  function showLayout() {
    const { layout } = draft.state;
    const button = (key, label, onclick, enabled = layout.length > 0) =>
      h(key === 'save' ? 'button.primary' : 'button', { onclick, disabled: !enabled, 'data-key': key }, label);
    fill(head, h('h2', {}, nameOf(draft.state)));
    fill(bases,
      h('div.actions', {},
        city.mayPlan && button('save', t('Save…'), onSave),
        button('undo', t('Undo'), () => draft.undo(), draft.canUndo),
        button('redo', t('Redo'), () => draft.redo(), draft.canRedo),
        button('add', t('Add a unit…'), () => askToAdd(draft), true),
        city.mayPlan && [button('optimise', t('Optimise the rest'), optimise), button('report', t('Make a report'), report)],
        city.mayPlan && city.hasOperations && button('simulate', t('Simulate it'), simulate),
        city.mayPlan && !city.hasOwnRoster && layout.length > 0 && layout !== city.current
          && button('today', t('Make this today’s'), makeToday)),
      status.element,
      layout.length > 0 && baseList(draft));
  }

  function showFigures() {
    const { now, today, error, pending, isRough } = draft.figures;
    tiles.setAttribute('aria-busy', pending);
    if (pending) return;
    const retry = h('button', { onclick: () => draft.evaluate() }, t('Try again'));
    const empty = h('p.empty', {}, t('No unit is placed. Ask a question, or add units by hand.'));
    fill(tiles, error ? [errorBox(error), retry] : now ? figures(city, now, today, isRough) : empty);
    fill(details, now && more(now.assessed, city.hasOperations));
  }

  draft.addEventListener('change', showLayout);
  draft.addEventListener('figures', showFigures);
  showLayout();
  showFigures();
  return h('section.panel.layout', { 'aria-label': t('Layout') }, head, tiles, bases, details);
}

const rough = () => h('span.rough', { title: t('Approximate. The final figure follows.') }, '≈');

const nameOf = ({ name, edited }) => edited ? t('{name}, edited', { name }) : name;

const sizeOf = (units, bases) => t('{units} at {bases}', { units: plural(units, 'unit'), bases: plural(bases, 'base') });

function figures(city, { assessed, overload }, today, isRough) {
  function tile({ key, label, of, show, showChange, better }) {
    const [value, was] = [of(assessed), today && of(today.assessed)];
    const change = was != null && showChange(value - was);
    return value != null && h('div', {},
      h('dt', {}, label),
      h('dd.value', { 'data-figure': key }, isRough && rough(), show(value)),
      was != null && h(!change ? 'dd' : better * (value - was) > 0 ? 'dd.better' : 'dd.worse', {}, change || t('as today')));
  }

  const { units, bases, cost } = assessed.measures;
  const spare = city.fleet.reduce((sum, type) => sum + type.units, 0) - units;
  return [
    h('p.hint', {}, sizeOf(units, bases), cost > 0 && `, ${t('costing {cost}', { cost: amount(cost) })}`,
      spare > 0 && `, ${t('with {spare} of the fleet not placed', { spare })}`, today && `. ${t('Changes are from today.')}`),
    overload && errorBox({ message: overload }),
    city.hasOperations && h('p.notice.warning', {}, h('strong', {}, t('Not a forecast.')), ' ',
      t('These figures leave out call handling, shifts and slow trips, and can greatly overstate a gain. A plan gives what to expect.')),
    h('dl.tiles', {}, (!assessed.evaluation ? Idle : city.hasOperations ? Idealised : Congested).map(tile)),
    !assessed.evaluation && !overload
      && h('p.hint', {}, t('The city has no call rate, so no unit is counted as busy. Give the calls an hour under “Model and options”.')),
  ];
}

function baseList(draft) {
  const { city, state } = draft;
  function row({ site, placements }) {
    const units = placed => h('button.chip', {
      onclick: () => askToMove(draft, placed),
      'data-key': `${site.id} ${placed.type}`,
      'aria-label': t('Move or remove one of {units} {type} at {site}', { ...placed, site: city.siteName(site.id) }),
    }, unitSymbol(city.typeIndex(placed.type), placed.units), ' ', placed.type);
    const lock = h('input', {
      type: 'checkbox',
      checked: state.lock.includes(site.id),
      onchange: () => draft.toggleLock(site.id),
      'data-key': `lock ${site.id}`,
      'aria-label': t('Lock {site}', { site: city.siteName(site.id) }),
    });
    return h('li', {}, h('span.grow', {}, city.siteName(site.id)), h('span.chips', {}, placements.map(units)), lock);
  }

  return [
    h('div.list-head', {}, h('h3', {}, t('Bases')),
      h('small', { title: t('A locked site stays a base when you ask a question, or optimise the rest.') }, t('Lock'))),
    h('ul.list.bases', {}, city.bases(state.layout).map(row)),
  ];
}

function more({ evaluation, measures }, idealised) {
  const head = (title, busy) => [title, t('If all idle'), ...busy?.length ? [idealised ? t('Idealised') : t('Expected')] : []];
  const groups = (title, busy, idle) => idle.length > 1 && table(head(title, busy), idle.map(group => {
    const found = busy?.find(other => other.name === group.name);
    return [group.name, percent(group.coverage), ...busy?.length ? [found?.callShare > 0 ? percent(found.expectedCoverage) : ''] : []];
  }));
  return [
    groups(t('Coverage by type'), evaluation?.types, measures.types),
    groups(t('Coverage by district'), evaluation?.districts, measures.districts),
    evaluation && h('p.hint', {},
      t('Method: {method}, with {dispatch} dispatch, at {rate} calls an hour.', { ...evaluation, rate: amount(evaluation.callsPerHour) }),
      ' ', t('Expected coverage is the share of calls that get a unit at once from within the standard.')),
    h('ul.notes', {}, evaluation?.notes.map(note => h('li', {}, worded(note)))),
  ];
}
