// The page's language. A sentence is written in English where it is used, and words.json has it in the others.

const Key = 'alcance.language';

/** By their tags. The translations in words.json are in this order. */
export const Languages = { en: 'English', 'pt-BR': 'Português', es: 'Español' };

const tags = Object.keys(Languages);

/** @param {string | null} wanted */
const known = wanted => tags.find(tag => tag.slice(0, 2) === wanted?.slice(0, 2).toLowerCase());

/** @returns {Promise<Record<string, string[]> | undefined>} */
const loadWords = () => fetch('js/words.json').then(response => response.json()).catch(() => undefined);

const chosen = [localStorage.getItem(Key), ...navigator.languages].map(known).find(Boolean) ?? 'en';
const words = chosen === 'en' ? undefined : await loadWords();

/** The one that the user chose, or else the browser's. */
export const language = words ? chosen : 'en';

/** For dates and lists. */
export const locale = language === 'en' ? 'en-GB' : language;

/**
 * A sentence in the user's language. Its English must be a literal, so that a test can find every one.
 * @param {string} english With a name in braces for each value.
 * @param {Record<string, string | number>} [values]
 */
export function t(english, values = {}) {
  const text = words?.[english]?.[tags.indexOf(language) - 1] ?? english;
  return text.replace(/\{(\w+)\}/g, (hole, name) => String(values[name] ?? hole));
}

/** @param {string} tag */
export function chooseLanguage(tag) {
  localStorage.setItem(Key, tag);
  location.reload();
}
