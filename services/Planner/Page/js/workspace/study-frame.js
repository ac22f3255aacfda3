// What every study has around its answer: its title, its progress, a way to cancel it, and its report.
import { at, call, download, follow } from '../api.js';
import { select } from '../controls.js';
import { fill, h } from '../dom.js';
import { count, plural } from '../format.js';
import { optionsOf } from '../options/catalogue.js';
import { worded } from '../options/messages.js';
import { Status, busyLine, errorBox } from '../status.js';
import { Languages, language, t } from '../words.js';
import { kindOf, studyName } from './questions.js';
import { notesOf } from './service-summary.js';

/** @typedef {import('./study-list.js').Study & {city: string, result?: any, progress?: any, failure?: any}} Study */

const Reports = { 'report.html': t('Report'), 'report.xlsx': t('Workbook') };
const Reported = ['plan', 'compare', 'sweep', 'validate', 'simulate', 'roster'];

/**
 * @param {string} kind
 * @param {object} result
 */
export const noteList = (kind, result) => h('ul.notes', {}, notesOf(kind, result).map(note => h('li', {}, worded(note))));

export class StudyFrame {
  #city;
  #signal;
  #status = new Status();
  #progress = h('div.grow');
  #cancel = h('button', { onclick: () => this.#stop() }, t('Cancel the study'));
  #downloads = h('div.actions', { role: 'group', 'aria-label': t('Download') });

  /**
   * @param {import('./city.js').City} city
   * @param {Study} study
   * @param {AbortSignal} signal
   */
  constructor(city, study, signal) {
    this.#city = city;
    this.#signal = signal;
    this.study = study;
    this.kind = kindOf(study);
    const wanted = select({ 'aria-label': t('Language of the report') }, Object.entries(Languages), language);

    /** @param {string} file */
    const fetchFile = file => this.#status.runLong(t('Making the report…'), work =>
      download(this.#path('report'), { query: { file, language: wanted.value }, ...work }, `${study.city}-${file}`));
    fill(this.#downloads,
      Object.entries(Reports).map(([file, label]) => h('button', { onclick: () => fetchFile(file) }, `↓ ${label}`)), wanted);
  }

  /** Undefined until the study has succeeded. */
  get result() {
    return this.study.result?.[this.kind];
  }

  /**
   * @param {() => void} show Called now, and at each change.
   * @param {(hasRun: boolean) => void} [onEnd] Told whether the study was still running when it was opened.
   */
  follow(show, onEnd) {
    const update = () => {
      this.#cancel.hidden = this.study.state !== 'RUNNING' || !this.#city.mayPlan;
      this.#downloads.hidden = !this.result || !Reported.includes(this.kind);
      fill(this.#progress, stateOf(this.study));
      show();
    };
    const watch = async () => {
      const hasRun = this.study.state === 'RUNNING';
      const onOutage = () => fill(this.#progress, busyLine(t('The server does not answer. The study goes on when it is back…')));
      for await (this.study of hasRun ? follow(this.#path('watch'), this.#signal, onOutage) : []) update();
      onEnd?.(hasRun);
    };

    // What a study was given is told by the labels of its options.
    optionsOf('Problem').then(() => this.#signal.aborted || show(), () => {});
    update();
    watch().catch(error => this.#signal.aborted || fill(this.#progress, errorBox(error)));
  }

  /** @param {import('../dom.js').Child} answer */
  around(answer) {
    const heading = h('h2', {}, studyName(this.study));
    this.#city.addEventListener('renamed', event => {
      const { detail } = /** @type {CustomEvent} */ (event);
      if (detail.id === this.study.id) fill(heading, studyName(detail));
    }, { signal: this.#signal });
    return h('section.study', { 'aria-label': t('Study') },
      heading, h('div.running', {}, this.#progress, this.#cancel), answer, this.#downloads, this.#status.element);
  }

  /** @param {string} last */
  #path(last) {
    return at('cities', this.study.city, 'studies', this.study.id, last);
  }

  #stop() {
    this.#status.run(t('Cancelling…'), () => call('POST', this.#path('cancel'), { body: {} }));
  }
}

/** @param {Study} study */
function stateOf({ state, progress, failure }) {
  if (state === 'FAILED') return errorBox(failure);
  if (state === 'CANCELLED') return h('p.empty', { role: 'status' }, t('The study was cancelled.'));
  const steps = progress?.started > 0
    && t('{done} of {steps} so far', { done: count(progress.done), steps: plural(progress.started, 'step') });
  return state === 'RUNNING'
    && busyLine(h('span', {}, progress?.stage ? worded(progress.stage) : t('Starting'), steps ? `: ${steps}` : '…'));
}
