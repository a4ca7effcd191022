// Joins hand-written WGSL with the sizes, constants and tables of one plan.

export interface Module {
  source: string;
  /** Declared as `const`: a whole number as u32, a boolean as bool, and a string as it is (see `float`). */
  constants?: Record<string, number | boolean | string>;
  /** Packed into the kernel's table buffer. Each name is declared as its table's offset there. */
  tables?: Record<string, ArrayLike<number>>;
}

/** An f32 literal. */
export function float(value: number): string {
  if (!Number.isFinite(Math.fround(value))) throw new Error(`${value} does not fit a shader's f32.`);
  return `${Math.fround(value) === 0 ? 0 : Number(value.toPrecision(9))}f`;
}

export function packTables(modules: readonly Module[]): Float32Array {
  const tables = modules.flatMap((module) => Object.values(module.tables ?? {}));
  const packed = new Float32Array(tables.reduce((total, table) => total + table.length, 0));
  let offset = 0;
  for (const table of tables) {
    packed.set(table, offset);
    offset += table.length;
  }
  return packed;
}

/** The whole source. Constants are shared between the modules. */
export function assemble(modules: readonly Module[]): string {
  const { constants = {} } = join(modules);
  let offset = 0;
  for (const [name, table] of modules.flatMap((module) => Object.entries(module.tables ?? {}))) {
    constants[name] = offset;
    offset += table.length;
  }
  const declarations = Object.entries(constants).map(
    ([name, value]) => `const ${name} = ${typeof value === 'number' ? `${value}u` : value};`,
  );
  const lines = modules.flatMap(({ source }) => unroll(source.split(/\r?\n/), constants));
  return [...declarations, ...lines].join('\n');
}

/** A constant array, for `constants`. */
export function list(values: readonly (number | boolean | string)[]): string {
  return `array(${values.map((value) => (typeof value === 'number' ? `${value}u` : value)).join(', ')})`;
}

/** One module out of several. */
export function join(modules: readonly Module[]): Module {
  return {
    source: modules.map(({ source }) => source).join('\n'),
    constants: Object.assign({}, ...modules.map(({ constants }) => constants)),
    tables: Object.assign({}, ...modules.map(({ tables }) => tables)),
  };
}

/** A copy of a module that can stand beside others: `suffix` is added to every name that it declares. */
export function instantiate({ source, constants = {}, tables = {} }: Module, suffix: string): Module {
  const declared = [...source.matchAll(/^(?:fn|struct|const|alias|var<private>) (\w+)/gm)].map(
    ([, name]) => name,
  );
  const own = new RegExp(
    `\\b(${[...declared, ...Object.keys(constants), ...Object.keys(tables)].join('|')})\\b`,
    'g',
  );
  const rename = <Value>(record: Record<string, Value>) =>
    Object.fromEntries(Object.entries(record).map(([name, value]) => [name + suffix, value]));
  return { source: source.replace(own, `$1${suffix}`), constants: rename(constants), tables: rename(tables) };
}

// Arrays stay in registers only while every index is a constant, and drivers differ in what they unroll.
// So a loop written `for (var i = FROM; i < TO; i++) { // unroll` is written out here, unless that would
// be too long, or it ends `// unroll if FLAG` and that constant is false.
// Its bounds are sums of products of constants, and its body has no `break` or `continue`.
const MARKED_LOOP = /^(\s*)for \(var (\w+) = ([^;]+); \2 < ([^;]+); \2\+\+\) \{ \/\/ unroll(?: if (\w+))?$/;
const MOST_UNROLLED_LINES = 4000;

type Known = Readonly<Record<string, unknown>>;

function evaluateBound(text: string, known: Known): number {
  const factor = (name: string) => (/^\d+u?$/.test(name) ? Number.parseInt(name, 10) : Number(known[name]));
  return text
    .replaceAll(' - ', ' + -')
    .split(' + ')
    .map((term) =>
      term
        .replace('-', '')
        .split(' * ')
        .reduce((p, name) => p * factor(name), term[0] === '-' ? -1 : 1),
    )
    .reduce((total, term) => total + term);
}

function unroll(lines: readonly string[], known: Known): string[] {
  const result: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const match = MARKED_LOOP.exec(lines[at]);
    if (!match) {
      result.push(lines[at]);
      continue;
    }
    const [header, indent, name, from, to, flag] = match;
    const end = lines.indexOf(`${indent}}`, at);
    const body = lines.slice(at + 1, end);
    const last = flag && !known[flag] ? Number.NaN : evaluateBound(to, known);
    const copies: string[] = [];
    let i = evaluateBound(from, known);
    for (; i < last && copies.length <= MOST_UNROLLED_LINES; i++) {
      copies.push(`${indent}{ let ${name} = ${i}u;`, ...unroll(body, { ...known, [name]: i }), `${indent}}`);
    }
    const fits = i >= last && copies.length <= MOST_UNROLLED_LINES;
    result.push(...(fits ? copies : [header, ...unroll(body, known), lines[end]]));
    at = end;
  }
  return result;
}
