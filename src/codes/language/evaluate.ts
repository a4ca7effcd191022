// Multiplies a syntax tree out into a matrix of polynomials.
import { LIMITS } from '../../base/limits.js';
import * as C from '../../math/complex.js';
import * as P from '../../math/polynomial.js';
import { applyBuiltin, builtinConstant, exponential, logarithm } from './builtins.js';
import { across, fail, failAmbiguous, failPast } from './mistakes.js';
import { blankFor, replace, slice } from './slices.js';
import { failUnknown } from './symbols.js';
import type { Name, Node, Statement } from './tree.js';
import * as V from './values.js';

/** A function keeps the names that it saw where it was defined. */
interface Closure {
  inputs: string[];
  body: Node;
  names: Map<string, Binding>;
}

/** A definition below the matrix is a thunk until it is first needed. */
type Binding = V.Value | Closure | (() => V.Value | Closure);

export interface Scope {
  names: Map<string, Binding>;
  /** Each symbol's number, from 0. */
  symbols: Map<string, number>;
  work: { stepsLeft: number; depth: number };
}

/** Calls and definitions nest beyond what one expression shows. This keeps them off the end of the stack. */
const MOST_DEPTH = 8 * LIMITS.nesting.most;

export const openScope = (symbols = new Map<string, number>(), steps = V.MOST_STEPS): Scope => ({
  names: new Map(),
  symbols,
  work: { stepsLeft: steps, depth: 0 },
});

export function define(scope: Scope, { inputs, value, uses }: Statement): V.Value | Closure {
  if (!inputs) return evaluate(scope, value);
  const names = new Map<string, Binding>();
  for (const { name } of uses) {
    const binding = scope.names.get(name);
    if (binding) names.set(name, binding);
  }
  return { inputs, body: value, names };
}

function lookUp(scope: Scope, use: Name): V.Value | Closure {
  const binding = scope.names.get(use.name);
  if (binding) return typeof binding === 'function' ? binding() : binding;
  const k = scope.symbols.get(use.name);
  if (k !== undefined) return [[[...P.variable(2 * k), { variables: [2 * k + 1], coefficient: C.J }]]];
  return V.scalar(builtinConstant(use.name) ?? failUnknown(use, scope.names.keys()));
}

function call(scope: Scope, node: Node, callee: Name, inputs: Node[]): V.Value {
  const found = lookUp(scope, callee);
  if (Array.isArray(found))
    return inputs.length === 0 ? found : fail(node, `${callee.name} is not a function.`);
  if (inputs.length !== found.inputs.length) {
    fail(
      node,
      `${callee.name} has ${inputs.length} inputs here. Call it as ${callee.name}(${found.inputs.join(', ')}).`,
    );
  }
  V.spend({ span: node, work: scope.work }, found.names.size);
  const names = new Map(found.names);
  for (const [i, name] of found.inputs.entries()) names.set(name, evaluate(scope, inputs[i]));
  return evaluate({ ...scope, names }, found.body);
}

const OPERATIONS = {
  '*': V.multiply,
  '*?': V.multiply,
  '@': V.matmul,
  '.*': V.multiplyEntries,
  '/': V.divide,
};

function product(scope: Scope, { first, factors }: Node & { kind: 'product' }): V.Value {
  return factors.reduce(
    (left, { sign, node }) => {
      const right = evaluate(scope, node);
      const site = { span: sign === '/' ? node : across(first, node), work: scope.work };
      if (sign === '*?' && !V.isScalar(left) && !V.isScalar(right)) {
        failAmbiguous(site.span, "Python's * between matrices", 'A @ B for their product', 'the entries out');
      }
      return OPERATIONS[sign](site, left, right);
    },
    evaluate(scope, first),
  );
}

function constantPower(base: C.Complex, exponent: C.Complex): C.Complex {
  const real = base.im === 0 && exponent.im === 0;
  if (real && (base.re >= 0 || Number.isInteger(exponent.re))) return C.complex(base.re ** exponent.re);
  return exponential(C.multiply(exponent, logarithm(base)));
}

function entryPower(site: V.Site, base: P.Polynomial, exponent: C.Complex): P.Polynomial {
  if (P.degree(base) === 0) {
    return V.finite(site.span, P.constant(constantPower(base[0]?.coefficient ?? C.ZERO, exponent)));
  }
  if (exponent.im !== 0 || !Number.isInteger(exponent.re) || exponent.re < 0) {
    fail(site.span, 'A power of a symbol must be 0, 1, 2 and so on, since entries are polynomials.');
  }
  failPast(site.span, 'degree', P.degree(base) * exponent.re, 'Use a lower power.');
  let result = P.constant(C.ONE);
  for (let i = 0; i < exponent.re; i++) result = V.times(site, result, base);
  return result;
}

function power(scope: Scope, site: V.Site, node: Node & { kind: 'power' }): V.Value {
  const raised = evaluate(scope, node.exponent);
  if (!V.isScalar(raised) && node.entrywise) {
    const base = evaluate(scope, node.base);
    const raise = (entry: P.Polynomial) =>
      entryPower(site, base[0][0], V.constantOf(node.exponent, entry, 'An exponent'));
    if (V.isScalar(base)) return V.mapEntries(site, raised, raise);
  }
  if (!V.isScalar(raised))
    fail(node.exponent, `An exponent must be one number, but is a ${V.shape(raised)} matrix.`);
  const exponent = V.constantOf(node.exponent, raised[0][0], 'An exponent');
  // |x| is no polynomial, but its even powers are.
  const even = exponent.im === 0 && exponent.re % 2 === 0;
  if (even && node.base.kind === 'builtin' && node.base.name === 'abs' && node.base.inputs.length === 1) {
    return V.mapEntries(site, evaluate(scope, node.base.inputs[0]), (entry) =>
      entryPower(site, V.times(site, entry, P.conjugate(entry)), C.scale(exponent, 0.5)),
    );
  }
  const base = evaluate(scope, node.base);
  if (!V.isScalar(base) && !node.entrywise) {
    failAmbiguous(node, 'A power of a matrix', 'A*A for the product', 'A.^2 for each entry');
  }
  return V.mapEntries(site, base, (entry) => entryPower(site, entry, exponent));
}

function replacePart(scope: Scope, site: V.Site, node: Node & { kind: 'replace' }): V.Value {
  const part = evaluate(scope, node.part);
  const whole = node.matrix ? evaluate(scope, node.matrix) : blankFor(site, node.slices, part);
  return replace(site, whole, node.slices, part, node.grows);
}

function matrix(
  scope: Scope,
  site: V.Site,
  { rows, stacksRows, loose = [] }: Node & { kind: 'matrix' },
): V.Value {
  for (const node of loose) {
    const value = evaluate(scope, node);
    if (!V.isScalar(value) || value[0][0].length === 0) continue;
    failAmbiguous(
      node,
      'A constant and a space before a symbol',
      '2*s1 for a product',
      '2, s1 for two entries',
    );
  }
  const blocks = rows.map((row) => row.map((span) => ({ span, value: evaluate(scope, span) })));
  const stacked = stacksRows && blocks[0].some(({ value }) => !V.isScalar(value));
  return V.concatenate(site, stacked ? blocks[0].map((block) => [block]) : blocks);
}

function compute(scope: Scope, site: V.Site, node: Node): V.Value {
  const valueFor = (child: Node) => evaluate(scope, child);
  switch (node.kind) {
    case 'number':
      return V.scalar(node.value);
    case 'name':
      return call(scope, node, node, []);
    case 'call':
      return call(scope, node, node.callee, node.inputs);
    case 'builtin':
      return applyBuiltin(site, node.name, node.inputs.map(valueFor));
    case 'sum': {
      const negate = (value: V.Value) => V.mapEntries(site, value, (entry) => P.scale(entry, C.complex(-1)));
      return V.add(
        site,
        node.terms.map((term) => (term.negated ? negate(valueFor(term.node)) : valueFor(term.node))),
      );
    }
    case 'product':
      return product(scope, node);
    case 'power':
      return power(scope, site, node);
    case 'slice':
      return slice(site, valueFor(node.matrix), node.slices);
    case 'replace':
      return replacePart(scope, site, node);
    case 'matrix':
      return matrix(scope, site, node);
  }
}

export function evaluate(scope: Scope, node: Node): V.Value {
  const site = { span: node, work: scope.work };
  V.spend(site, 1);
  if (++scope.work.depth > MOST_DEPTH) {
    fail(
      node,
      'Definitions depend on themselves here, or nest too deeply. Define each name from earlier ones.',
    );
  }
  const value = compute(scope, site, node);
  scope.work.depth--;
  return value;
}
