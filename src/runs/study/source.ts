// Reads a study's YAML, as people save it, into plain data that remembers its lines.
import {
  isAlias,
  isCollection,
  isMap,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
  visit,
} from 'yaml';
import { InputError } from '../../base/errors.js';
import { checkLimit, LIMITS } from '../../base/limits.js';
import { normalizeText } from '../../base/text.js';

export type Path = readonly PropertyKey[];

export interface Source {
  data: unknown;
  /** Lines of prose above the data. */
  heading?: string;
  /** An error at the line of `path`, or of the nearest thing around it. */
  mistake(path: Path, message: string): InputError;
}

/** Aliases may repeat parts of a file, but not blow it up past this many values. */
const MOST_VALUES = 200_000;
/** The keys inside these are the user's own names. */
const NAMED = ['runs', 'figures', 'param', 'guides'];

/** Left blank, these are as good as absent. */
const MAY_BE_BLANK = ['title', 'notes', 'why', 'defaults', 'quick', 'figures'];

/** A word without its letter case and separators, so that max-blocks is maxBlocks. */
export const bare = (word: string): string => word.toLowerCase().replace(/[-_ ]/g, '');

const errorAt = (file: string, line: number, message: string): InputError =>
  new InputError(`${file}, line ${line}: ${message}`, { position: { line, column: 1 } });

/** Undoes what editors, Markdown and PDF viewers do to text. Every line keeps its number. */
function tidy(text: string, file: string): string[] {
  const lines = normalizeText(text).split('\n');
  const [tabbed, spaced] = ['\t', ' '].map((blank) =>
    lines.findIndex((line) => line.startsWith(blank) && /^[^#]/.test(line.trim())),
  );
  if (tabbed >= 0 && spaced >= 0) {
    const problem = `it is indented with a tab, but line ${spaced + 1} with spaces. Use one or the other.`;
    throw errorAt(file, tabbed + 1, problem);
  }
  return lines.map((line) =>
    line.replace(/^```\w*\s*$/, '').replace(/^\t+/, (tabs) => '  '.repeat(tabs.length)),
  );
}

/** Blanks the prose above the first key, and returns it. */
function takeHeading(lines: string[]): string | undefined {
  const start = lines.findIndex((line) => /^\s*(["']?[\w$-]+["']? ?:(\s|$)|---|[{%])/.test(line));
  const above = lines.slice(0, Math.max(0, start)).map((line) => line.trim());
  lines.fill('', 0, above.length);
  return above.filter((line) => line && !line.startsWith('#')).join(' ') || undefined;
}

interface Reader {
  text: string;
  /** The format's spelling of each key, by its bare form. */
  spellings: Map<string, string>;
  lines: Map<string, number>;
  targets: Map<unknown, Node | undefined>;
  values: number;
  lineOf(node: unknown): number;
  refuse(node: unknown, message: string): never;
}

function readValue(node: unknown, path: Path, reader: Reader, depth = 0): unknown {
  if (depth > LIMITS.nesting.most) {
    reader.refuse(node, `it is past the limit of ${LIMITS.nesting.most} levels of nesting. Flatten it.`);
  }
  if (++reader.values > MOST_VALUES) {
    reader.refuse(node, `the study expands to over ${MOST_VALUES} values. Use a sweep instead of aliases.`);
  }
  if (isAlias(node)) {
    const hint = `*${node.source} names no anchor above it. Put text that starts with * in quotes.`;
    return readValue(reader.targets.get(node) ?? reader.refuse(node, hint), path, reader, depth + 1);
  }
  if (isCollection(node) && node.flow && node.range) {
    // Without quotes, YAML takes a matrix for a list and a placeholder for a map.
    const written = reader.text.slice(node.range[0], node.range[1]);
    const isMatrix = isSeq(node) && path.at(-1) === 'code' && !path.includes('sweep');
    if (isMatrix || (path.length > 2 && /^\{\w+\}$/.test(written))) return written;
  }
  if (isMap(node)) return Object.fromEntries(readEntries(node.items, path, reader, depth));
  if (!isSeq(node)) return isScalar(node) ? node.value : null;
  return node.items.map((item, i) => {
    reader.lines.set([...path, i].join('\n'), reader.lineOf(item));
    return readValue(item, [...path, i], reader, depth + 1);
  });
}

function readEntries(pairs: { key: unknown; value: unknown }[], path: Path, reader: Reader, depth: number) {
  const merged: [string, unknown][] = [];
  const own = new Map<string, unknown>();
  for (const pair of pairs) {
    if (!isScalar(pair.key)) reader.refuse(pair.key, 'a key must be a word. Put text with { or [ in quotes.');
    const written = pair.key.source ?? String(pair.key.value);
    if (written.length > LIMITS.label.most) reader.refuse(pair.key, 'this key is too long to be one.');
    if (written === '<<') {
      const bases = [readValue(pair.value, path, reader, depth + 1)].flat();
      merged.push(...bases.reverse().flatMap((base) => Object.entries(base ?? {})));
      continue;
    }
    const key = spell(written, path, reader);
    if (own.has(key)) reader.refuse(pair.key, `"${written}" is given twice. Keep one.`);
    reader.lines.set([...path, key].join('\n'), reader.lineOf(pair.key));
    own.set(key, readValue(pair.value, [...path, key], reader, depth + 1));
  }
  return [...merged, ...own].filter(([key, value]) => value !== null || !MAY_BE_BLANK.includes(key));
}

function spell(key: string, path: Path, { spellings }: Reader): string {
  if (!NAMED.includes(String(path.at(-1)))) return spellings.get(bare(key)) ?? key;
  return path.length === 1 ? key.toLowerCase() : key;
}

/** `keys` are the format's own words, which the file may write in any letter case. */
export function readSource(written: string, file: string, keys: readonly string[]): Source {
  checkLimit('textBytes', written.length, `Split ${file} into several studies.`);
  const rows = tidy(written, file);
  const heading = takeHeading(rows);
  const text = rows.join('\n');
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    lineCounter,
    schema: 'core',
    uniqueKeys: false,
    prettyErrors: false,
  });
  const [error] = document.errors;
  if (error) {
    const hint = 'Check the indentation, and put a value that holds [, {, * or ": " in quotes.';
    throw errorAt(file, lineCounter.linePos(error.pos[0]).line, `${error.message.slice(0, 200)}. ${hint}`);
  }
  const reader: Reader = {
    text,
    spellings: new Map(keys.map((key) => [bare(key), key])),
    lines: new Map(),
    targets: new Map(),
    values: 0,
    lineOf: (node) => lineCounter.linePos((node as Node | null)?.range?.[0] ?? 0).line,
    refuse(node, message) {
      throw errorAt(file, reader.lineOf(node), message);
    },
  };
  const anchors = new Map<string, Node>();
  visit(document, {
    Node(_, node) {
      if (isAlias(node)) reader.targets.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  const lineAt = (path: Path): number =>
    reader.lines.get(path.join('\n')) ?? (path.length > 0 ? lineAt(path.slice(0, -1)) : 1);
  return {
    data: readValue(document.contents, [], reader),
    heading,
    mistake: (path, message) => errorAt(file, lineAt(path), message),
  };
}
