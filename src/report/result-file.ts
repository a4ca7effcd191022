// Reads a result file. The fields that views rely on are checked, and all others are kept as they are.
import * as z from 'zod';
import { InputError } from '../base/errors.js';
import { checkLimit, LIMITS } from '../base/limits.js';
import { FORMAT } from '../plans/result.js';
import type { Kind, Result } from '../runs/commands.js';
import { plainText } from './format.js';

const amount = z.number().nonnegative();
const decibels = z.number().min(-1000).max(1000);
const label = z.string().max(10 * LIMITS.label.most);
const estimateOf = (number: z.ZodNumber) =>
  z
    .object({ value: number, low: number, high: number })
    .refine(({ low, high }) => low <= high, 'its low is above its high');
const estimate = estimateOf(z.number().min(-1e15).max(1e15));
/** A weighted estimate of a probability can pass 1. */
const rate = estimateOf(amount.max(1e15));
const ending = { stoppedBy: z.string(), seconds: amount };

const header = z.object({
  request: z.object({}),
  engine: z.object({ name: z.enum(['gpu', 'cpu', 'queue']), adapter: z.string() }),
  complete: z.boolean(),
  seconds: amount,
  warnings: z.array(z.string()),
});

const errorRates = z.object({
  symbolErrors: amount,
  bitErrors: amount,
  blockErrors: amount,
  ser: rate,
  ber: rate,
  bler: rate,
});
const theoryRates = z.object({ ser: amount, ber: amount, bler: amount }).partial();
const simulatePoint = errorRates.extend({
  snrDb: decibels,
  ebn0Db: decibels,
  blocks: amount,
  frames: amount.optional(),
  frameErrors: amount.optional(),
  fer: rate.optional(),
  users: z.array(errorRates).optional(),
  importance: z
    .object({ effectiveSamples: amount, largestShare: amount, saving: amount, trusted: z.boolean() })
    .optional(),
  theory: z
    .object({ exact: theoryRates, ideal: theoryRates, unionBound: theoryRates, outage: amount })
    .partial()
    .optional(),
  ...ending,
});
const errorCurve = z.object({
  label,
  detector: z.object({ method: z.string(), reason: z.string() }),
  diversitySlope: estimate.optional(),
  points: z.array(simulatePoint).max(LIMITS.points.most),
});
const compareEntry = errorCurve.extend({
  name: label,
  mod: z.array(z.string()),
  rotation: z.array(z.number()),
  rate: amount,
  minRank: amount.optional(),
  codingGain: amount.optional(),
  candidates: amount,
  targetSnrDb: estimate.optional(),
  gapDb: estimate.optional(),
});

const sampled = { snrDb: decibels, blocks: amount, ...ending };
const capacityPoint = z.object({ ...sampled, capacity: estimate, outage: rate.optional() });
const broadcastPoint = z.object({
  ...sampled,
  tx: amount,
  users: amount,
  csitError: amount,
  sumRate: estimate,
  userRates: z.array(estimate),
  timeSharing: estimate,
});

const numbers = z.array(z.number());
const objects = z.array(z.object({}));
const distances = { minDet: amount, diversityProduct: amount, codingGain: amount };
const planes = z.array(z.array(z.object({ re: z.number(), im: z.number() })));
const blockAnalysis = z.object({
  ...distances,
  rate: amount,
  bitsPerChannelUse: amount,
  general: z.object({}),
  groups: z.array(numbers),
  realGroups: z.array(z.array(z.string())),
  receiver: z.object({}),
  failingPairs: amount.nullable(),
  failingExamples: z.array(z.object({ first: numbers, second: numbers })),
  spectrum: z.array(z.object({ det: amount, pairs: amount })),
  peakToAverage: z.array(z.unknown()),
  constellations: z.object({ base: planes, transmitted: planes }),
  exact: z.object({}),
});
const trellisAnalysis = z.object({ trellis: z.object({}) });

const searchAxis = z.object({ symbols: numbers, start: z.number(), step: z.number(), count: amount });
const searchPoint = z.object({ rotation: numbers, ...distances });
const search = z.object({
  request: z.object({ objective: z.string() }),
  best: searchPoint,
  ties: z.array(searchPoint),
  tieCount: amount,
  plateaus: z.array(z.object({ axis: searchAxis })),
  peaks: z.array(searchPoint),
  pointsEvaluated: amount,
  grid: z.object({ points: amount, parts: z.array(z.array(searchAxis)), symmetries: objects }),
  landscapes: z.array(z.object({ axes: z.array(searchAxis), values: z.array(z.unknown()) })),
});

const BODIES: Record<Kind, z.ZodType> = {
  simulate: errorCurve.extend({ spectralEfficiency: amount }),
  analyze: blockAnalysis,
  search,
  compare: z.object({
    request: z.object({ target: amount.positive() }),
    spectralEfficiency: amount,
    entries: z.array(compareEntry).min(1),
    leftOut: z.array(z.object({ name: label, reason: z.string() })),
  }),
  capacity: z.object({ label, points: z.array(capacityPoint) }),
  broadcast: z.object({ label, points: z.array(broadcastPoint) }),
};

const WAY_OUT = 'Give a JSON file that stbc wrote with --out or --json.';
const brief = (value: unknown): string =>
  typeof value === 'object' && value !== null
    ? 'an object or a list'
    : plainText(JSON.stringify(value).slice(0, 60));

function parseJson(text: string): unknown {
  const bare = text.trim();
  if (bare === '') throw new InputError(`The result is empty. ${WAY_OUT}`);
  try {
    return JSON.parse(bare);
  } catch (error) {
    if (!bare.startsWith('{'))
      throw new InputError(`This is not JSON: it starts with ${brief(bare.slice(0, 20))}. ${WAY_OUT}`);
    throw new InputError(
      `The JSON is damaged or cut short (${plainText((error as Error).message)}). ${WAY_OUT}`,
    );
  }
}

function check(schema: z.ZodType, data: unknown, kind: string): void {
  const issue = schema.safeParse(data, { reportInput: true }).error?.issues[0];
  if (!issue) return;
  const place = z.core.toDotPath(issue.path);
  const fault = issue.input === undefined ? 'is missing' : `is ${brief(issue.input)} (${issue.message})`;
  throw new InputError(`This ${kind} result is damaged: ${place} ${fault}. Run its request again.`);
}

export function readResult(text: string): Result {
  if (typeof text !== 'string') throw new InputError("readResult takes a file's text, as a string.");
  checkLimit('resultBytes', text.length, 'Check that it is the file you meant.');
  const data = parseJson(text);
  const { format, kind } = Object(data) as Record<string, unknown>;
  if (format === undefined) throw new InputError(`This is not a result: it has no "format". ${WAY_OUT}`);
  if (format !== FORMAT) {
    const newer = typeof format === 'string' && /^stbc-lab\/\d+$/.test(format);
    const wayOut = newer ? 'Use the version of stbc-lab that wrote it.' : WAY_OUT;
    throw new InputError(`The format is ${brief(format)}, but this version reads "${FORMAT}". ${wayOut}`);
  }
  if (typeof kind !== 'string' || !Object.hasOwn(BODIES, kind)) {
    const given = kind === undefined ? 'missing' : brief(kind);
    throw new InputError(
      `The kind is ${given}, but a result is one of ${Object.keys(BODIES).join(', ')}. ${WAY_OUT}`,
    );
  }
  check(header, data, kind);
  const ofTrellis = kind === 'analyze' && Object.hasOwn(data as object, 'trellis');
  check(ofTrellis ? trellisAnalysis : BODIES[kind as Kind], data, kind);
  return data as Result;
}
