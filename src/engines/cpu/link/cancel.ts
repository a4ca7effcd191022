// Interference cancellation: shaders/cancel.wgsl, which explains the methods, in float64.
import { compileMap } from '../../../math/sparse-map.js';
import {
  eliminate,
  entry,
  leastPivot,
  meanDiagonal,
  swapCoordinates,
  systemLength,
  triangle,
} from '../../../math/system.js';
import type { Canceller, LinkPlan } from '../../../plans/link.js';
import type { Block } from './block.js';

/** Writes the decided words. `hint` is a likely decision, which only speeds a search. */
export type Decide = (weights: Float64Array, hint: Int32Array, decided: Int32Array) => void;

export function cancellingDetector(
  plan: LinkPlan,
  canceller: Canceller,
  block: Block,
  decideGroups: Decide,
): Decide {
  const { method, variables, energies } = canceller;
  const { users, userWords } = plan.transmitter;
  const own = variables.length;
  const size = users * own;
  const system = new Float64Array(systemLength(size));
  const weights = new Float64Array(canceller.toWeights.length);
  const weighUser = compileMap(canceller.toWeights);
  const done = new Uint8Array(users);
  const wordsOf = (words: Int32Array, user: number) =>
    words.subarray(user * userWords, (user + 1) * userWords);

  function strongestUser(): number {
    const received = Array.from(done, (gone, user) =>
      gone
        ? -1
        : energies.reduce(
            (total, energy, k) => total + energy * system[entry(user * own + k, user * own + k)],
            0,
          ),
    );
    return received.indexOf(Math.max(...received));
  }

  function subtractUsers(decided: Int32Array): void {
    block.setVariables(decided);
    for (let j = 0; j < size; j++) {
      const user = Math.floor(j / own);
      const x = done[user] * block.variables[(user * block.variables.length) / users + variables[j % own]];
      for (let i = 0; i < size; i++) system[triangle(size) + i] -= system[entry(i, j)] * x;
    }
  }

  function isolate(user: number): void {
    const least = leastPivot(meanDiagonal(system, size));
    for (let k = 0; k < own; k++) swapCoordinates(system, size, user * own + k, size - own + k);
    for (let k = 0; k < size - own; k++) {
      const place = Math.floor(k / own);
      if (done[place === user ? users - 1 : place]) continue;
      if (method === 'cancel-mmse') system[entry(k, k)] += (0.5 * plan.noise ** 2) / energies[k % own];
      eliminate(system, size, k, least);
    }
  }

  return (allUsers, hint, decided) => {
    done.fill(0);
    for (let stage = 0; stage < users; stage++) {
      system.set(allUsers);
      const user = method === 'sic' ? strongestUser() : stage;
      if (method === 'sic') subtractUsers(decided);
      isolate(user);
      weighUser(weights.fill(0), 0, system);
      decideGroups(weights, wordsOf(hint, user), wordsOf(decided, user));
      if (method === 'sic') done[user] = 1;
    }
  };
}
