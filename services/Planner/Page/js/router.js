// Shows the view that the address names. The route is after the #, so every link survives a reload.
import { fill, h } from './dom.js';
import { session } from './session.js';
import { busyLine, errorBox } from './status.js';
import { t } from './words.js';

/**
 * @typedef {object} Shown
 * @property {Element} element
 * @property {string} [title]
 * @property {Element} [sections] Links to the other pages of its city.
 * @property {(params: Record<string, string>) => Promise<boolean>} [update] Follows another of its routes in place, if it can.
 */

/** @typedef {(params: Record<string, string>, signal: AbortSignal) => Promise<Shown>} View The signal fires when it is left. */

/** The address of a route: `link('cities', 'natal')`. */
export const link = (...parts) => `#/${parts.map(encodeURIComponent).join('/')}`;

export function go(...parts) {
  if (location.hash === link(...parts)) dispatchEvent(new HashChangeEvent('hashchange'));
  else location.hash = link(...parts);
}

/**
 * @param {Element} root
 * @param {Record<string, View>} routes By patterns such as `/cities/:city`.
 * @param {{ready: Promise<void>, signIn: View}} access
 */
export function startRouter(root, routes, { ready, signIn }) {
  let current = { life: new AbortController() };
  let latest = 0;

  function show({ element, title, sections }) {
    document.title = title ? `${title} · Alcance` : 'Alcance';
    document.getElementById('place').textContent = title ?? '';
    fill(document.getElementById('sections'), sections);
    fill(root, element);
  }

  function leave() {
    current.life.abort();
    current = { life: new AbortController() };
    return current;
  }

  async function route() {
    const turn = ++latest;
    try {
      if (turn === 1) fill(root, h('div.page', {}, busyLine(t('Loading…'))));
      await ready;
      const [view, params] = session.mustSignIn ? [signIn, {}] : match(routes, location.hash.slice(1) || '/');
      if ((view === current.view && await current.update?.(params)) || turn !== latest) return;
      const next = leave();
      fill(root, h('div.page', {}, busyLine(t('Loading…'))));
      const shown = await view(params, next.life.signal);
      if (turn !== latest) return;
      Object.assign(next, { view, update: shown.update });
      show(shown);
    } catch (error) {
      if (turn !== latest) return;
      leave();
      show({ element: h('div.page', {}, errorBox(error), h('a', { href: link() }, t('Back to the cities'))) });
    }
  }

  addEventListener('hashchange', route);
  session.addEventListener('change', route);
  route();
}

function match(routes, path) {
  for (const [pattern, view] of Object.entries(routes)) {
    const found = new RegExp(`^${pattern.replace(/:(\w+)/g, '(?<$1>[\\w-]+)')}$`).exec(path);
    if (found) return [view, { ...found.groups }];
  }
  throw new Error(t('There is no such page.'));
}
