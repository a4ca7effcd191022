// What a linear code's real equivalent channel can separate, found on seeded draws of the channel.
import type { Algebra } from '../analysis/algebra.js';
import { type Coupling, couplingOf } from '../analysis/groups.js';
import type { Statistics } from '../analysis/link-maps.js';
import { type Unit, variablesOf } from '../analysis/units.js';
import { LIMITS } from '../base/limits.js';
import { createRandom, randomGaussian } from '../math/random.js';
import { compileMap } from '../math/sparse-map.js';
import { eliminate, entry, meanDiagonal, rankOf, systemLength } from '../math/system.js';
import type { ChannelPlan } from './channel.js';
import { systemMap } from './group-shapes.js';

/** An entry of G this small beside its diagonal is zero for every channel. */
const STRUCTURAL_ZERO = 1e-9;

/** Gives G of some variables for a number of receive antennas, on a new draw of the channel. */
type GramSampler = (variables: readonly number[], receive: number) => Float64Array;

/** The gains are generic, but for what costs `channel` rank: having no scatter, or a correlation of ±1. */
export function gramSampler(
  statistics: Statistics,
  { columns }: Algebra,
  channel?: ChannelPlan,
): GramSampler {
  const { transmit = columns, lineOfSight = 0, scatter = 1, txCorr = 0, rxCorr = 0 } = channel ?? {};
  const forms = compileMap(statistics.forms);
  const random = createRandom(1);
  return (variables, receive) => {
    const values = new Float64Array(statistics.encode.length + statistics.forms.length);
    const faded = new Float64Array(2 * columns);
    for (let rx = 0; rx < receive; rx++) {
      for (let i = 0; scatter > 0 && i < faded.length; i++) {
        if (Math.abs(txCorr) === 1 && (i >> 1) % transmit > 0) faded[i] = txCorr * faded[i - 2];
        else if (Math.abs(rxCorr) === 1 && rx > 0) faded[i] *= rxCorr;
        else if (i % 2 === 0) randomGaussian(random, faded, i);
      }
      const gains = faded.map((part, i) => part + (i % 2 === 0 ? lineOfSight : 0));
      forms(values, statistics.encode.length, gains);
    }
    const system = new Float64Array(systemLength(variables.length));
    compileMap(systemMap(variables, statistics))(system, 0, values);
    return system;
  };
}

/** The variables that the matrix depends on. */
export function liveVariables(units: readonly Unit[], statistics: Statistics): number[] {
  return units.flatMap(variablesOf).filter((variable) => statistics.gram(variable, variable).length > 0);
}

/** Whether a linear filter can tell all the variables apart. */
function separable(sample: GramSampler, variables: readonly number[], receive: number): boolean {
  const system = sample(variables, receive);
  const least = STRUCTURAL_ZERO * meanDiagonal(system, variables.length);
  return rankOf(system, variables.length, least) === variables.length;
}

/** Which of one user's units still couple once the other users' variables are projected out. */
export function projectedCoupling(
  sample: GramSampler,
  units: readonly Unit[],
  others: number[],
  receive: number,
  ridge: (variable: number) => number,
): Coupling {
  const variables = [...others, ...units.flatMap(variablesOf)];
  const pairs: number[][] = [];
  for (let draw = 0; draw < 3; draw++) {
    const system = sample(variables, receive);
    const scale = meanDiagonal(system, variables.length);
    for (let k = 0; k < others.length; k++) {
      system[entry(k, k)] += ridge(others[k]) * scale;
      eliminate(system, variables.length, k, STRUCTURAL_ZERO * scale);
    }
    for (let i = others.length; i < variables.length; i++) {
      for (let j = others.length; j < i; j++) {
        if (Math.abs(system[entry(i, j)]) > STRUCTURAL_ZERO * scale) pairs.push([variables[i], variables[j]]);
      }
    }
  }
  return couplingOf(units, pairs);
}

/** The fewest receive antennas, from `least` on, with which a linear filter can tell the variables apart. */
export function antennasToSeparate(sample: GramSampler, variables: readonly number[], least: number): number {
  let receive = least;
  while (receive <= LIMITS.receiveAntennas.most && !separable(sample, variables, receive)) receive++;
  return receive;
}
