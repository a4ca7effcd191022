// Runs the product and its peers in turn on the same work, and checks that they count the same errors.
import { settings } from './settings.mjs';
import { figure, printTable, summarize, verdict, withSpread } from './table.mjs';

/**
 * @typedef {object} Sample One timed run.
 * @property {number} rate Units of work a second on all cores together, without start-up or compiling.
 * @property {number} [trials] Independent trials, such as blocks or frames.
 * @property {number} [errors] How many of the trials failed.
 * @property {number} [value] An exact answer, such as a search's best score.
 *
 * @typedef {object} Contender
 * @property {string} name
 * @property {() => unknown} [prepare] Installs or compiles a peer. If it throws, the peer is missing.
 * @property {(seconds: number, seed: number) => Promise<Sample>} run
 * @property {number} [target] For a peer: how many times its rate the product should reach.
 */

/** Chance alone puts two error rates this many standard errors apart once in 150,000 times. */
const MOST_SIGMAS = 4.5;
const VALUE_TOLERANCE = 1e-5;

const total = (samples, field) => samples.reduce((sum, sample) => sum + (sample[field] ?? 0), 0);

/** Runs the contenders in turn, round after round, so that a drift in the machine's speed hits all alike. */
export async function measure(contenders, { seconds = settings.seconds, rounds = settings.rounds } = {}) {
  const samples = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) {
      samples[index].push(await contender.run(seconds, 1 + round * contenders.length + index));
    }
  }
  return samples.map((own) => ({
    ...summarize(own.map(({ rate }) => rate)),
    trials: total(own, 'trials'),
    errors: total(own, 'errors'),
    value: own[0].value,
  }));
}

/** Compares exact answers, or error rates by the two-proportion z-test. */
export function agreement(a, b) {
  if (a.value !== undefined && b.value !== undefined) {
    const agrees = Math.abs(a.value - b.value) <= VALUE_TOLERANCE * Math.abs(a.value);
    return { agrees, note: agrees ? 'same' : 'DISAGREES' };
  }
  if (!a.trials || !b.trials) return { agrees: true, note: 'not checked' };
  const pooled = (a.errors + b.errors) / (a.trials + b.trials);
  const deviation = Math.sqrt(pooled * (1 - pooled) * (1 / a.trials + 1 / b.trials));
  const sigmas = Math.abs(a.errors / a.trials - b.errors / b.trials) / deviation || 0;
  const agrees = sigmas <= MOST_SIGMAS;
  return { agrees, note: `${agrees ? 'agrees' : 'DISAGREES'} (${sigmas.toFixed(1)}σ)` };
}

const answer = ({ value, errors, trials }) =>
  value?.toPrecision(6) ?? (trials ? (errors / trials).toExponential(3) : '');

async function whyMissing(peer) {
  try {
    await peer.prepare?.();
    return undefined;
  } catch (error) {
    return error.message.split('\n')[0];
  }
}

/**
 * Prints one table. A peer that disagrees with the product fails the run; a missed target does not.
 * @param {{title: string, unit?: string, checked?: string, product: Contender, peers: Contender[]}} work
 */
export async function compare({ title, unit = 'blocks', checked = 'BLER', product, peers, ...timing }) {
  const present = [];
  const missing = [];
  for (const peer of peers) {
    const reason = await whyMissing(peer);
    if (reason) missing.push([peer.name, `missing: ${reason}`]);
    else present.push(peer);
  }
  const [own, ...others] = await measure([product, ...present], timing);
  const rows = present.map(({ name, target }, index) => {
    const other = others[index];
    const ratio = own.median / other.median;
    const { agrees, note } = agreement(own, other);
    if (!agrees) process.exitCode = 1;
    const aim = target ? `${target}×, ${verdict(ratio >= target)}` : '';
    return [name, withSpread(other), `${figure(ratio)}×`, aim, answer(other), note];
  });
  printTable(
    title,
    ['Program', `${unit}/s`, 'Ratio', 'Target', checked, 'Check'],
    [[product.name, withSpread(own), '', '', answer(own)], ...rows, ...missing],
  );
  return [own, ...others];
}
