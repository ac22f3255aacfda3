// Tables as the server reads them.

/** @param {unknown} value */
function cell(value) {
  // As in Alcance's own files, an apostrophe keeps a spreadsheet from running a name, and the reader takes it off again.
  const text = typeof value === 'string' && /^[=+\-@]/.test(value) ? `'${value}` : String(value ?? '');
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * A key such as "fixedCost" as a table heads it.
 * @param {string} key
 */
export const heading = key => key.replace(/[A-Z]/g, '_$&').toLowerCase();

/**
 * @param {string[]} keys
 * @param {Record<string, any>[]} rows
 */
export const toCsv = (keys, rows) =>
  new Blob([keys.map(heading), ...rows.map(row => keys.map(key => cell(row[key])))].map(cells => `${cells.join()}\n`));
