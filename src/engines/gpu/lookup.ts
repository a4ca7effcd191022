// Tables for shaders, each read through a function, so that small ones need no memory.
import { float, list, type Module } from './assemble.js';

type Element = 'u32' | 'f32';

const literal = (type: Element, value: number): string => (type === 'f32' ? float(value) : `${value}u`);
const tableOf = (name: string): string => `${name.toUpperCase()}_TABLE`;

/** `fn name(i)` for a loop's index: a constant where the loop is unrolled, and else a read of the buffer. */
export function loopLookup(
  name: string,
  type: Element,
  values: readonly number[],
  unrolled: boolean,
): Module {
  const table = tableOf(name);
  const read = (body: string) => `fn ${name}(i: u32) -> ${type} { return ${body}; }`;
  if (!unrolled) return { source: read(`${type}(tables[${table} + i])`), tables: { [table]: values } };
  return {
    source: read(`${table}[i]`),
    constants: { [table]: list(values.map((value) => literal(type, value))) },
  };
}

/** A read at an index that differs between lanes costs lavapipe about as much as this many selections. */
const SELECTS_PER_READ = 32;
const MOST_SELECTED_VALUES = 2048;

/** Chooses among the expressions by the bits of `i`, from `bit` upwards. */
function selectTree(leaves: readonly string[], bit: number): string {
  if (leaves.length === 1) return leaves[0];
  const pairs = Array.from({ length: Math.ceil(leaves.length / 2) }, (_, k) => {
    const [even, odd = even] = leaves.slice(2 * k, 2 * k + 2);
    return even === odd ? even : `select(${even}, ${odd}, (i & ${2 ** bit}u) != 0u)`;
  });
  return selectTree(pairs, bit + 1);
}

/** Entry `i` of a column. Whole numbers are packed several to a word first. */
function selectEntry(type: Element, column: readonly number[]): string {
  if (type === 'f32')
    return selectTree(
      column.map((value) => float(Math.abs(value) < 1e-12 ? 0 : value)),
      0,
    );
  const bits = [1, 2, 4, 8].find((size) => column.every((value) => value < 2 ** size)) ?? 16;
  const perWord = 32 / bits;
  const words = Array.from({ length: Math.ceil(column.length / perWord) }, (_, word) =>
    column.slice(word * perWord, (word + 1) * perWord).reduceRight((rest, value) => rest * 2 ** bits + value),
  );
  const word = selectTree(
    words.map((value) => literal(type, value)),
    Math.log2(perWord),
  );
  return `(${word} >> (i % ${perWord}u * ${bits}u)) & ${2 ** bits - 1}u`;
}

/** `fn name(i)`, which returns row `i` as an array, for an index that differs between lanes. */
export function laneLookup(name: string, type: Element, rows: readonly (readonly number[])[]): Module {
  const width = rows[0].length;
  const row = `array<${type}, ${width}>`;
  const declare = (body: string) => `fn ${name}(i: u32) -> ${row} {\n  ${body}\n}`;
  if (rows.length * width <= MOST_SELECTED_VALUES) {
    const entries = rows[0].map((_, k) =>
      selectEntry(
        type,
        rows.map((values) => values[k]),
      ),
    );
    const selects = entries.join().split('select').length - 1;
    if (selects <= SELECTS_PER_READ * width)
      return { source: declare(`return ${row}(${entries.join(', ')});`) };
  }
  const reads = rows[0].map((_, k) => `${type}(tables[${tableOf(name)} + i * ${width}u + ${k}u])`);
  return { source: declare(`return ${row}(${reads.join(', ')});`), tables: { [tableOf(name)]: rows.flat() } };
}
