// Signing in at an OIDC provider: the code flow with PKCE, as a public client, by oidc-client-ts.
import { t } from './words.js';

/**
 * @typedef {object} Provider
 * @property {string} authority
 * @property {string} clientId
 * @property {string} audience
 * @property {string} scope
 * @property {string} authorizationEndpoint
 * @property {string} tokenEndpoint
 */

/**
 * @typedef {import('oidc-client-ts').RefreshState & {due: number}} Renewal What gets the next token, and when to ask.
 * @typedef {{token: string, renewal?: Renewal}} Tokens
 */

const PatienceSeconds = 10;

/** A token is renewed once this share of its life has passed. */
const RenewAfter = 0.8;

const home = () => location.origin + location.pathname;

/**
 * The library's build for browsers is a classic script. It is fetched only when someone signs in.
 * @returns {Promise<typeof import('oidc-client-ts')>}
 */
function loadLibrary() {
  return Reflect.get(window, 'oidc') ?? new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.src = 'vendor/oidc-client-ts/oidc-client-ts.js';
    script.onload = () => resolve(Reflect.get(window, 'oidc'));
    script.onerror = () => reject(new Error(t('The server does not answer. Try again.')));
    document.head.append(script);
  });
}

/** @param {Provider} provider */
async function clientOf(provider) {
  const { OidcClient, WebStorageStateStore } = await loadLibrary();
  return new OidcClient({
    authority: provider.authority,
    client_id: provider.clientId,
    redirect_uri: home(),
    scope: provider.scope,
    requestTimeoutInSeconds: PatienceSeconds,
    extraQueryParams: { audience: provider.audience },
    // The server has read the discovery document, so the page need reach only the token endpoint.
    metadata: { authorization_endpoint: provider.authorizationEndpoint, token_endpoint: provider.tokenEndpoint },
    stateStore: new WebStorageStateStore({ store: sessionStorage }),
  });
}

/**
 * Leaves for the provider's page.
 * @param {Provider} provider
 */
export async function beginSignIn(provider) {
  if (!isSecureContext) throw new Error(t('Signing in needs this page to be served over https.'));
  const client = await clientOf(provider);
  location.assign((await client.createSigninRequest({ state: location.hash })).url);
}

/**
 * Where the provider has just sent the user back, returns to their route and gets their token.
 * @param {Provider | null} provider
 * @returns {Promise<Tokens | null>}
 */
export async function finishSignIn(provider) {
  const [address, reply] = [location.href, new URLSearchParams(location.search)];
  if (!reply.has('code') && !reply.has('error')) return null;
  history.replaceState(null, '', home());
  const client = provider && await clientOf(provider);
  const attempt = await client?.readSigninResponseState(address).catch(() => null);
  if (!client || !attempt) throw new Error(t('That sign-in was not begun in this tab. Try again.'));
  history.replaceState(null, '', home() + (attempt.state.data ?? ''));

  const answer = await client.processSigninResponse(address).catch(error => {
    if (reply.has('error')) throw new Error(t('The sign-in was refused: {reason}', { reason: error.message }));
    const isSilent = error instanceof TypeError || error.name === 'ErrorTimeout';
    const reason = isSilent ? t('it did not answer this page') : error.message;
    throw new Error(t('The provider gave no token: {reason}.', { reason }));
  });
  return tokensOf(answer);
}

/**
 * @param {Provider} provider
 * @param {Renewal} state
 */
export async function renew(provider, state) {
  return tokensOf(await (await clientOf(provider)).useRefreshToken({ state, timeoutInSeconds: PatienceSeconds }), state);
}

/**
 * @param {import('oidc-client-ts').SigninResponse} answer
 * @param {Renewal} [earlier] Its refresh token stays good where the provider sends no other.
 * @returns {Tokens}
 */
function tokensOf(answer, earlier) {
  const { access_token: token, expires_in: seconds, id_token, session_state, scope, profile } = answer;
  const refresh_token = answer.refresh_token ?? earlier?.refresh_token;
  if (!token) throw new Error(t('The provider gave no access token.'));
  if (!refresh_token || seconds === undefined) return { token };
  return { token, renewal: { refresh_token, id_token, session_state, scope, profile, due: Date.now() + 1000 * RenewAfter * seconds } };
}
