// The services write in English, and the server translates what they wrote.
import { at, call } from '../api.js';
import { session } from '../session.js';
import { language } from '../words.js';

const MostAtOnce = 200;

/** @type {Map<string, Promise<string>>} */
const known = new Map();

/** @type {{text: string, resolve: (translation: string) => void}[]} */
const waiting = [];

async function send() {
  const batch = waiting.splice(0, MostAtOnce);
  if (waiting.length > 0) send();
  const body = { language, texts: batch.map(({ text }) => text) };
  const answer = await call('POST', at('translations'), { body }).catch(() => undefined);
  batch.forEach(({ text, resolve }, index) => {
    if (!answer) known.delete(text);
    resolve(answer?.texts[index] ?? text);
  });
}

/**
 * A service's text in the user's language, or in English where the server cannot be asked.
 * @param {string} text
 * @returns {Promise<string>}
 */
export function translated(text) {
  if (language === 'en' || session.mustSignIn) return Promise.resolve(text);
  const answer = known.get(text) ?? new Promise(resolve => {
    if (waiting.push({ text, resolve }) === 1) setTimeout(send);
  });
  known.set(text, answer);
  return answer;
}
