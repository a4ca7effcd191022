// Chooses the cheapest exact way to decode each group, and says why.

import { LIMITS } from '../base/limits.js';
import { withCommas } from '../base/text.js';
import { type Algebra, schemeAlgebra } from './algebra.js';
import { type Coupling, components, metricCoupling } from './groups.js';
import type { Scheme } from './scheme.js';
import { totalBits, type Unit } from './units.js';

export interface GroupChoice {
  /** `conditional` enumerates some units and slices the rest. With none enumerated, it is a plain slicer. */
  method: 'conditional' | 'codebook' | 'sphere' | 'zf' | 'mmse';
  /** The enumerated units come first. */
  units: Unit[];
  enumerated: number;
  /** The hypotheses that are tried in turn; for a sphere decoder, those that it chooses among. */
  candidates: number;
  /** A rough count of multiply-adds for each block. */
  cost: number;
}

/** A group has one coordinate for each axis, or two for each unit once any unit is a whole symbol. */
export const groupWidth = (units: readonly Unit[]): 1 | 2 => (units.some(({ points }) => points) ? 2 : 1);
export const groupSize = (units: readonly Unit[]): number => units.length * groupWidth(units);

/** Enumerates the first units, and slices each of the others by itself. */
export function conditionalChoice(enumerated: Unit[], sliced: Unit[]): GroupChoice {
  const units = [...enumerated, ...sliced];
  const width = groupWidth(units);
  const fixed = width * enumerated.length;
  const slicing = sliced.reduce(
    (total, { bits }) => total + width * fixed + (width === 2 ? 4 * 2 ** bits : 3 * Math.min(bits, 3)),
    0,
  );
  const candidates = 2 ** totalBits(enumerated);
  const cost = candidates * (3 + (fixed * (fixed + 3)) / 2 + slicing);
  return { method: 'conditional', units, enumerated: enumerated.length, candidates, cost };
}

export function codebookChoice(units: Unit[], algebra: Algebra): GroupChoice {
  const candidates = 2 ** totalBits(units) - algebra.removed.length;
  return {
    method: 'codebook',
    units,
    enumerated: units.length,
    candidates,
    cost: candidates * (4 + 2 * units.length),
  };
}

/** The cost is that of the factorisation and of a typical tree, with lanes waiting on each other. */
export function sphereChoice(units: Unit[]): GroupChoice {
  const size = groupSize(units);
  const branching = Math.max(...units.map(({ bits, points }) => (points ? 2 ** bits : bits)));
  const cost = 600 + 2 * size ** 3 + 25 * branching * size ** 2;
  return { method: 'sphere', units, enumerated: 0, candidates: 2 ** totalBits(units), cost };
}

export function linearChoice(units: Unit[], method: 'zf' | 'mmse'): GroupChoice {
  const slicing = units.reduce((total, unit) => total + conditionalChoice([], [unit]).cost, 0);
  return { method, units, enumerated: 0, candidates: 1, cost: groupSize(units) ** 3 / 2 + slicing };
}

/** Past this many units, the set to slice is grown from each unit in turn rather than searched for. */
const MOST_SEARCHED_UNITS = 16;

/** Sets of units that do not couple with each other, so that fixing all the others leaves them to slicers. */
function uncoupledSets(units: Unit[], coupling: Coupling): Unit[][] {
  const fits = (set: Unit[], unit: Unit) =>
    set.every((other) => other !== unit && !coupling.get(unit)?.has(other));
  if (units.length > MOST_SEARCHED_UNITS) {
    return units.map((first) =>
      units.reduce((set, unit) => (fits(set, unit) ? set.concat(unit) : set), [first]),
    );
  }
  let sets: Unit[][] = [[]];
  for (const unit of units) sets = sets.flatMap((set) => (fits(set, unit) ? [[...set, unit], set] : [set]));
  return sets;
}

export function cheapestChoice(units: Unit[], coupling: Coupling, algebra: Algebra): GroupChoice {
  if (!algebra.linear || algebra.removed.length > 0) return codebookChoice(units, algebra);
  const conditional = uncoupledSets(units, coupling)
    .map((sliced) =>
      conditionalChoice(
        units.filter((unit) => !sliced.includes(unit)),
        sliced,
      ),
    )
    .reduce((best, choice) => (choice.cost <= best.cost ? choice : best));
  const sphere = sphereChoice(units);
  const enumerable = conditional.candidates <= LIMITS.hypotheses.most;
  return units.length === 1 || (enumerable && conditional.cost <= sphere.cost) ? conditional : sphere;
}

export interface ReceiverSummary {
  method: string;
  reason: string;
  /** The metrics that a block needs, over all groups. A sphere decoder visits far fewer. */
  candidates: number;
}

const show = (count: number): string => (count < 1e9 ? withCommas(count) : count.toExponential(1));

function explain({ method, units, enumerated, candidates }: GroupChoice, alone: boolean): [string, string] {
  const all = show(2 ** totalBits(units));
  if (method === 'sphere')
    return [
      'sphere decoder',
      `a sphere decoder finds the best of ${all} candidates in ${groupSize(units)} dimensions`,
    ];
  if (method === 'zf' || method === 'mmse') {
    const filter = method === 'zf' ? 'zero forcing' : 'unbiased MMSE';
    return [filter, `${filter} in ${groupSize(units)} real dimensions is followed by a slicer`];
  }
  if (enumerated === units.length)
    return [alone ? 'whole codebook' : 'group search', `all ${show(candidates)} candidates are compared`];
  if (enumerated === 0)
    return ['slicer', `a slicer picks one of ${all} ${units[0].points ? 'points' : 'levels'}`];
  return [
    'conditional ML',
    `${show(candidates)} of ${all} candidates are tried, since fixing some symbols leaves the rest to slicers`,
  ];
}

export function summarizeChoices(choices: readonly GroupChoice[], algebra: Algebra): ReceiverSummary {
  const explained = choices.map((choice) => explain(choice, choices.length === 1));
  const reasons = [...new Set(explained.map(([, reason]) => reason))].map((reason) => {
    const count = explained.filter(([, other]) => other === reason).length;
    if (choices.length === 1) return reason;
    return `in ${count === choices.length ? 'each' : count}, ${reason}`;
  });
  const nature =
    algebra.removed.length > 0
      ? 'The code is expurgated'
      : `The code is ${algebra.linear ? '' : 'not '}linear`;
  const split =
    choices.length === 1
      ? 'is decoded as one group'
      : `splits into ${choices.length} groups of real coordinates`;
  return {
    method: [...new Set(explained.map(([method]) => method))].join(' and '),
    reason: `${nature} and ${split}: ${reasons.join('; ')}.`,
    candidates: choices.reduce((total, { candidates, enumerated, units }) => {
      const searched = enumerated === 0 && units.length === 1 && units[0].points;
      return total + (searched ? 2 ** units[0].bits : candidates);
    }, 0),
  };
}

/** What `--detector ml` does with a scheme on a channel that is constant over a block. */
export function describeReceiver(scheme: Scheme): ReceiverSummary {
  const algebra = schemeAlgebra(scheme);
  const coupling = metricCoupling(algebra);
  return summarizeChoices(
    components(coupling).map((units) => cheapestChoice(units, coupling, algebra)),
    algebra,
  );
}
