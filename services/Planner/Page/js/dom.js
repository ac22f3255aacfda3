// Elements are built here and never from strings of HTML, so a user's text always stays text.

/** @typedef {Node | string | number | null | undefined | false | Child[]} Child */

/**
 * An HTML element. A key such as `onclick` adds a listener, and any other sets an attribute.
 * @param {string} tag A name with any classes: `button.primary`.
 * @param {Record<string, any>} [attributes]
 * @param {...Child} children
 * @returns {any}
 */
export function h(tag, attributes = {}, ...children) {
  return build(name => document.createElement(name), tag, attributes, children);
}

/** As {@link h}, for SVG. */
export function svg(tag, attributes = {}, ...children) {
  return build(name => document.createElementNS('http://www.w3.org/2000/svg', name), tag, attributes, children);
}

/**
 * Replaces an element's children. Where the focus was on one with a `data-key`, it goes to the new one with that key.
 * @param {Element} parent
 * @param {...Child} children
 */
export function fill(parent, ...children) {
  const key = parent.contains(document.activeElement) && document.activeElement.dataset.key;
  parent.replaceChildren(...present(children));
  if (key) parent.querySelector(`[data-key="${CSS.escape(key)}"]`)?.focus({ preventScroll: true });
}

function present(children) {
  return children.flat(Infinity).filter(child => child != null && child !== false);
}

function build(create, tag, attributes, children) {
  const [name, ...classes] = tag.split('.');
  const element = create(name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value == null || value === false) continue;
    if (key.startsWith('on')) element.addEventListener(key.slice(2), value);
    else element.setAttribute(key, value === true ? '' : value);
  }
  if (classes.length > 0) element.classList.add(...classes);
  for (const child of present(children)) element.append(child);
  return element;
}
