// Arrays stay in registers only while every index is a constant. Drivers differ in what they unroll, and are
// slow to find thousands of constants behind calls and branches. So a kernel is specialised here first:
//
// - A loop written `for (var i = FROM; i < TO; i++) { // unroll` is written out, unless that would be too long,
//   or it ends `// unroll if CONDITION` and that is false. Its body has no `break` or `continue`.
// - A function gets a copy for each set of known arguments, and known branches and indices are resolved.
//
// The shaders must keep to one statement a line, with braces that close at the indentation where they open.
import { createFolder, type Known, literal, type Scope } from './fold.js';

interface Definition {
  attributes: string;
  parameters: string[];
  /** The return type, if any, and the opening brace. */
  ending: string;
  body: string[];
}

type Locals = Readonly<Record<string, Known>>;

const FUNCTION = /^((?:@.*\n)?)fn (\w+)\(((?:[^()]|\([^()]*\))*)\)(.*\{)\n([\s\S]*?)^\}$/gm;
const MARKED_LOOP = /^\s*for \(var (\w+) = ([^;]+); \1 < ([^;]+); \1\+\+\) \{ \/\/ unroll(?: if (.+))?$/;
const BRANCH = /^\s*(?:\} else )?(?:if \((.*)\) )?\{$/;
const MOST_UNROLLED_LINES = 4000;

/** The comma-separated parts from `from` up to the unmatched closing bracket, and where that is. */
function splitArguments(text: string, from = 0): { parts: string[]; end: number } {
  const parts = [''];
  let [end, depth] = [from, 0];
  for (; end < text.length; end++) {
    const character = text[end];
    depth += Number('(['.includes(character)) - Number(')]'.includes(character));
    if (depth < 0) break;
    if (depth === 0 && character === ',') parts.push('');
    else parts[parts.length - 1] += character;
  }
  return { parts: parts.map((part) => part.trim()).filter(Boolean), end };
}

const parameterName = (parameter: string): string => parameter.split(':')[0];

/** The line at which the block that opens on line `at` closes, or goes on with an `else`. */
function blockEnd(lines: readonly string[], at: number): number {
  const closing = `${' '.repeat(lines[at].search(/\S/))}}`;
  let end = at + 1;
  while (!lines[end].startsWith(closing)) end++;
  return end;
}

/** Functions that `main` never reaches are left out. */
export function specialise(source: string): string {
  const fold = createFolder();
  const definitions = new Map<string, Definition>();
  const declarations = source.replace(FUNCTION, (_, attributes, name, parameters, ending, body) => {
    definitions.set(name, {
      attributes,
      parameters: splitArguments(parameters).parts,
      ending,
      body: body.split('\n').slice(0, -1),
    });
    return '';
  });
  const constants = new Map(
    [...declarations.matchAll(/^const (\w+) = (.*);/gm)].map(([, name, text]) => [name, text]),
  );
  const lists = new Map(
    [...constants]
      .filter(([, text]) => text.startsWith('array('))
      .map(([name, text]) => [name, splitArguments(text, 'array('.length).parts]),
  );
  /** Each copy that has been asked for, with the way to write it. */
  const copies = new Map<string, () => string>();

  const bind = ({ parameters }: Definition, args: readonly Known[]): Locals =>
    Object.fromEntries(parameters.map((parameter, i) => [parameterName(parameter), args[i]]));

  function evaluate(text: string, locals: Locals): Known {
    const scope: Scope = {
      value: (name) => (constants.has(name) ? evaluate(constants.get(name) ?? '', {}) : locals[name]),
      element: (name, index) => evaluate(lists.get(name)?.[index] ?? '', {}),
      result(name, args) {
        const definition = definitions.get(name);
        const returned = definition?.body.length === 1 && /^\s*return (.*);$/.exec(definition.body[0]);
        return returned ? evaluate(returned[1], bind(definition, args)) : undefined;
      },
    };
    return fold(text, scope);
  }

  function copyOf(name: string, definition: Definition, args: readonly Known[]): string {
    const known = args.some((arg) => arg !== undefined);
    const copy = known ? `${name}__${args.map((arg) => arg ?? 'x').join('_')}` : name;
    const { attributes, parameters, ending, body } = definition;
    copies.set(copy, () => {
      const fixed = args.flatMap((arg, i) =>
        arg === undefined ? [] : `  let ${parameters[i]} = ${literal(arg)};`,
      );
      const open = parameters.filter((_, i) => args[i] === undefined).join(', ');
      return [
        `${attributes}fn ${copy}(${open})${ending}`,
        ...fixed,
        ...block(body, bind(definition, args)),
        '}',
      ].join('\n');
    });
    return copy;
  }

  /** Resolves the calls and the elements of lists in a line. */
  function rewrite(text: string, locals: Locals): string {
    for (const { 0: opening, 1: name, index } of text.matchAll(/(\w+)[([]/g)) {
      const definition = opening.endsWith('(') ? definitions.get(name) : undefined;
      if (!definition && !lists.has(name)) continue;
      const { parts, end } = splitArguments(text, index + opening.length);
      const args = parts.map((part) => evaluate(part, locals));
      const whole = evaluate(text.slice(index, end + 1), locals);
      const open = parts
        .filter((_, i) => !definition || args[i] === undefined)
        .map((part) => rewrite(part, locals));
      const element = lists.get(name)?.[Number(args[0])];
      let resolved = element ? `(${element})` : `${name}[${open}]`;
      if (definition)
        resolved =
          whole === undefined ? `${copyOf(name, definition, args)}(${open.join(', ')})` : literal(whole);
      return text.slice(0, index) + resolved + rewrite(text.slice(end + 1), locals);
    }
    return text;
  }

  function unrolled(
    [, name, from, to, condition = 'true']: string[],
    body: string[],
    locals: Locals,
  ): string[] | undefined {
    const [first, last] = [from, to].map((bound) => evaluate(bound, locals));
    if (typeof first !== 'number' || typeof last !== 'number' || !evaluate(condition, locals))
      return undefined;
    const lines: string[] = [];
    for (let i = first; i < last; i++) {
      lines.push(`{ let ${name} = ${i}u;`, ...block(body, { ...locals, [name]: i }), '}');
      if (lines.length > MOST_UNROLLED_LINES) return undefined;
    }
    return lines;
  }

  /** What is left of the `if` on line `at` and its `else` branches, and the line where they end. */
  function branches(lines: readonly string[], at: number, locals: Locals): [string[], number] {
    const kept: string[] = [];
    let taken = false;
    for (; !/^\s*\}$/.test(lines[at]); at = blockEnd(lines, at)) {
      const condition = BRANCH.exec(lines[at])?.[1] ?? 'true';
      const known: Known = taken ? false : evaluate(condition, locals);
      if (known === false) continue;
      taken = known === true;
      const opening = taken ? '{' : `if (${rewrite(condition, locals)}) {`;
      kept.push(
        kept.length > 0 ? `} else ${opening}` : opening,
        ...block(lines.slice(at + 1, blockEnd(lines, at)), locals),
      );
    }
    return [kept.length > 0 ? [...kept, '}'] : [], at];
  }

  function block(lines: readonly string[], outer: Locals): string[] {
    const locals = { ...outer };
    const result: string[][] = [];
    for (let at = 0; at < lines.length; at++) {
      const line = lines[at].replace(/\s*\/\/.*/, '');
      if (/^\s*if /.test(line)) {
        const [kept, end] = branches(lines, at, locals);
        result.push(kept);
        const returns = kept[0] === '{' && /^\s*return\b/.test(kept[kept.length - 2]);
        at = returns ? lines.length : end;
      } else if (line.endsWith('{')) {
        const [loop, end] = [MARKED_LOOP.exec(lines[at]), blockEnd(lines, at)];
        const body = lines.slice(at + 1, end);
        const inner = { ...locals, [/\((?:var|let) (\w+)/.exec(line)?.[1] ?? '']: undefined };
        result.push(
          (loop && unrolled(loop, body, locals)) ?? [rewrite(line, inner), ...block(body, inner), '}'],
        );
        at = end;
      } else if (line) {
        result.push([rewrite(line, locals)]);
        const [, keyword, name, value = ''] = /^\s*(let|var) (\w+)(?: = (.*);$)?/.exec(line) ?? [];
        if (name) locals[name] = keyword === 'let' ? evaluate(value, locals) : undefined;
      }
    }
    return result.flat();
  }

  const written = new Map([[copyOf('main', definitions.get('main') as Definition, []), '']]);
  for (const name of written.keys()) {
    const text = copies.get(name)?.() ?? '';
    written.set(name, text);
    for (const [, callee] of text.matchAll(/(\w+)\(/g))
      if (copies.has(callee) && !written.has(callee)) written.set(callee, '');
  }
  return [declarations, ...written.values()].join('\n');
}
