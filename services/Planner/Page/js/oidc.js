// OAuth's authorization code flow with PKCE (RFC 7636), as a public client.

/** @typedef {{clientId: string, audience: string, scope: string, authorizationEndpoint: string, tokenEndpoint: string}} Provider */

const Key = 'alcance.sign-in';
const home = () => location.origin + location.pathname;
const base64Url = bytes => btoa(String.fromCharCode(...bytes)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
const secret = () => base64Url(crypto.getRandomValues(new Uint8Array(32)));

/**
 * Leaves for the provider's page.
 * @param {Provider} provider
 */
export async function beginSignIn(provider) {
  if (!isSecureContext) throw new Error('Signing in needs this page to be served over https.');
  const attempt = { state: secret(), verifier: secret(), route: location.hash };
  sessionStorage.setItem(Key, JSON.stringify(attempt));
  const challenge = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(attempt.verifier));
  const address = new URL(provider.authorizationEndpoint);
  const query = {
    response_type: 'code',
    client_id: provider.clientId,
    redirect_uri: home(),
    scope: provider.scope,
    audience: provider.audience,
    state: attempt.state,
    code_challenge: base64Url(new Uint8Array(challenge)),
    code_challenge_method: 'S256',
  };
  for (const [name, value] of Object.entries(query)) address.searchParams.set(name, value);
  location.assign(address);
}

/**
 * Where the provider has just sent the user back, returns to their route and gets their token.
 * @param {Provider?} provider
 * @returns {Promise<string?>}
 */
export async function finishSignIn(provider) {
  const reply = new URLSearchParams(location.search);
  if (!reply.has('code') && !reply.has('error')) return null;
  const attempt = JSON.parse(sessionStorage.getItem(Key));
  sessionStorage.removeItem(Key);
  history.replaceState(null, '', home() + (attempt?.route ?? ''));
  if (!provider || !attempt || attempt.state !== reply.get('state')) throw new Error('That sign-in was not begun in this tab. Try again.');
  if (reply.has('error')) throw new Error(`The sign-in was refused: ${reply.get('error_description') ?? reply.get('error')}`);

  const body = new URLSearchParams({
    grant_type: 'authorization_code',
    code: reply.get('code'),
    client_id: provider.clientId,
    redirect_uri: home(),
    code_verifier: attempt.verifier,
  });
  const answer = await fetch(provider.tokenEndpoint, { method: 'POST', body }).then(response => response.json()).catch(() => ({}));
  if (answer.access_token) return answer.access_token;
  throw new Error(`The provider gave no token: ${answer.error_description ?? answer.error ?? 'it did not answer this page'}.`);
}
