import { Status, errorBox, field, valuesIn } from '../controls.js';
import { h } from '../dom.js';
import { beginSignIn } from '../oidc.js';
import { session } from '../session.js';

/** @type {import('../router.js').View} */
export async function signInView() {
  const { provider, providerIsDown } = session.settings;
  const status = new Status();
  const useKey = status.submit('Signing in…', form => session.signIn(valuesIn(form).key.trim()));
  const useProvider = () => status.run('Opening the sign-in page…', () => beginSignIn(provider));
  const key = h('input', { name: 'key', type: 'password', required: true, autocomplete: 'off', pattern: '\\s*[!-~]+\\s*' });
  return {
    element: h('div.page.narrow', {}, h('section.card', {},
      h('h1', {}, 'Sign in'),
      session.notice && errorBox({ message: session.notice }),
      providerIsDown && errorBox({ message: 'Your organisation’s sign-in does not answer. Reload the page in a moment.' }),
      provider && h('p', {}, h('button.primary', { onclick: useProvider }, 'Sign in with your organisation')),
      h('form', { onsubmit: useKey }, field('API key', key), h(provider ? 'button' : 'button.primary', {}, 'Use this key')),
      status.element)),
  };
}
