// Evaluates the whole-number and boolean expressions of WGSL whose names are all known while assembling.

export type Known = number | boolean | undefined;

export interface Scope {
  /** The value of a name, of an element of a list, or of a function's result. */
  value(name: string): Known;
  element(name: string, index: number): Known;
  result(name: string, args: Known[]): Known;
}

type Evaluator = (scope: Scope) => Known;
type Operation = (a: number, b: number) => Known;

/** From the loosest binding to the tightest. */
const LEVELS: Record<string, Operation>[] = [
  { '||': (a, b) => Boolean(a || b) },
  { '&&': (a, b) => Boolean(a && b) },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b },
  { '<<': (a, b) => a * 2 ** b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.floor(a / b), '%': (a, b) => a % b },
];
const BUILT_IN: Record<string, Operation> = { min: Math.min, max: Math.max };
const UNKNOWN: Evaluator = () => undefined;

/** A result that would wrap round in u32 is left to the driver. */
function combine(operation: Operation, a: Known, b: Known): Known {
  if (a === undefined || b === undefined) return undefined;
  const result = operation(Number(a), Number(b));
  return typeof result === 'boolean' || result === Number(result) >>> 0 ? result : undefined;
}

function binary(operator: string, operation: Operation, left: Evaluator, right: Evaluator): Evaluator {
  const deciding = { '&&': false, '||': true }[operator];
  return (scope) => {
    const first = left(scope);
    return deciding !== undefined && first === deciding ? first : combine(operation, first, right(scope));
  };
}

function parse(text: string): Evaluator {
  const tokens = text.match(/\w+|<<|[<>=!]=|&&|\|\||\S/g) ?? [];
  let at = 0;
  let understood = true;

  function argumentsUpTo(closing: string): Evaluator[] {
    const args: Evaluator[] = [];
    do {
      at++;
      args.push(level(0));
    } while (tokens[at] === ',');
    understood &&= tokens[at++] === closing;
    return args;
  }

  function named(name: string): Evaluator {
    if (tokens[at] === '[') {
      const [index] = argumentsUpTo(']');
      return (scope) => scope.element(name, Number(index(scope)));
    }
    if (tokens[at] !== '(') return (scope) => scope.value(name);
    const args = argumentsUpTo(')');
    if (name === 'select') return (scope) => args[Number(args[2](scope))]?.(scope);
    if (Object.hasOwn(BUILT_IN, name))
      return (scope) => combine(BUILT_IN[name], args[0](scope), args[1](scope));
    return (scope) =>
      scope.result(
        name,
        args.map((arg) => arg(scope)),
      );
  }

  function atom(): Evaluator {
    if (tokens[at] === '(') return argumentsUpTo(')')[0];
    const token = tokens[at++] ?? '';
    if (token === '!') return binary('==', LEVELS[2]['=='], atom(), () => false);
    if (token === 'true' || token === 'false') return () => token === 'true';
    if (/^\d+u$/.test(token)) return () => Number.parseInt(token, 10);
    understood &&= /^[a-z]/i.test(token);
    return understood ? named(token) : UNKNOWN;
  }

  function level(depth: number): Evaluator {
    if (depth === LEVELS.length) return atom();
    let left = level(depth + 1);
    while (understood && Object.hasOwn(LEVELS[depth], tokens[at])) {
      const operator = tokens[at++];
      left = binary(operator, LEVELS[depth][operator], left, level(depth + 1));
    }
    return left;
  }

  const whole = level(0);
  return understood && at === tokens.length ? whole : UNKNOWN;
}

/** Returns `fold(text, scope)`, which is undefined for anything else. It parses each text once. */
export function createFolder(): (text: string, scope: Scope) => Known {
  const parsed = new Map<string, Evaluator>();
  return (text, scope) => {
    const evaluator = parsed.get(text) ?? parse(text);
    parsed.set(text, evaluator);
    return evaluator(scope);
  };
}

/** A whole number as u32, and a boolean or a string as it is. */
export const literal = (value: number | boolean | string): string =>
  typeof value === 'number' ? `${value}u` : `${value}`;
