// The job behind every error-rate curve: one task for each SNR, with its stop rules.
import { diversitySlope } from '../analysis/curves.js';
import type { Theory } from '../analysis/theory.js';
import { InputError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { COUNTER_SUMS, errorMoments, failedSamples } from '../plans/error-tally.js';
import type { Plan, Tally } from '../plans/plan.js';
import { chunkCount, planSampling, type Sampling } from '../plans/sampling.js';
import type { SimulatePoint, SimulateRequest, SimulateResult } from '../plans/simulate.js';
import {
  plainEstimates,
  plainPrecision,
  type SampleShape,
  weightedEstimates,
  weightedPrecision,
  weightsUnderflow,
} from './error-estimates.js';
import type { Job, State, Task } from './job.js';

export interface ErrorCurve
  extends Pick<SimulateResult, 'label' | 'spectralEfficiency' | 'detector' | 'warnings'> {
  /** Resolved, but for the SNRs and the stop rules, whose defaults are filled in here. */
  request: SimulateRequest;
  sample: SampleShape;
  /** A rough count of the multiply-adds in a sample. It sets the chunk size and the default --max-blocks. */
  cost: number;
  runSamples?: number;
  /** What --precision and --errors watch: the SER and block errors, or the FER and frame errors. */
  watch: 'symbols' | 'frames';
  /** The plan of one point. Its tallies are laid out as in plans/error-tally.ts. */
  plan(sampling: Sampling, snrDb: number): Plan;
  /** Called once, and only for --theory. `warn` takes the reason for anything that is left out. */
  theory?(snrDb: number[], warn: (message: string) => void): Theory[];
}

const DEFAULT_SNR_DB = Array.from({ length: 11 }, (_, i) => 2 * i);
const DEFAULT_PRECISION = 0.05;
/** The default cap is about this many multiply-adds a point: some seconds on a software adapter. */
const POINT_COST = 1e11;

/** Refuses sweeps and samples that no curve can have. */
export function checkCurve(request: SimulateRequest, sample: SampleShape): void {
  if (request.snr && request.ebn0) {
    throw new InputError('--snr and --ebn0 both give the axis. Choose one.', { option: 'ebn0' });
  }
  // A chunk has at least 64 samples, and its counts must stay exact in f32.
  checkLimit('frameBits', sample.bits * sample.users, 'Shorten --frame.', { option: 'frame' });
}

function defaultMaxBlocks({ cost, sample }: ErrorCurve): number {
  const blocks = Math.min(1e8, Math.max(1e4, (POINT_COST / cost) * sample.blocks));
  return Number(blocks.toPrecision(1));
}

function withDefaults(curve: ErrorCurve): SimulateRequest {
  const { precision, errors, maxBlocks, ...rest } = curve.request;
  const request = rest.ebn0 ? rest : { ...rest, snr: rest.snr ?? DEFAULT_SNR_DB };
  if (request.blocks !== undefined) return request;
  return {
    ...request,
    ...(errors === undefined ? { precision: DEFAULT_PRECISION } : { errors }),
    ...(precision === undefined ? {} : { precision }),
    maxBlocks: maxBlocks ?? defaultMaxBlocks(curve),
  };
}

function stopWarnings({ request, sample }: ErrorCurve): string[] {
  const { blocks, precision, errors, maxBlocks } = request;
  const warnings: string[] = [];
  if (blocks !== undefined && (precision ?? errors ?? maxBlocks) !== undefined) {
    warnings.push('--blocks runs exactly that many, so the other stop rules are not used.');
  }
  if (blocks !== undefined && blocks % sample.blocks !== 0) {
    warnings.push(`--blocks is rounded up to whole frames of ${sample.blocks} data blocks.`);
  }
  return warnings;
}

function pointTask(curve: ErrorCurve, request: SimulateRequest, snrDb: number, label: string): Task {
  const { sample, cost, runSamples, watch } = curve;
  const { blocks, maxBlocks = 0, precision = 0, errors = Infinity, seed } = request;
  const samples = blocks
    ? Math.ceil(blocks / sample.blocks)
    : Math.max(1, Math.floor(maxBlocks / sample.blocks));
  const weighted = request.sampling === 'importance';
  const sampling = planSampling({ seed, snrDb, samples, cost, runSamples, weighted });
  const sums = COUNTER_SUMS * (weighted ? 2 : sample.users > 1 ? 1 + sample.users : 1);

  const fold = (state: State, tally: Tally): State => {
    for (let i = 0; i <= sums; i++) state[i] += tally[i];
    if (weighted) state[sums + 1] = Math.max(state[sums + 1], tally[sums + 1]);
    return state;
  };
  const errorsSeen = (state: State): number =>
    (watch === 'frames' ? failedSamples(state, 0) : errorMoments(state, 0, 'blocks')).sum;
  const reached = (state: State): number => {
    if (weighted) return weightedPrecision(state);
    if (watch === 'frames') return plainPrecision(failedSamples(state, 0), 1);
    return plainPrecision(errorMoments(state, 0, 'symbols'), sample.symbols * sample.users);
  };
  const task: Task = {
    label,
    plan: curve.plan(sampling, snrDb),
    chunks: chunkCount(sampling),
    end: blocks ? 'blocks' : 'max-blocks',
    partialLast: samples % sampling.chunkSamples !== 0,
    start: new Array(1 + sums + Number(weighted)).fill(0),
    fold,
    combine: (first, second) => fold([...first], second),
    work: (state) => state[0] * sample.blocks,
  };
  if (blocks) return task;
  return {
    ...task,
    stop(state) {
      if (weighted && weightsUnderflow(state)) return 'underflow';
      if (reached(state) <= precision) return 'precision';
      return errorsSeen(state) >= errors && Number.isFinite(reached(state)) ? 'errors' : undefined;
    },
    share: (state) => Math.max((precision / reached(state)) ** 2 || 0, errorsSeen(state) / errors),
  };
}

export function errorRateJob(curve: ErrorCurve): Job<SimulateResult> {
  const { label, spectralEfficiency, detector, sample } = curve;
  checkCurve(curve.request, sample);
  const request = withDefaults(curve);
  const warnings = [...curve.warnings, ...stopWarnings(curve)];
  const offsetDb = 10 * Math.log10(spectralEfficiency);
  const axis = (request.ebn0 ?? request.snr ?? []).map((db) =>
    request.ebn0 ? { snrDb: db + offsetDb, ebn0Db: db } : { snrDb: db, ebn0Db: db - offsetDb },
  );
  const tasks = axis.map(({ snrDb, ebn0Db }) =>
    pointTask(curve, request, snrDb, request.ebn0 ? `Eb/N0 ${ebn0Db} dB` : `${snrDb} dB`),
  );
  const snrs = axis.map(({ snrDb }) => snrDb);
  const theory = request.theory ? curve.theory?.(snrs, (message) => warnings.push(message)) : undefined;

  return {
    kind: 'simulate',
    request,
    unit: 'blocks',
    warnings,
    tasks,
    result(progress, header) {
      const points = progress.flatMap(
        ({ chunks, state, seconds, stoppedBy = 'interrupted' }, i): SimulatePoint[] => {
          if (chunks === 0) return [];
          const measured = (request.sampling === 'importance' ? weightedEstimates : plainEstimates)(
            state,
            sample,
          );
          return [{ ...axis[i], ...measured, ...(theory && { theory: theory[i] }), stoppedBy, seconds }];
        },
      );
      const slope = diversitySlope(
        points
          .filter(({ importance }) => importance?.trusted ?? true)
          .map(({ snrDb, ser }) => ({ snrDb, ...ser })),
      );
      const summary = { label, spectralEfficiency, detector, ...(slope && { diversitySlope: slope }) };
      return { ...header, kind: 'simulate', request, warnings, ...summary, points };
    },
  };
}
