// Holds the engines to a plain receiver's decisions on the very same blocks. An engine returns only tallies, so
// chunks are made as small as they can be, and each one's sums and sums of squares must match exactly.
import { expect } from 'vitest';
import { errorMoments, failedSamples } from '../../src/plans/error-tally.js';
import { LANES } from '../../src/plans/sampling.js';
import { prepareScheme } from '../../src/runs/scheme.js';
import { ENGINES } from '../support/engines.js';
import { plainReceiver } from './plain-receivers.js';
import { prepare } from './support.js';
import { codebookOf, linkOf } from './transmission.js';

/** From about 40 dB a plan has a second, guarded kernel. Compiling is most of a case's cost, so few go that far. */
export const TO_50_DB = [-20, 5, 18, 35, 50];
const TO_30_DB = [-20, 5, 18, 30];

const COUNTED = ['symbols', 'bits', 'blocks'] as const;
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The symbol, bit and block errors of a decision. */
function errorsOf({ constellations }, sent, decided): number[] {
  const flips = constellations.map(
    ({ labels }, k) => (labels[sent[k]] ^ labels[decided[k]]).toString(2).replaceAll('0', '').length,
  );
  const symbols = flips.filter((count) => count > 0).length;
  return [symbols, sum(flips), Math.min(1, symbols)];
}

/** A tally as a list: for all users and then for each, the sums, the sums of squares and the failed samples. */
function listed(tally, users: number): number[] {
  return Array.from({ length: users > 1 ? 1 + users : 1 }, (_, counter) => {
    const moments = COUNTED.map((counted) => errorMoments(tally, counter, counted));
    return [
      ...moments.map((m) => m.sum),
      ...moments.map((m) => m.squares),
      failedSamples(tally, counter).sum,
    ];
  }).flat();
}

/** One frame's share of that list, with every tie broken the way that `pick` chooses. */
function frameSums(link, frame, decisions, pick): number[] {
  const each = Array.from({ length: link.users }, (_, user) => {
    const blocks = frame.map(({ sent }, b) =>
      decisions[b][user].map((word) => errorsOf(link.scheme, link.words[sent[user]], word)),
    );
    return COUNTED.map((_, i) => sum(blocks.map((tied) => pick(...tied.map((errors) => errors[i])))));
  });
  const all = COUNTED.map((_, i) => sum(each.map((errors) => errors[i])));
  return [all, ...(link.users > 1 ? each : [])].flatMap((errors) => [
    ...errors,
    ...errors.map((count) => count ** 2),
    errors[2] > 0 ? 1 : 0,
  ]);
}

/** The least and the greatest sums that a chunk may have. They differ only where it holds a tie. */
function chunkBounds(link, receive, chunk: number) {
  const frames = [...link.frames(chunk * LANES, LANES)].map((frame) => [frame, receive(frame)]);
  const [low, high] = [Math.min, Math.max].map((pick) =>
    frames
      .map(([frame, decisions]) => frameSums(link, frame, decisions, pick))
      .reduce((total, sums) => total.map((value, i) => value + sums[i])),
  );
  const tied = frames.filter(([, decisions]) => decisions.flat().some((words) => words.length > 1)).length;
  return { low, high, tied };
}

/**
 * Compares `chunks` chunks from `first` on, at each SNR and on both engines, and returns the receiver's summary.
 * The comparison would say little if nothing went wrong or ties were common, so both are checked, unless
 * `ties` says that codewords coincide.
 */
export async function expectPlainDecisions(open, options, { chunks = 2, first = 0, ties = false } = {}) {
  const job = await prepare({ snr: TO_30_DB, ...options, shortcut: false, blocks: 1e14 });
  const { scheme } = await prepareScheme(options, { engine: undefined });
  const codebook = codebookOf(scheme);
  const seen = { errors: 0, ties: 0 };
  for (const [i, task] of job.tasks.entries()) {
    const snrDb = job.request.snr[i];
    const plan = { ...task.plan, sampling: { ...task.plan.sampling, chunkSamples: LANES } };
    const link = linkOf(scheme, codebook, plan, options, snrDb);
    const receive = plainReceiver(link, options.detector);
    const bounds = Array.from({ length: chunks }, (_, chunk) => chunkBounds(link, receive, first + chunk));
    seen.errors += sum(bounds.map(({ high }) => high[0]));
    seen.ties += sum(bounds.map(({ tied }) => tied));
    for (const engine of ENGINES) {
      const tallies = await (await open(engine)).run(plan, { first, count: chunks });
      for (const [chunk, { low, high }] of bounds.entries()) {
        const sums = listed(tallies[chunk], link.users);
        const allowed = sums.map((value, at) => Math.min(high[at], Math.max(low[at], value)));
        expect(sums, `${engine} engine, ${snrDb} dB, chunk ${first + chunk}`).toEqual(allowed);
      }
    }
  }
  expect(seen.errors).toBeGreaterThan(0);
  if (!ties) expect(seen.ties).toBeLessThan(0.01 * LANES * chunks * job.tasks.length);
  return job.result([], {}).detector;
}
