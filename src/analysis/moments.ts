// What a constellation says about powers of its coordinates: their means, and the identities among them.
import { complex } from '../math/complex.js';
import * as P from '../math/polynomial.js';
import { type Unit, unitValues, variablesOf } from './units.js';

/** The mean of a polynomial's real part, with every unit uniform and independent. */
export function expectation(units: readonly Unit[]): (p: P.Polynomial) => number {
  const owners = new Map(
    units.flatMap((unit) => variablesOf(unit).map((variable) => [variable, unit] as const)),
  );
  const moments = new Map<string, number>();
  const moment = (unit: Unit, variables: number[]): number => {
    const key = variables.join();
    let mean = moments.get(key);
    if (mean === undefined) {
      const products = unitValues(unit).map((value) =>
        variables.reduce((p, v) => p * value[v - unit.variable], 1),
      );
      mean = products.reduce((total, product) => total + product) / products.length;
      moments.set(key, mean);
    }
    return mean;
  };
  return (p) =>
    p.reduce((total, { variables, coefficient }) => {
      let mean = coefficient.re;
      for (const unit of new Set(variables.map((variable) => owners.get(variable) as Unit))) {
        mean *= moment(
          unit,
          variables.filter((variable) => owners.get(variable) === unit),
        );
      }
      return total + mean;
    }, 0);
}

/** variable^power equals a polynomial of lower degree in that variable, at every point of its unit. */
interface Identity {
  power: number;
  equals: P.Polynomial;
}

/** No product of two entries reaches the power at which a longer axis has an identity. */
const MOST_IDENTITY_BITS = 4;

function identityOf(unit: Unit): [variable: number, Identity][] {
  const values = unitValues(unit);
  const x = P.variable(unit.variable);
  if (unit.points) {
    const energies = values.map(([re, im]) => re * re + im * im);
    if (energies.some((energy) => Math.abs(energy - energies[0]) > 1e-12)) return [];
    const equals = P.sum([P.constant(complex(energies[0])), P.scale(P.multiply(x, x), complex(-1))]);
    return [[unit.variable + 1, { power: 2, equals }]];
  }
  if (unit.bits > MOST_IDENTITY_BITS) return [];
  const vanishing = values.map(([level]) => P.sum([x, P.constant(complex(-level))])).reduce(P.multiply);
  return [[unit.variable, { power: values.length, equals: P.scale(vanishing.slice(0, -1), complex(-1)) }]];
}

/** Lowers powers with what holds on the constellation: x² = 1 on a binary axis, x² + y² = 1 for PSK. */
export function powerReducer(units: readonly Unit[]): (p: P.Polynomial) => P.Polynomial {
  let identities: Map<number, Identity> | undefined;
  const reduceTerm = (term: P.Term): P.Term[] => {
    const { variables, coefficient } = term;
    identities ??= new Map(units.flatMap(identityOf));
    for (const [at, variable] of variables.entries()) {
      const identity = identities.get(variable);
      if (!identity || variables[at + identity.power - 1] !== variable) continue;
      const rest = [{ variables: variables.toSpliced(at, identity.power), coefficient }];
      return P.multiply(rest, identity.equals).flatMap(reduceTerm);
    }
    return [term];
  };
  return (p) => (P.degree(p) < 2 ? p : P.collect(p.flatMap(reduceTerm)));
}
