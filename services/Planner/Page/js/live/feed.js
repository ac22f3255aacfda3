// A city's live updates, for as long as the page is open.
import { at, stream } from '../api.js';

/** The server sends an update at least every five seconds. A connection may also die with no error at all. */
const SilenceMilliseconds = 12_000;

const [Unavailable, PauseMilliseconds] = [14, 2000];

/**
 * Ends only when the signal fires, or with an error that asking again cannot mend.
 * @param {string} city
 * @param {{onUpdate: (update: any, isFirst: boolean) => void, onSilence: () => void}} listener
 * @param {AbortSignal} signal
 */
export async function watchLive(city, { onUpdate, onSilence }, signal) {
  while (!signal.aborted) {
    const attempt = new AbortController();
    const wait = () => setTimeout(() => attempt.abort(), SilenceMilliseconds);
    let [timer, isFirst] = [wait(), true];
    try {
      const options = { query: { zones: true }, signal: AbortSignal.any([signal, attempt.signal]) };
      for await (const update of stream(at('cities', city, 'dispatch', 'watch'), options)) {
        clearTimeout(timer);
        timer = wait();
        onUpdate(update, isFirst);
        isFirst = false;
      }
    } catch (error) {
      if (signal.aborted) return;
      if (!attempt.signal.aborted && /** @type {any} */ (error).code !== Unavailable) throw error;
    } finally {
      clearTimeout(timer);
    }

    onSilence();
    await new Promise(resolve => setTimeout(resolve, PauseMilliseconds));
  }
}
