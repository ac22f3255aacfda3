// Numbers as the command line shows them.

const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const short = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });

export const count = value => whole.format(value);
export const amount = value => short.format(value);
export const percent = share => `${(100 * share).toFixed(1)}%`;
export const minutes = value => `${value.toFixed(1)} min`;
export const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;
export const when = time => new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** A zone or a site. */
export const placeName = place => place.name ? `${place.name} (${place.id})` : place.id;

/** A change with its sign, or null where it rounds to nothing. */
export function signed(change, decimals) {
  const size = Math.abs(change).toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return /[1-9]/.test(size) ? (change > 0 ? '+' : '−') + size : null;
}
