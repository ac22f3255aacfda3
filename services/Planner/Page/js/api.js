// The public REST API, which is all that the page uses. Its messages are those of /openapi.json.
import { session } from './session.js';
import { t } from './words.js';

const Unavailable = 14;

export class ApiError extends Error {
  /** @param {{code: number, message: string, details?: object[], isOurs?: boolean}} status A google.rpc.Status, or one of the page's. */
  constructor({ code, message, details, isOurs = false }) {
    super(message);
    Object.assign(this, { code, isOurs });
    this.field = details?.find(detail => detail.fieldViolations)?.fieldViolations[0]?.field;
  }
}

/**
 * @typedef {object} Options
 * @property {object} [body]
 * @property {Record<string, string | number | boolean>} [query]
 * @property {AbortSignal} [signal]
 * @property {(share: number) => void} [onSent] Told how much of the body has been sent.
 */

/** A path under /v1: `at('cities', 'natal')`. */
export const at = (...parts) => `v1/${parts.map(encodeURIComponent).join('/')}`;

/** An id for a study or a scenario. */
export const newId = () => [...crypto.getRandomValues(new Uint32Array(3))].map(part => part.toString(36)).join('');

/**
 * @param {'GET' | 'POST' | 'PUT' | 'DELETE'} method
 * @param {string} path
 * @param {Options} [options]
 */
export async function call(method, path, options) {
  return (await send(method, path, options)).json();
}

/**
 * The messages of a streaming method, as they come.
 * @param {string} path
 * @param {Options} [options]
 */
export async function* stream(path, options) {
  const reader = (await send('GET', path, options)).body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = '', done = false; !done;) {
    const chunk = await reader.read().catch(unreachable);
    done = chunk.done;
    const lines = (rest + (chunk.value ?? '\n')).split('\n');
    rest = lines.pop();
    for (const message of lines.filter(line => line.trim()).map(line => JSON.parse(line))) {
      // An error after the first message comes as a last line.
      if ('code' in message && 'message' in message) throw new ApiError(message);
      yield message;
    }
  }
}

/**
 * As {@link stream}, but opened again whenever the server goes away.
 * @param {string} path
 * @param {AbortSignal} signal
 * @param {() => void} onOutage
 */
export async function* follow(path, signal, onOutage) {
  for (;;) {
    try {
      return yield* stream(path, { signal });
    } catch (error) {
      if (error.code !== Unavailable) throw error;
      onOutage();
      await new Promise(resolve => setTimeout(resolve, 2000));
    }
  }
}

/**
 * The API's form of a file.
 * @param {Blob} blob
 * @param {string} name
 */
export function toMessage(blob, name = blob.name) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name, content: reader.result.split(',')[1] ?? '' });
    reader.onerror = () => reject(new Error(t('{file} cannot be read. Choose it again.', { file: name })));
    reader.readAsDataURL(new Blob([blob]));
  });
}

/**
 * Saves the one file that a streaming method gives.
 * @param {string} path
 * @param {Options} options
 * @param {string} name
 */
export async function download(path, options, name) {
  const pieces = [];
  for await (const { content } of stream(path, options)) pieces.push(Uint8Array.from(atob(content), letter => letter.charCodeAt(0)));
  save(pieces, name);
}

export function save(pieces, name) {
  const href = URL.createObjectURL(new Blob(pieces, { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function unreachable(error) {
  const message = t('The server does not answer. Try again.');
  throw error.name === 'AbortError' ? error : new ApiError({ code: Unavailable, message, isOurs: true });
}

/** As fetch, which cannot tell how much it has sent. */
function upload(address, { method, headers, body, signal }, onSent) {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open(method, address);
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = ({ loaded, total }) => onSent(loaded / total);
    request.onload = () => resolve(new Response(request.responseText, { status: request.status }));
    request.onerror = () => reject(new TypeError());
    request.onabort = () => reject(signal.reason);
    signal?.addEventListener('abort', () => request.abort());
    request.send(body);
  });
}

async function send(method, path, { body, query, signal, onSent } = {}) {
  const token = await session.freshToken();
  const headers = {
    ...(body && { 'Content-Type': 'application/json' }),
    ...(token && { Authorization: `Bearer ${token}` }),
  };
  const address = query ? `${path}?${new URLSearchParams(query)}` : path;
  const request = { method, headers, body: body && JSON.stringify(body), signal };
  const response = await (onSent && body ? upload(address, request, onSent) : fetch(address, request)).catch(unreachable);
  if (response.ok) return response;
  const { status } = response;
  if (status === 401) session.signOut(t('The key or the sign-in was not accepted, or has run out.'));
  const told = await response.json().catch(() => null);
  const message = t('The server answered with the status {status}.', { status });
  throw new ApiError({ code: status > 501 ? Unavailable : 2, message, isOurs: !told?.message, ...told });
}
