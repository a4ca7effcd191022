// The simulate command: error rates of a block code or a trellis code.
import { parseOptions } from '../plans/fields.js';
import { withResolved } from '../plans/scheme.js';
import { type SimulateResult, simulateOptions } from '../plans/simulate.js';
import { checkCurve, errorRateJob } from './error-rates.js';
import type { Command } from './job.js';
import { linkCurve } from './link-curve.js';
import { checkScheme, prepareScheme } from './scheme.js';
import { trellisCurve } from './trellis-curve.js';

function check(options: unknown): void {
  const request = parseOptions(simulateOptions, options);
  const curve =
    request.trellis === undefined ? linkCurve(checkScheme(request).scheme, request) : trellisCurve(request);
  checkCurve(request, curve.sample);
}

export const simulateCommand: Command<SimulateResult> = {
  kind: 'simulate',
  summary: 'Measure symbol, bit and block error rates against SNR',
  options: simulateOptions,
  check,
  async prepare(options, context) {
    const given = parseOptions(simulateOptions, options);
    if (given.trellis !== undefined) return errorRateJob(trellisCurve(given));
    const { scheme, resolved, warnings } = await prepareScheme(given, context);
    const request = withResolved(given, resolved);
    const link = linkCurve(scheme, request);
    const curve = { ...link, warnings: [...warnings, ...link.warnings] };
    if (!request.theory) return errorRateJob(curve);
    const { theoryFor } = await import('../analysis/theory.js');
    return errorRateJob({
      ...curve,
      theory(snrDb, warn) {
        const ownPower = request.powers?.length === 1 ? request.powers[0] : 0;
        const received = snrDb.map((decibels) => decibels + ownPower);
        const { points, warnings } = theoryFor(scheme, request, received);
        warnings.forEach(warn);
        return points;
      },
    });
  },
};
