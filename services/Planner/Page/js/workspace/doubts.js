// What stands above every answer about a city: its warnings, and whether there is newer data.
import { fill, h } from '../dom.js';
import { cityWarnings } from './city-warnings.js';
import { newerData } from './newer-data.js';

/**
 * @param {import('./city.js').City} city
 * @param {AbortSignal} signal
 */
export function doubts(city, signal) {
  const age = h('div');

  // A failure here is shown by whatever else on the page asks the same server.
  const check = () => city.checkForNewer(signal).then(() => fill(age, newerData(city)), () => {});
  addEventListener('focus', check, { signal });
  return { element: h('div.doubts', {}, age, cityWarnings(city)), check };
}
