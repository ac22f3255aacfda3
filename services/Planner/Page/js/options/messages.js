// The services name a field in backticks. This shows the label of its control instead, or says that the page has none.
import { listed } from '../format.js';
import { language, t } from '../words.js';
import { declaredLabel } from './catalogue.js';
import { translated } from './translation.js';

const Tag = 'service-message';

/**
 * A command line, which stays as it is; a field; or a flag, which is how results stored by earlier versions name a field.
 * A command line ends at a backtick, as "alcance" is an ordinary word in Portuguese and Spanish.
 */
const Mention = /\balcance [a-z][^`]*|`([a-z][a-z0-9_]*)`|(?<=^|[\s(])--([a-z][a-z0-9-]*)/g;

/**
 * The fields that have their control on another of a city's pages, with its label and that page's.
 * @type {Record<string, [string, string]>}
 */
const Elsewhere = {
  sites: [t('Stations'), t('Set up')],
  hospitals: [t('Hospitals'), t('Set up')],
  standards: [t('Priorities'), t('Set up')],
  roster: [t('Today’s roster'), t('Set up')],
  split: [t('Share to fit on'), t('Does it match today?')],
};

/**
 * The control for a field: in the message's own form if there is one there, and one that is in use before one that is not.
 * @param {string} field
 * @param {Element} message
 * @returns {HTMLElement | undefined}
 */
function controlFor(field, message) {
  const selector = `[data-field="${CSS.escape(field)}"]`;
  const found = [...message.closest('form')?.querySelectorAll(selector) ?? [], ...document.querySelectorAll(selector)];
  const controls = found.filter(control => control instanceof HTMLElement);
  return controls.find(control => !control.dataset.withheld) ?? controls[0];
}

/** @param {HTMLElement} control */
const labelOf = control => control.dataset.label ?? control.closest('label')?.querySelector('span')?.textContent;

/**
 * Opens each section that a control is folded into.
 * @param {Element} control
 */
export function reveal(control) {
  const section = control.parentElement?.closest('details');
  if (!section) return;
  section.open = true;
  reveal(section);
}

class ServiceMessage extends HTMLElement {
  text = '';

  /** The field that the service refused, if any. Its control is marked for as long as this message is shown. */
  refused = '';

  /** @type {HTMLElement | undefined} */
  #marked;

  connectedCallback() {
    this.reword();
    const control = this.refused ? controlFor(this.refused, this) : undefined;
    if (!control || control.dataset.withheld) return;
    this.#marked = control;
    control.setAttribute('aria-invalid', 'true');
    reveal(control);
  }

  disconnectedCallback() {
    this.#marked?.removeAttribute('aria-invalid');
  }

  reword() {
    /** @type {Set<string>} */
    const lacking = new Set();
    /** @type {Set<string>} */
    const remarks = new Set();
    const worded = this.text.replace(Mention, (command, quoted, flag) => {
      const field = quoted ?? flag?.replaceAll('-', '_');
      if (!field) return command;
      const control = controlFor(field, this);
      const [ownName, page] = Elsewhere[field] ?? [];
      const label = `“${(control && labelOf(control)) ?? ownName ?? declaredLabel(field)}”`;
      if (!control && page) remarks.add(t('{option} is under “{page}”.', { option: label, page }));
      else if (!control) lacking.add(label);
      else if (control.dataset.withheld) remarks.add(`${label} ${control.dataset.withheld}.`);
      return label;
    });
    if (lacking.size > 0) {
      const options = listed(lacking);
      remarks.add(lacking.size === 1
        ? t('{options} is an option of the command line or the API, not of this form.', { options })
        : t('{options} are options of the command line or the API, not of this form.', { options }));
    }

    // An alert is read aloud again whenever its text is set.
    const whole = [worded, ...remarks].join(' ');
    if (this.textContent !== whole) this.textContent = whole;
  }
}

customElements.define(Tag, ServiceMessage);

/**
 * An error, a note or a help text from a service, in the page's words.
 * @param {string} text
 * @param {string} [refused] The field whose control is at fault.
 */
export function worded(text, refused = '') {
  const message = Object.assign(new ServiceMessage(), { text: language === 'en' ? text : '', refused });
  if (language !== 'en') translated(text).then(translation => Object.assign(message, { text: translation }).reword());
  return message;
}

/**
 * As {@link worded}, for a text that came in the user's language.
 * @param {string} text
 */
export const labelled = text => Object.assign(new ServiceMessage(), { text });

/** To be called when a form has gained or lost controls. */
export function rewordMessages() {
  for (const message of document.querySelectorAll(Tag)) {
    if (message instanceof ServiceMessage) message.reword();
  }
}
