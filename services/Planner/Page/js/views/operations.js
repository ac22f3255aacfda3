// What-ifs and rosters: a form on one side, and on the other its answer, the map through the day and the week's duties.
import { toMessage } from '../api.js';
import { confirm } from '../controls.js';
import { toCsv } from '../csv.js';
import { fill, h } from '../dom.js';
import { Answer } from '../operations/answer.js';
import { DutyKeys, dutiesOf } from '../operations/duties.js';
import { hourMap } from '../operations/hour-map.js';
import { RosterDraft } from '../operations/roster-draft.js';
import { rosterForm } from '../operations/roster-form.js';
import { rosterPanel } from '../operations/roster-panel.js';
import { whatIfForm } from '../operations/what-if-form.js';
import { go } from '../router.js';
import { sectionsOf } from '../sections.js';
import { Status, busyLine, errorBox } from '../status.js';
import { matchNotice } from '../validation/match.js';
import { t } from '../words.js';
import { City } from '../workspace/city.js';
import { doubts } from '../workspace/doubts.js';
import { studyList } from '../workspace/study-list.js';
import { keepUnsaved } from '../workspace/unsaved.js';

/**
 * @typedef {import('../workspace/study-frame.js').Study} Study
 * @typedef {{element: Element, ask: (roster?: import('../workspace/city.js').Duty[]) => [string, object]}} Form
 *   It gives a study's title and spec. The roster is the one on the chart, where that is not today's.
 */

/** As in charts.css. */
const NarrowPixels = 900;

/** @type {import('../router.js').View} */
export const whatIfView = async ({ city }, signal) => page(await City.load(city, undefined, signal), true, undefined, signal);

/** @type {import('../router.js').View} */
export const rostersView = async ({ city }, signal) => page(await City.load(city, undefined, signal), false, undefined, signal);

/** @type {(city: City, study: Study, signal: AbortSignal) => import('../router.js').Shown} */
export const operationsOf = (city, study, signal) => page(city, Boolean(study.spec.simulate), study, signal);

/**
 * @param {City} city
 * @param {boolean} isWhatIf
 * @param {Study | undefined} study
 * @param {AbortSignal} signal
 */
function page(city, isWhatIf, study, signal) {
  const today = dutiesOf(city);
  const [draft, caveats, studies] = [new RosterDraft(city, today), doubts(city, signal), studyList(city, signal)];
  const [map, asking, keeping] = [hourMap(draft, signal), new Status(), new Status()];
  const refresh = () => studies.refresh().catch(error => signal.aborted || fill(studies.element, errorBox(error)));
  const answer = study && new Answer(draft, study, { onForecast: map.show, onEnd: refresh, signal });
  const changed = () => draft.isEdited || answer?.changesRoster ? draft.duties : undefined;

  /** @param {[string, object]} question */
  async function start([title, spec]) {
    const { id } = await city.createStudy(title, spec);
    if ('simulate' in spec) keepUnsaved();
    go('cities', city.id, 'studies', id);
  }

  const fields = h('div', {}, busyLine(t('Loading the options…')));
  const made = city.mayPlan ? isWhatIf ? whatIfForm(draft, study?.spec.simulate) : rosterForm(city, today, study?.spec.roster) : undefined;
  made?.then(({ element }) => fill(fields, element), error => fill(fields, errorBox(error)));
  const form = made && h('form', { onsubmit: asking.submit(t('Starting…'), async () => start((await made).ask(changed()))) },
    h('h1', {}, isWhatIf ? t('What if') : t('Rosters')), fields,
    h('button.primary', {}, isWhatIf ? t('Simulate') : t('Find a roster')), asking.element);

  const simulate = () => keeping.run(t('Starting…'), async () => start(isWhatIf && made
    ? (await made).ask(changed())
    : [t('What if, with another roster'), { simulate: { changes: { roster: changed() }, length: study?.spec.roster.length } }]));
  const buttons = [
    h('button.primary', { onclick: simulate }, t('Simulate this roster')),
    h('button', { onclick: () => makeToday(draft, keeping) }, t('Make this today’s')),
  ];
  function offer() {
    for (const button of buttons) button.hidden = !city.mayPlan || !changed();
  }

  draft.addEventListener('change', offer);
  offer();
  caveats.check();

  // On a narrow screen the form stands above the answer.
  if (answer) requestAnimationFrame(() => innerWidth <= NarrowPixels && answer.element.scrollIntoView());
  refresh();
  return {
    title: city.title,
    sections: sectionsOf(city.id, isWhatIf ? 'what-if' : 'rosters'),
    element: h('div.operations', {},
      h('section.panel.ask', { 'aria-label': t('Questions') },
        matchNotice(city, signal),
        form ?? h('p.hint', {}, t('You are not a planner in this city. You can read its studies and try layouts.')),
        studies.element),
      h('div.stack.answers', {},
        caveats.element,
        answer?.element,
        h('section.card', { 'aria-label': t('The week’s duties') },
          h('h2', {}, t('The week’s duties')), guesses(city), rosterPanel(draft, today, buttons), keeping.element),
        h('div.card', {}, map.element),
        answer?.plots)),
  };
}

/** @param {City} city */
function guesses(city) {
  const doubts = [
    city.operations.roster.length === 0 ? t('The city has no roster, so today every unit is taken to be on duty day and night.')
      : city.evidenceOf('roster') !== 'given' && t('Today’s duties are inferred from the log.'),
    city.evidenceOf('bases') === 'assumed' && t('Today’s bases are a guess.'),
  ].filter(Boolean);
  return doubts.length > 0 && h('p.notice.warning', {}, doubts.join(' '));
}

/**
 * @param {RosterDraft} draft
 * @param {Status} status
 */
async function makeToday({ city, duties }, status) {
  const effect = t('Do this only once the service works this roster. New questions will start from it, and the log is held against it.');
  if (!await confirm(t('Make this today’s roster?'), h('p', {}, effect), t('Make it today’s'))) return;
  await status.runLong(t('Storing…'), async work => {
    await city.replace('roster', { file: await toMessage(toCsv(DutyKeys, duties), 'roster.csv'), decimal: 'point' }, work);
    keepUnsaved();
    go('cities', city.id, 'setup', 'roster');
  });
}
