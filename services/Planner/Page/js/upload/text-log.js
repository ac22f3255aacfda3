// Reads a delimited call log in the browser, so that the columns which are not mapped never leave the user's machine.
import { t } from '../words.js';

const RowsAboveHeader = 30;
const Delimiters = [',', ';', '\t', '|'];
const HeadLetters = 1 << 18;
const NumberOrDate = /^-?[\d.,]+$|^\d{1,4}[-/.]\d{1,2}[-/.]\d/;

const startsWith = (bytes, ...magic) => magic.every((byte, index) => bytes[index] === byte);
const width = cells => cells.findLastIndex(cell => cell.trim() !== '') + 1;

export class TextLog {
  #text;
  #delimiter;
  #headerRow;

  /** @type {string[]} */
  header;

  /**
   * @param {File} file
   * @returns {Promise<TextLog?>} Null for a workbook, an archive or Parquet, which only the server can read.
   */
  static async open(file) {
    const head = new Uint8Array(await file.slice(0, 4).arrayBuffer());
    if (startsWith(head, 0x50, 0x4b, 3, 4) || startsWith(head, 0xd0, 0xcf, 0x11, 0xe0) || /\.parquet$/i.test(file.name)) return null;
    let text;
    try {
      const content = startsWith(head, 0x1f, 0x8b) ? file.stream().pipeThrough(new DecompressionStream('gzip')) : file;
      text = decode(new Uint8Array(await new Response(content).arrayBuffer()));
    } catch {
      throw new Error(t('{file} is damaged, or too large for the browser. The command line takes larger logs.', { file: file.name }));
    }
    if (!/[^\s,;|"]/.test(text.slice(0, 1000))) throw new Error(t('{file} is empty.', { file: file.name }));
    const log = new TextLog(text);

    // A row of values may be personal, and must not be sent as the header.
    if (log.header.some(cell => NumberOrDate.test(cell.trim()))) {
      throw new Error(t('{file} has no header that could be found. Put a name for every column in its first row.', { file: file.name }));
    }
    return log;
  }

  /** The header is the first row that is as wide as the table: titles above it are narrower, and a stray wide row does not count. */
  constructor(text) {
    const readings = Delimiters.map(delimiter => {
      const first = [];
      for (const cells of rows(text.slice(0, HeadLetters), delimiter)) if (first.push(cells) > 2 * RowsAboveHeader) break;
      const widths = first.map(width).filter(cells => cells > 0).sort((a, b) => a - b);
      return { delimiter, first, usual: widths[widths.length >> 1] ?? 0 };
    });
    const { delimiter, first, usual } = readings.reduce((best, next) => next.usual > best.usual ? next : best);
    this.#headerRow = first.findIndex(cells => width(cells) >= usual);
    this.header = first[this.#headerRow].slice(0, width(first[this.#headerRow]));
    [this.#text, this.#delimiter] = [text, delimiter];
  }

  /** The header alone. */
  head() {
    return new Blob([this.#line(this.header)]);
  }

  /**
   * The log with only some of its columns, gzipped. Each row keeps its number, so the server's messages hold for the user's file.
   * @param {number[]} columns
   */
  only(columns) {
    const lines = [];
    for (const cells of rows(this.#text, this.#delimiter)) {
      const kept = columns.map(column => cells[column] ?? '');
      if (lines.length < this.#headerRow || width(cells) === 0) lines.push('\n');
      // In a row with too many cells the columns have slipped, and any of them may hold a name. The server drops it.
      else if (width(cells) > this.header.length) lines.push(this.#line([...kept.map(() => ''), 'extra']));
      else lines.push(this.#line(kept));
    }
    return new Response(new Blob([lines.join('')]).stream().pipeThrough(new CompressionStream('gzip'))).blob();
  }

  #line(cells) {
    return `${cells.map(cell => /[",;|\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell).join(this.#delimiter)}\n`;
  }
}

function decode(bytes) {
  if (startsWith(bytes, 0xff, 0xfe) || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (startsWith(bytes, 0xfe, 0xff) || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** The rows of RFC 4180 text. A quote that does not enclose a whole cell is an ordinary letter. */
function* rows(text, delimiter) {
  const cell = new RegExp(`(?:"([^"]*(?:""[^"]*)*)"|([^${delimiter}\\r\\n]*))([${delimiter}]|\\r\\n?|\\n|$)`, 'y');
  for (let cells = []; cell.lastIndex < text.length || cells.length > 0;) {
    const [, quoted, plain, end] = cell.exec(text);
    cells.push(plain ?? quoted.replaceAll('""', '"'));
    if (end === delimiter) continue;
    yield cells;
    cells = [];
  }
}
