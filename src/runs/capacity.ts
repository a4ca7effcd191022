// The ergodic capacity and the outage probability of a channel, or of a linear code's equivalent channel.
import { flagName, InputError, refuseOption } from '../base/errors.js';
import { isLinear } from '../codes/code.js';
import { proportionEstimate } from '../math/statistics.js';
import {
  CAPACITY_SUMS,
  type CapacityPlan,
  type CapacityRequest,
  type CapacityResult,
  capacityOptions,
  equivalentCost,
  planEquivalent,
  planOpenChannel,
} from '../plans/capacity.js';
import { channelCost, planChannel } from '../plans/channel.js';
import { parseOptions } from '../plans/fields.js';
import { resolveMeanStop } from '../plans/mean-rates.js';
import { planSampling } from '../plans/sampling.js';
import { readCode, withResolved } from '../plans/scheme.js';
import type { Command, Job, State } from './job.js';
import { meanJob, meanRate, meanTask } from './mean-rates.js';

/** This many outages give their probability to ±5%. */
const DEFAULT_OUTAGES = 1600;
/** Past this, a singular value that is only rounding error begins to carry information. */
const F32_SNR_DB = 100;

const outagesIn = (state: State): number => state[CAPACITY_SUMS];

function readTransmitter(request: CapacityRequest) {
  const { tx, rx } = request;
  if (request.code === undefined) {
    const stray = (['transpose', 'param', 'codeName'] as const).find((name) => request[name] !== undefined);
    if (tx !== undefined && !stray) {
      return { transmit: tx, name: `${tx}×${rx} channel`, resolved: {}, equivalent: planOpenChannel(tx, rx) };
    }
    const problem = stray ? `${flagName(stray)} needs a code` : 'There is nothing to send from';
    throw new InputError(`${problem}. Give --tx 4 for a channel, or --code alamouti for a code.`, {
      option: stray ?? 'tx',
    });
  }
  const { code, resolved } = readCode(request);
  if (tx !== undefined && tx !== code.antennas) {
    const message = `--tx is ${tx}, but ${code.name} has ${code.antennas} antennas. Leave --tx out.`;
    throw new InputError(message, { option: 'tx' });
  }
  if (!isLinear(code)) {
    const cause = `${code.name} is not linear in its symbols, so it has no equivalent channel`;
    throw new InputError(`${cause}. --tx ${code.antennas} gives the capacity that bounds it.`, {
      option: 'code',
    });
  }
  const name = `${code.name}, ${code.antennas}×${rx}`;
  return { transmit: code.antennas, name, resolved, equivalent: planEquivalent(code, rx) };
}

function capacityJob(options: unknown): Job<CapacityResult> {
  const given = parseOptions(capacityOptions, options);
  const { rate, seed } = given;
  if (rate === undefined && given.errors !== undefined) {
    refuseOption('errors', 'counts outages, which need a rate. Add one, as in --rate 2');
  }
  const { transmit, name, resolved, equivalent } = readTransmitter(given);
  const stop = resolveMeanStop(given);
  const errors = rate === undefined || stop.blocks ? undefined : (given.errors ?? DEFAULT_OUTAGES);
  const request = { ...withResolved(given, resolved), ...stop, ...(errors && { errors }) };
  const channel = planChannel(request, { transmit, delay: 1 });
  const cost = channelCost(channel) + equivalentCost(equivalent);
  const tasks = request.snr.map((snrDb) => {
    const sampling = planSampling({ seed, snrDb, samples: stop.blocks ?? stop.maxBlocks ?? 0, cost });
    const snr = 10 ** (snrDb / 10);
    const plan: CapacityPlan = { kind: 'capacity', sampling, channel, snr, rate: rate ?? 0, equivalent };
    return meanTask(`${snrDb} dB`, plan, CAPACITY_SUMS, stop, (state) =>
      errors ? outagesIn(state) / errors : 1,
    );
  });
  const point = (state: State, task: number) => ({
    snrDb: request.snr[task],
    capacity: meanRate(state, 0),
    ...(rate && { outages: outagesIn(state), outage: proportionEstimate(outagesIn(state), state[0]) }),
  });
  const warnings = request.snr.some((snrDb) => snrDb > F32_SNR_DB)
    ? [
        `Above ${F32_SNR_DB} dB, WebGPU's f32 rounding overstates a channel that lacks full rank. --engine cpu does not.`,
      ]
    : [];
  return meanJob({ kind: 'capacity', request, warnings }, request.label ?? name, tasks, point);
}

export const capacityCommand: Command<CapacityResult> = {
  kind: 'capacity',
  summary: "Ergodic capacity and outage probability of a channel, or of a code's equivalent channel",
  options: capacityOptions,
  check: (options) => void capacityJob(options),
  prepare: async (options) => capacityJob(options),
};
