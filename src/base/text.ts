// Text as people save and type it.
import { InputError } from './errors.js';

/** UTF-16 is known by its byte-order mark, or else by the zero bytes of its ASCII characters. */
function wideEncoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 512);
  const zeros = (parity: number) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > head.length / 4) return 'utf-16le';
  return zeros(0) > head.length / 4 ? 'utf-16be' : undefined;
}

function decodeNarrow(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Some versions of Node decode Windows-1252 as Latin-1, which has no dashes or curly quotes.
    const punctuation = (character: string) => '‘’“”•–—'[character.charCodeAt(0) - 0x91];
    return new TextDecoder('windows-1252').decode(bytes).replace(/[\x91-\x97]/g, punctuation);
  }
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  const text = wide ? new TextDecoder(wide).decode(bytes) : decodeNarrow(bytes);
  if (text.includes('\0')) {
    throw new InputError('The file holds binary data, not text. Save it as plain text, in UTF-8 or UTF-16.');
  }
  return text;
}

/**
 * Undoes what editors and PDFs do to plain text: line endings, invisible characters, odd spaces, dashes,
 * curly quotes, ligatures, and full-width or mathematical letters. Tabs stay, since tables use them.
 */
export function normalizeText(text: string): string {
  return text
    .replace(/\r\r?\n|[\r\f\v\u0085\u2028\u2029]/g, '\n')
    .replace(/\p{Cf}/gu, '')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/[\u2010-\u2015\u2212\ufe63]/g, '-')
    .replace(/[‘’′ʼ´]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[\ufb00-\ufb06\uff01-\uff5e\u{1d400}-\u{1d7ff}ℎⅇⅈⅉ]/gu, (letter) => letter.normalize('NFKC'));
}

/** Reads a whole string as a decimal number. */
export function readNumber(text: string): number | undefined {
  const plain = text.trim().replace(/[−–]/g, '-');
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : undefined;
}

/** The fewest insertions, deletions, changes and swaps of neighbours that turn one word into another. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, k) => k)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let k = 1; k <= b.length; k++) {
      const changed = rows[i - 1][k - 1] + Number(a[i - 1] !== b[k - 1]);
      const swapped = i > 1 && k > 1 && a[i - 1] === b[k - 2] && a[i - 2] === b[k - 1];
      row[k] = Math.min(
        changed,
        rows[i - 1][k] + 1,
        row[k - 1] + 1,
        swapped ? rows[i - 2][k - 2] + 1 : changed,
      );
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The choice that a mistyped word most likely means, if any is close: about one slip in three letters. */
export function nearest(word: string, choices: readonly string[]): string | undefined {
  const bare = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const typed = bare(word).slice(0, 64);
  let best: string | undefined;
  let tooFar = Math.min(3, Math.floor(typed.length / 3)) + 1;
  for (const choice of choices) {
    const meant = bare(choice);
    if (Math.abs(meant.length - typed.length) >= tooFar) continue;
    const distance = editDistance(typed, meant);
    if (distance < tooFar) [best, tooFar] = [choice, distance];
  }
  return best;
}

/** A user's text for a message: quoted, on one line, and cut short if it is long. */
export function quote(text: string): string {
  const line = text.slice(0, 200).replace(/[\s\p{Cc}]+/gu, ' ');
  return `"${line.length > 60 ? `${line.slice(0, 57)}...` : line}"`;
}

/** A whole number with commas between thousands. `toLocaleString` would take 30 ms to load its tables. */
export const withCommas = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** "1 branch", "3 branches". */
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;
