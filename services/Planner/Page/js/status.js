// Where work shows that it is under way, how far it has come, or why it failed.
import { fill, h } from './dom.js';
import { count } from './format.js';
import { worded } from './options/messages.js';
import { t } from './words.js';

/** @typedef {{signal: AbortSignal, onSent: (share: number) => void}} Work What a request needs to show progress and be cancelled. */

/** @param {{message: string, field?: string, isOurs?: boolean}} error One that the page itself threw is already in its language. */
export function errorBox(error) {
  const isOurs = error.isOurs ?? error instanceof Error;
  return h('p.error', { role: 'alert' }, isOurs ? error.message : worded(error.message, error.field));
}

/** @param {import('./dom.js').Child} text */
export function busyLine(text) {
  return h('p.busy', { role: 'status' }, text);
}

/** One piece of work at a time. */
export class Status {
  /** @type {HTMLElement} */
  element = h('div.status');

  #working = false;

  /**
   * @param {string} text What is being done.
   * @param {() => unknown} work
   */
  run(text, work) {
    return this.#run(busyLine(text), work);
  }

  /**
   * For work that may take long. It shows how much has been sent and the time so far, and can be cancelled.
   * @param {string} text What the server does once it has the request.
   * @param {(work: Work) => unknown} work
   * @param {AbortSignal} [leaving] Cancels it too.
   */
  async runLong(text, work, leaving) {
    const [stop, began] = [new AbortController(), Date.now()];
    const [line, clock, bar] = [busyLine(text), h('small', { role: 'timer' }), h('progress', { 'aria-label': text })];
    const cancel = h('button', { type: 'button', onclick: () => stop.abort() }, t('Cancel'));
    const ticking = setInterval(() => fill(clock, `${count((Date.now() - began) / 1000)} s`), 1000);

    /** @param {number} share */
    function onSent(share) {
      fill(line, share < 1 ? t('Sending…') : text);
      if (share < 1) bar.value = share;
      else bar.removeAttribute('value');
    }

    const signal = AbortSignal.any(leaving ? [stop.signal, leaving] : [stop.signal]);
    await this.#run(h('div.long', {}, line, bar, clock, cancel), () => work({ signal, onSent }));
    clearInterval(ticking);
    if (stop.signal.aborted) fill(this.element, h('p.empty', { role: 'status' }, t('Cancelled.')));
  }

  /**
   * A form's `onsubmit`.
   * @param {string} text
   * @param {(form: any, button: any) => unknown} work
   */
  submit(text, work) {
    return (/** @type {SubmitEvent} */ event) => {
      event.preventDefault();
      this.run(text, () => work(event.target, event.submitter));
    };
  }

  /**
   * As {@link submit}, for long work.
   * @param {string} text
   * @param {(work: Work) => unknown} work
   * @param {AbortSignal} [leaving]
   */
  submitLong(text, work, leaving) {
    return (/** @type {SubmitEvent} */ event) => {
      event.preventDefault();
      this.runLong(text, work, leaving);
    };
  }

  /**
   * @param {Element} busy
   * @param {() => unknown} work
   */
  async #run(busy, work) {
    if (this.#working) return;
    this.#working = true;
    fill(this.element, busy);
    try {
      await work();
      fill(this.element);
    } catch (error) {
      const fault = /** @type {Error} */ (error);
      fill(this.element, fault.name !== 'AbortError' && errorBox(fault));
      this.element.scrollIntoView({ block: 'nearest' });
    } finally {
      this.#working = false;
    }
  }
}
