// Plans interference cancellation, and finds the groups that survive it.
import type { Algebra } from '../analysis/algebra.js';
import type { Coupling } from '../analysis/groups.js';
import type { Statistics } from '../analysis/link-maps.js';
import { type Unit, variablesOf } from '../analysis/units.js';
import { entry, triangle } from '../math/system.js';
import type { ChannelPlan } from './channel.js';
import { gramSampler, liveVariables, projectedCoupling } from './equivalent-channel.js';
import { meanEnergy, type SystemSource } from './group-shapes.js';
import type { Canceller } from './link.js';

interface PlannedCanceller {
  canceller: Omit<Canceller, 'toWeights'>;
  /** Of one user's units, with the others gone. */
  coupling: Coupling;
  /** That user's G and y, as terms in the system that cancellation leaves. */
  source: SystemSource;
}

/** `one` is a single user's algebra; `all` and `statistics` are those of the users together. */
export function planCanceller(
  method: Canceller['method'],
  one: Algebra,
  all: Algebra,
  statistics: Statistics,
  channel: ChannelPlan,
): PlannedCanceller {
  const variables = liveVariables(one.units, statistics);
  const unitOf = (variable: number) => one.units.find((unit) => variablesOf(unit).includes(variable)) as Unit;
  const energies = variables.map((variable) => {
    const unit = unitOf(variable);
    return meanEnergy(unit, variable - unit.variable);
  });
  const others = liveVariables(all.units, statistics).slice(variables.length);
  const ridge = (variable: number) =>
    method === 'cancel-mmse' ? 1 / energies[others.indexOf(variable) % variables.length] : 0;
  const sample = gramSampler(statistics, all);
  const coupling = projectedCoupling(sample, one.units, others, channel.receive, ridge);
  // Successive cancellation also meets every smaller number of interferers.
  for (let count = 0; method === 'sic' && count < others.length; count += variables.length) {
    for (const [unit, linked] of projectedCoupling(
      sample,
      one.units,
      others.slice(0, count),
      channel.receive,
      ridge,
    )) {
      for (const other of linked) coupling.get(unit)?.add(other);
    }
  }
  const place = (variable: number) => others.length + variables.indexOf(variable);
  const source: SystemSource = {
    projection: (variable) =>
      variables.includes(variable) ? [[1, triangle(others.length + variables.length) + place(variable)]] : [],
    gram(first, second) {
      const [a, b] = [first, second].map(unitOf);
      const present =
        variables.includes(first) && variables.includes(second) && (a === b || coupling.get(a)?.has(b));
      return present ? [[1, entry(place(first), place(second))]] : [];
    },
  };
  return { canceller: { method, variables, energies }, coupling, source };
}
