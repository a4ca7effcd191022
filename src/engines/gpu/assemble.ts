// Joins hand-written WGSL with the sizes, constants and tables of one plan.
import { literal } from './fold.js';
import { specialise } from './specialise.js';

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

/** The points of a sweep follow each other with one source. */
let latest: { general: string; special: string } | undefined;

/** The whole source. Constants are shared between the modules. */
export function assemble(modules: readonly Module[]): string {
  const { constants = {} } = join(modules);
  let offset = 0;
  for (const [name, table] of modules.flatMap((module) => Object.entries(module.tables ?? {}))) {
    constants[name] = offset;
    offset += table.length;
  }
  const declarations = Object.entries(constants).map(([name, value]) => `const ${name} = ${literal(value)};`);
  const general = [...declarations, ...modules.map(({ source }) => source.replaceAll('\r', ''))].join('\n');
  if (latest?.general !== general) latest = { general, special: specialise(general) };
  return latest.special;
}

/** A constant array, for `constants`. */
export function list(values: readonly (number | boolean | string)[]): string {
  return `array(${values.map(literal).join(', ')})`;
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
