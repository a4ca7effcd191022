// Compares a code with its rivals at one spectral efficiency: one simulation for each, run as a single job.
import { isUnbeatable } from '../analysis/ceiling.js';
import { gapDb, snrAtRate } from '../analysis/curves.js';
import { minimumDistances } from '../analysis/distances.js';
import { describeReceiver } from '../analysis/group-methods.js';
import type { Scheme } from '../analysis/scheme.js';
import { attempt, InputError } from '../base/errors.js';
import {
  type CompareEntry,
  type CompareRequest,
  type CompareResult,
  compareOptions,
} from '../plans/compare.js';
import { parseOptions } from '../plans/fields.js';
import { type ResolvedScheme, readScheme, withResolved } from '../plans/scheme.js';
import type { SimulateOptions, SimulateResult } from '../plans/simulate.js';
import type { Command, Context, Header, Job, TaskProgress } from './job.js';
import { chooseLineup, type Entrant, type Lineup } from './rivals.js';
import { runJob } from './run.js';
import { type PreparedScheme, prepareScheme } from './scheme.js';
import { simulateCommand } from './simulate.js';

const DEFAULT_PRECISION = 0.1;
const STEP_DB = 2;
/** A default sweep gives up here, since a code with an error floor never passes the target. */
const FARTHEST_DB = 80;

interface Runner {
  resolved: ResolvedScheme;
  facts: Pick<CompareEntry, 'name' | 'mod' | 'rotation' | 'rate' | 'minRank' | 'codingGain' | 'candidates'>;
  job: Job<SimulateResult>;
  warnings: string[];
}

function linkOptions({
  rx,
  channel,
  rician,
  txCorr,
  rxCorr,
  sampling,
  seed,
}: CompareRequest): SimulateOptions {
  return { rx, channel, rician, txCorr, rxCorr, sampling, seed };
}

function curveOptions(request: CompareRequest): SimulateOptions {
  const { snr, ebn0, blocks, precision, maxBlocks, theory } = request;
  return { ...linkOptions(request), snr, ebn0, blocks, precision, maxBlocks, theory };
}

function readRequest(options: unknown): { request: CompareRequest; lineup: Lineup } {
  const parsed = parseOptions(compareOptions, options);
  const request = parsed.blocks ? parsed : { ...parsed, precision: parsed.precision ?? DEFAULT_PRECISION };
  const lineup = chooseLineup(request);
  const { length } = lineup.entrants;
  if (request.lastSnr && request.lastSnr.length !== length) {
    const cause = `--last-snr needs one value for each of the ${length} codes, but has ${request.lastSnr.length}`;
    throw new InputError(`${cause}. Leave it out, or use --snr.`, { option: 'lastSnr' });
  }
  for (const entrant of lineup.entrants) {
    simulateCommand.check({ ...curveOptions(request), ...readScheme(entrant).resolved });
  }
  return { request, lineup };
}

/** Where no search is possible, the authors' angles are the next best thing, and after them none. */
async function rotateEntrant(entrant: Entrant, context: Context): Promise<PreparedScheme> {
  const plain = readScheme(entrant);
  if (plain.wantsBest) {
    const distances = attempt(() => minimumDistances(plain.scheme));
    if (!(distances instanceof InputError) && isUnbeatable(plain.scheme, distances.minDet)) {
      return prepareScheme({ ...entrant, rotate: plain.scheme.rotation }, context);
    }
  }
  try {
    return await prepareScheme(entrant, context);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const paper = attempt(() => readScheme({ ...entrant, rotate: 'paper' }));
    const { scheme, resolved } = paper instanceof InputError ? plain : paper;
    const outcome = paper instanceof InputError ? 'it is not rotated' : "it has its authors' angles";
    return { scheme, resolved, warnings: [`Its rotations are too many to search, so ${outcome}.`] };
  }
}

/** Steps up the SNR with rough runs, until the BER is below the target or too few errors are left to see. */
async function findLastSnr(
  scheme: ResolvedScheme,
  request: CompareRequest,
  context: Context,
): Promise<number> {
  const { target } = request;
  const measure = async (options: SimulateOptions) =>
    (await runJob(await simulateCommand.prepare({ ...options, ...scheme }, context), context)).points[0];
  const maxBlocks = Math.ceil(Math.min(30 / target, request.blocks ?? request.maxBlocks ?? 1e7));
  for (let snr = STEP_DB; snr < FARTHEST_DB; snr += STEP_DB) {
    const rough = await measure({ ...linkOptions(request), snr, precision: 0.2, maxBlocks });
    if (context.signal?.aborted || rough.ber.high < target || rough.blockErrors < 10) return snr;
    if (rough.ber.low > target) continue;
    // The curve's own point settles a close call, at less cost than a further point would have.
    const exact = await measure({ ...curveOptions(request), theory: false, snr });
    if (context.signal?.aborted || exact.ber.value < target) return snr;
  }
  return FARTHEST_DB;
}

function factsOf(scheme: Scheme): Runner['facts'] {
  const { code, constellations, rotation } = scheme;
  const names = constellations.map(({ name }) => name);
  const distances = attempt(() => minimumDistances(scheme));
  return {
    name: code.name,
    mod: new Set(names).size === 1 ? [names[0]] : names,
    rotation,
    rate: code.symbols / code.delay,
    ...(distances instanceof InputError
      ? {}
      : { minRank: distances.minRank, codingGain: distances.codingGain }),
    candidates: describeReceiver(scheme).candidates,
  };
}

async function prepareRunner(
  entrant: Entrant,
  at: number,
  request: CompareRequest,
  context: Context,
): Promise<Runner> {
  const { scheme, resolved, warnings } = await rotateEntrant(entrant, context);
  const facts = factsOf(scheme);
  const turned = scheme.rotation.some((angle) => angle !== 0);
  const label = `${facts.name}, ${[...new Set(facts.mod)].join(' + ')}${turned ? ', rotated' : ''}`;
  const options = {
    ...curveOptions(request),
    ...resolved,
    label: (at === 0 && request.label) || label.slice(0, 200),
  };
  if (!request.snr && !request.ebn0) {
    options.snr = `0:${STEP_DB}:${request.lastSnr?.[at] ?? (await findLastSnr(resolved, request, context))}`;
  }
  return { resolved, facts, warnings, job: await simulateCommand.prepare(options, context) };
}

/** The request with every choice written in, so that preparing it again searches for nothing. */
function resolveRequest(request: CompareRequest, bits: number, runners: Runner[]): CompareRequest {
  const [{ resolved }, ...rivals] = runners;
  const { lastSnr: _lastSnr, ...kept } = withResolved(request, resolved);
  const lastSnr = runners.map(({ job }) => job.request.snr?.at(-1) ?? 0);
  // Parsing puts the options in the schema's order, whichever were given.
  return parseOptions(compareOptions, {
    ...kept,
    bits,
    rivals: rivals.map(({ facts }) => facts.name),
    rotations: Object.fromEntries(rivals.map(({ facts }) => [facts.name, facts.rotation])),
    ...(request.snr || request.ebn0 ? {} : { lastSnr }),
  });
}

function entriesOf(
  runners: Runner[],
  target: number,
  progress: readonly TaskProgress[],
  header: Header,
): CompareEntry[] {
  const left = [...progress];
  const results = runners.map(({ job }) => job.result(left.splice(0, job.tasks.length), header));
  const curves = results.map(({ points }) =>
    points
      .filter(({ importance }) => importance?.trusted !== false)
      .map(({ snrDb, ber }) => ({ snrDb, ...ber })),
  );
  return results.map(({ label, detector, diversitySlope, points }, at) => {
    const targetSnrDb = snrAtRate(curves[at], target);
    const gap = at > 0 && gapDb(curves[at], curves[0], target);
    const measured = {
      ...(targetSnrDb && { targetSnrDb }),
      ...(gap && { gapDb: gap }),
      ...(diversitySlope && { diversitySlope }),
    };
    return { ...runners[at].facts, label, detector, ...measured, points };
  });
}

async function prepare(options: unknown, context: Context): Promise<Job<CompareResult>> {
  const { request: asked, lineup } = readRequest(options);
  const { bits, entrants, leftOut } = lineup;
  const runners: Runner[] = [];
  for (const [at, entrant] of entrants.entries())
    runners.push(await prepareRunner(entrant, at, asked, context));
  const request = resolveRequest(asked, bits, runners);
  const warnings = runners.flatMap(({ facts, job, warnings: own }) =>
    [...own, ...job.warnings].map((warning) => `${facts.name}: ${warning}`),
  );
  if (context.signal?.aborted) warnings.push('It was interrupted before the angles and sweeps were settled.');
  if (runners.length === 1)
    warnings.push('The catalogue has no rival with these antennas and this rate. Name some with --rivals.');
  return {
    kind: 'compare',
    request,
    unit: 'blocks',
    warnings,
    tasks: runners.flatMap(({ facts, job }) =>
      job.tasks.map((task) => ({ ...task, label: `${facts.name}, ${task.label}` })),
    ),
    result(progress, header) {
      const entries = entriesOf(runners, request.target, progress, header);
      return { ...header, kind: 'compare', request, warnings, spectralEfficiency: bits, entries, leftOut };
    },
  };
}

export const compareCommand: Command<CompareResult> = {
  kind: 'compare',
  summary: "Compare a code with the catalogue's, at the same antennas and spectral efficiency",
  options: compareOptions,
  check: (options) => void readRequest(options),
  prepare,
};
