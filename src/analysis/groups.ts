// The groups of symbols that decode separately.
// The ML metric is ‖S·H‖² − 2·Re tr(Rᴴ·S·H). It is a sum over groups, whatever H and R are, when no
// monomial of S or of SᴴS mixes two of them.
import { type Algebra, schemeAlgebra } from './algebra.js';
import { energyTerms } from './energy.js';
import type { Scheme } from './scheme.js';
import { type Unit, variablesOf } from './units.js';

/** For each unit, the others that share a term of the metric with it. */
export type Coupling = Map<Unit, Set<Unit>>;

export function couplingOf(units: readonly Unit[], monomials: Iterable<readonly number[]>): Coupling {
  const owners = new Map(
    units.flatMap((unit) => variablesOf(unit).map((variable) => [variable, unit] as const)),
  );
  const coupling: Coupling = new Map(units.map((unit) => [unit, new Set()]));
  for (const variables of monomials) {
    const together = variables.map((variable) => owners.get(variable) as Unit);
    for (const a of together) for (const b of together) if (a !== b) coupling.get(a)?.add(b);
  }
  return coupling;
}

export function metricCoupling(algebra: Algebra): Coupling {
  const { units, cells, removed } = algebra;
  // Removing codewords ties every choice to every other.
  if (removed.length > 0) return couplingOf(units, [units.map(({ variable }) => variable)]);
  const terms = [...cells.flatMap(({ value }) => value), ...energyTerms(algebra)];
  return couplingOf(
    units,
    terms.map(({ variables }) => variables),
  );
}

/** The connected sets of units, each in the units' own order. */
export function components(coupling: Coupling): Unit[][] {
  const seen = new Set<Unit>();
  const groups: Unit[][] = [];
  for (const start of coupling.keys()) {
    if (seen.has(start)) continue;
    const group = new Set([start]);
    for (const unit of group) {
      seen.add(unit);
      for (const other of coupling.get(unit) ?? []) group.add(other);
    }
    groups.push([...group].sort((a, b) => a.variable - b.variable));
  }
  return groups;
}

/** The finest partition of whole symbols that the groups of units allow, with symbols counted from 0. */
export function symbolGroups(unitGroups: readonly Unit[][]): number[][] {
  let groups: number[][] = [];
  for (const units of unitGroups) {
    const symbols = units.map(({ symbol }) => symbol);
    const touched = groups.filter((group) => group.some((symbol) => symbols.includes(symbol)));
    const merged = [...new Set([...symbols, ...touched.flat()])].sort((a, b) => a - b);
    groups = [...groups.filter((group) => !touched.includes(group)), merged];
  }
  return groups.sort((a, b) => a[0] - b[0]);
}

interface Groups {
  /** Whole symbols, counted from 0. */
  groups: number[][];
  /**
   * The finer split, by name: "s1" is a whole symbol, and "re(s1)" and "im(s1)" are the two axes of its
   * constellation's grid, before rotation. QPSK's axes are the diagonals.
   */
  realGroups: string[][];
}

export function findGroups(scheme: Scheme): Groups {
  const algebra = schemeAlgebra(scheme);
  const unitGroups = components(metricCoupling(algebra));
  const name = (unit: Unit): string => {
    const whole = !algebra.units.some((other) => other !== unit && other.symbol === unit.symbol);
    return whole ? `s${unit.symbol + 1}` : `${unit.variable % 2 === 0 ? 're' : 'im'}(s${unit.symbol + 1})`;
  };
  return { groups: symbolGroups(unitGroups), realGroups: unitGroups.map((units) => units.map(name)) };
}
