// `stbc analyze`: a job without tasks, since a scheme's algebra needs no engine.
import { type Analysis, analyzeScheme } from '../analysis/analyze.js';
import { bitsPerBlock } from '../analysis/scheme.js';
import { analyzeTrellisScheme, distanceWarnings, schemeWarnings } from '../analysis/trellis/analyze.js';
import {
  type AnalyzeRequest,
  type AnalyzeResult,
  analyzeOptions,
  type Expurgation,
} from '../plans/analyze.js';
import { parseOptions } from '../plans/fields.js';
import { readTrellisScheme, type TrellisOptions } from '../plans/trellis-scheme.js';

import type { Command, Context, Header, Job } from './job.js';
import { checkScheme, type PreparedScheme, prepareScheme } from './scheme.js';

function inexactness({ exact, failingPairs }: Analysis): string[] {
  const warnings = [
    !exact.minRank &&
      `There are too many codeword pairs to enumerate, so they were sampled: minRank${exact.minDet ? ' is an upper bound' : ', minDet, diversityProduct and codingGain are upper bounds, and full diversity is not proved'}.`,
    failingPairs !== null &&
      !exact.failingPairs &&
      'failingPairs is a lower bound: it counts only pairs that differ in one group.',
  ];
  return warnings.filter((warning) => warning !== false);
}

function expurgationOf({ scheme, cover }: PreparedScheme): { expurgation?: Expurgation } {
  if (!cover) return {};
  const { removed, fewestPossible, failingPairs } = cover;
  const bits = bitsPerBlock({ ...scheme, expurgated: [] });
  const rate = (scheme.code.symbols / scheme.code.delay) * (bitsPerBlock(scheme) / bits);
  return {
    expurgation: {
      removed,
      fewestPossible,
      codewords: 2 ** bits - removed.length,
      rate,
      failingPairsBefore: failingPairs,
    },
  };
}

export function analyzeTrellis(options: TrellisOptions) {
  const { scheme, resolved } = readTrellisScheme(options);
  const analysis = analyzeTrellisScheme(scheme);
  return { resolved, warnings: [...schemeWarnings(scheme), ...distanceWarnings(analysis)], analysis };
}

type Findings<Result> = Result extends unknown ? Omit<Result, keyof Header | 'kind'> : never;

async function findings(request: AnalyzeRequest, context: Context): Promise<Findings<AnalyzeResult>> {
  const { code, codeName, mod, rotate, transpose, param, ...rest } = request;
  if (request.trellis !== undefined) {
    const { resolved, warnings, analysis } = analyzeTrellis(request);
    return { request: { ...rest, ...resolved }, warnings, ...analysis };
  }
  const prepared = await prepareScheme(request, context);
  const analysis = analyzeScheme(prepared.scheme);
  const warnings = [...prepared.warnings, ...inexactness(analysis)];
  return { request: { ...prepared.resolved, ...rest }, warnings, ...analysis, ...expurgationOf(prepared) };
}

export const analyzeCommand: Command<AnalyzeResult> = {
  kind: 'analyze',
  summary: "Report a code's structure, diversity and coding gain",
  options: analyzeOptions,
  check(options) {
    const request = parseOptions(analyzeOptions, options);
    if (request.trellis === undefined) checkScheme(request);
    else readTrellisScheme(request);
  },
  async prepare(options, context): Promise<Job<AnalyzeResult>> {
    const start = performance.now();
    const found = await findings(parseOptions(analyzeOptions, options), context);
    const seconds = (performance.now() - start) / 1000;
    const { request, warnings } = found;
    return {
      kind: 'analyze',
      request,
      unit: 'blocks',
      warnings,
      tasks: [],
      result: (_, header) => ({
        ...header,
        kind: 'analyze',
        complete: !context.signal?.aborted,
        seconds,
        ...found,
      }),
    };
  },
};
