// A city's map, with questions and their answers on one side and the layout in hand on the other.
import { at, call } from '../api.js';
import { fill, h } from '../dom.js';
import { sectionsOf } from '../sections.js';
import { matchNotice } from '../validation/match.js';
import { t } from '../words.js';
import { City } from '../workspace/city.js';
import { doubts } from '../workspace/doubts.js';
import { Draft } from '../workspace/draft.js';
import { layoutMap } from '../workspace/layout-map.js';
import { layoutPanel } from '../workspace/layout-panel.js';
import { libraryPanel } from '../workspace/library-panel.js';
import { questionPanel } from '../workspace/question-panel.js';
import { conditionsOf, kindOf } from '../workspace/questions.js';
import { studyPanel } from '../workspace/study-panel.js';
import { unsavedHere } from '../workspace/unsaved.js';
import { operationsOf } from './operations.js';
import { tuningOf } from './tuning.js';
import { validationOf } from './validation.js';

/** The kinds of study that are not about layouts, and have pages of their own. */
const OwnPages = { validate: validationOf, simulate: operationsOf, roster: operationsOf, tune: tuningOf };

const ownPage = ({ study }) => study && OwnPages[kindOf(study)];

/** The study or scenario that a route names, and the version of the city that it belongs to. */
async function subjectOf({ city, study, scenario }, signal) {
  if (!study && !scenario) return {};
  const found = await call('GET', study ? at('cities', city, 'studies', study) : at('cities', city, 'scenarios', scenario), { signal });
  return { [study ? 'study' : 'scenario']: found, version: found.version };
}

/** @type {import('../router.js').View} */
export async function workspaceView(params, signal) {
  const first = await subjectOf(params, signal);
  const city = await City.load(params.city, first.version, signal);
  if (ownPage(first)) return ownPage(first)(city, first.study, signal);
  const draft = new Draft(city, signal);
  const [library, answer, caveats] = [libraryPanel(draft, signal), h('div'), doubts(city, signal)];
  const questions = city.mayPlan ? questionPanel(draft) : null;
  const asking = questions?.element
    ?? h('p.hint', {}, t('You are not a planner in this city. You can read its studies and try layouts.'));
  const side = h('section.panel.ask', { 'aria-label': t('Questions') },
    caveats.element, answer, matchNotice(city, signal), asking, library.element);
  const element = h('div.workspace', {}, side, layoutMap(draft, signal), layoutPanel(draft, library.save, questions?.limitsFor));
  let watching = new AbortController();

  function show({ study, scenario }) {
    watching.abort();
    watching = new AbortController();
    const edits = unsavedHere();
    draft.leaveAnswerOf(study?.id);
    if (scenario) {
      draft.open(scenario.name, scenario.layout, { lock: scenario.lock, conditions: conditionsOf({ scenario }) });
    } else if (draft.state.layout.length === 0 && city.current.length > 0) {
      draft.open(t('Today'), city.current, study && { conditions: conditionsOf(study.spec) });
    }
    fill(answer, study && studyPanel(draft, study, AbortSignal.any([signal, watching.signal]), library.refresh));
    if (study) answer.scrollIntoView({ block: 'nearest' });
    draft.recover(edits);
    library.refresh();
    caveats.check();
  }

  async function update(next) {
    const address = location.hash;
    const subject = next.city === city.id && await subjectOf(next, signal);

    // With no study or scenario the route means the newest version, which may not be the one that is open.
    if (subject.version !== city.version || ownPage(subject)) return false;
    if (address === location.hash) show(subject);
    return true;
  }

  addEventListener('keydown', event => {
    const isTyping = event.target.matches('input:not([type=checkbox], [type=radio]), dialog *');
    if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z' || isTyping) return;
    event.preventDefault();
    draft[event.shiftKey ? 'redo' : 'undo']();
  }, { signal });

  show(first);
  return { title: city.title, sections: sectionsOf(city.id, ''), element, update };
}
