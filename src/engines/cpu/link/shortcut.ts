// One block whose statistics are drawn directly: shaders/shortcut.wgsl in float64.
import { randomGaussian, randomUniform } from '../../../math/random.js';
import { compileMap } from '../../../math/sparse-map.js';
import { countErrors } from '../../../plans/error-tally.js';
import type { CoherentReceiver, LinkPlan, Shortcut } from '../../../plans/link.js';
import type { Sample } from '../sampling.js';
import { createBlock } from './block.js';
import { createReceiver } from './coherent.js';

export function shortcutSample(plan: LinkPlan, planned: CoherentReceiver, shortcut: Shortcut): Sample {
  const [degrees, owners] = [shortcut.degrees, shortcut.owners].map((values) => Int32Array.from(values));
  const spread = compileMap(shortcut.spread);
  const block = createBlock(plan);
  const receiver = createReceiver(plan, planned, block);
  const { statistics } = receiver;
  const energies = statistics.subarray(owners.length);
  const deviations = new Float64Array(degrees.length);
  const noise = new Float64Array(owners.length + 1);
  const errors = new Float64Array(3);
  return (random, sums) => {
    receiver.begin();
    for (let mode = 0; mode < degrees.length; mode++) {
      for (let first = 0; first < degrees[mode]; first += 8) {
        let product = 1;
        for (let i = Math.min(8, degrees[mode] - first); i > 0; i--) product *= randomUniform(random);
        energies[mode] -= Math.log(product);
      }
      deviations[mode] = plan.noise * Math.sqrt(energies[mode]);
    }
    block.drawSymbols(random);
    block.setVariables(block.sent);
    spread(statistics, 0, block.variables);
    for (let i = 0; i < owners.length; i += 2) randomGaussian(random, noise, i);
    for (let i = 0; i < owners.length; i++) {
      statistics[i] = energies[owners[i]] * statistics[i] + deviations[owners[i]] * noise[i];
    }
    block.addErrors(errors, 0, receiver.differing(), 0);
    if (errors[0] === 0) return;
    countErrors(sums, 0, errors[0], errors[1], 1);
    errors.fill(0);
  };
}
