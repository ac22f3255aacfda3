import { field, valuesIn } from '../controls.js';
import { h } from '../dom.js';
import { beginSignIn } from '../oidc.js';
import { session } from '../session.js';
import { Status, errorBox } from '../status.js';
import { t } from '../words.js';

/** @type {import('../router.js').View} */
export async function signInView() {
  const { provider, providerIsDown } = session.settings;
  const status = new Status();
  const useKey = status.submit('Signing in…', form => session.signIn(valuesIn(form).key.trim()));
  const useProvider = () => status.run(t('Opening the sign-in page…'), () => beginSignIn(provider));
  const key = h('input', { name: 'key', type: 'password', required: true, autocomplete: 'off', pattern: '\\s*[!-~]+\\s*' });
  return {
    element: h('div.page.narrow', {}, h('section.card', {},
      h('h1', {}, t('Sign in')),
      session.notice && errorBox(new Error(session.notice)),
      providerIsDown && errorBox(new Error(t('Your organisation’s sign-in does not answer. Reload the page in a moment.'))),
      provider && h('p', {}, h('button.primary', { onclick: useProvider }, t('Sign in with your organisation'))),
      h('form', { onsubmit: useKey }, field(t('API key'), key), h(provider ? 'button' : 'button.primary', {}, t('Use this key'))),
      status.element)),
  };
}
