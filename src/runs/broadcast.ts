// The rates of zero-forcing beamforming to single-antenna users (Memarzadeh, 2001, chapter 6).
import { InputError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import {
  type BroadcastPlan,
  type BroadcastRequest,
  type BroadcastResult,
  type BroadcastSetting,
  broadcastOptions,
  broadcastSums,
} from '../plans/broadcast.js';
import { channelCost, planChannel } from '../plans/channel.js';
import { listField, parseOptions } from '../plans/fields.js';
import { resolveMeanStop } from '../plans/mean-rates.js';
import { planSampling } from '../plans/sampling.js';
import type { Command, Job, State } from './job.js';
import { meanJob, meanRate, meanTask } from './mean-rates.js';

type Size = Pick<BroadcastSetting, 'tx' | 'users'>;

function resolveRequest(options: unknown) {
  const given = parseOptions(broadcastOptions, options);
  if (given.users && given.load) {
    throw new InputError('--users and --load both set the number of users. Give one.', { option: 'load' });
  }
  return {
    ...given,
    ...(!given.load && { users: given.users ?? [2] }),
    ...(given.region && { split: given.split ?? listField().parse('0:0.05:1') }),
    snr: given.snr ?? listField().parse(given.region ? 10 : '0:2:20'),
    ...resolveMeanStop(given),
  };
}

/** The antennas and users of each system. A sweep leaves out impossible ones, unless a value has no other. */
function systemSizes({ tx, users, load = [] }: BroadcastRequest): { sizes: Size[]; warnings: string[] } {
  const isWhole = (count: number) => Math.abs(count - Math.round(count)) < 0.01 && count > 0.5;
  const warnings: string[] = [];
  const sizes = (users ?? load).flatMap((value) => {
    const fitting = tx.filter((antennas) => (users ? value <= antennas : isWhole(value * antennas)));
    const others = `--tx ${tx.filter((antennas) => !fitting.includes(antennas))}`;
    const cause = users
      ? `Zero-forcing to ${value} users needs at least ${value} transmit antennas`
      : `--load ${value} gives no whole number of users`;
    if (fitting.length === 0) {
      const wayOut = users
        ? `Give --tx ${value} or more, or fewer --users.`
        : 'Give other antennas, or --users.';
      throw new InputError(`${cause}, but there is only ${others}. ${wayOut}`, {
        option: users ? 'users' : 'load',
      });
    }
    if (fitting.length < tx.length) warnings.push(`${cause}, so ${others} is left out there.`);
    return fitting.map((antennas) => ({ tx: antennas, users: users ? value : Math.round(value * antennas) }));
  });
  return { sizes, warnings };
}

function settingsOf(
  { snr = [], csitError, split, region }: BroadcastRequest,
  sizes: Size[],
): BroadcastSetting[] {
  const odd = split && sizes.find(({ users }) => users !== 2);
  if (odd) {
    const option = region ? 'region' : 'split';
    throw new InputError(`--${option} is for two users, but there are ${odd.users}. Give --users 2`, {
      option,
    });
  }
  const shares = split?.map((share) => ({ split: share })) ?? [{}];
  const count = sizes.length * csitError.length * snr.length * shares.length;
  checkLimit('points', count, 'Sweep fewer settings at once.', { option: 'snr' });
  return sizes.flatMap((size) =>
    csitError.flatMap((variance) =>
      snr.flatMap((snrDb) => shares.map((share) => ({ snrDb, ...size, csitError: variance, ...share }))),
    ),
  );
}

function planBroadcast(setting: BroadcastSetting, request: BroadcastRequest): BroadcastPlan {
  const { snrDb, tx, users, csitError, split } = setting;
  const channel = planChannel(
    { rx: users, channel: 'rayleigh', csiError: csitError },
    { transmit: tx, delay: 1 },
  );
  const cost = 2 * channelCost(channel) + 12 * users * users * tx;
  const samples = request.blocks ?? request.maxBlocks ?? 0;
  return {
    kind: 'broadcast',
    sampling: planSampling({ seed: request.seed, snrDb, samples, cost }),
    channel,
    power: 10 ** (snrDb / 10) / (request.dividePower ? tx : 1),
    first: split ?? 1 / users,
    other: split === undefined ? 1 / users : 1 - split,
  };
}

function broadcastJob(options: unknown): Job<BroadcastResult> {
  const request = resolveRequest(options);
  const { sizes, warnings } = systemSizes(request);
  const settings = settingsOf(request, sizes);
  const tasks = settings.map((setting) => {
    const plan = planBroadcast(setting, request);
    return meanTask(
      `${setting.tx}×${setting.users}, ${setting.snrDb} dB`,
      plan,
      broadcastSums(plan),
      request,
    );
  });
  const point = (state: State, task: number) => ({
    ...settings[task],
    sumRate: meanRate(state, 0),
    userRates: Array.from({ length: settings[task].users }, (_, user) => meanRate(state, 2 + user)),
    timeSharing: meanRate(state, 1),
  });
  return meanJob({ kind: 'broadcast', request, warnings }, request.label ?? 'zero-forcing', tasks, point);
}

export const broadcastCommand: Command<BroadcastResult> = {
  kind: 'broadcast',
  summary: 'Rates of zero-forcing beamforming to single-antenna users',
  options: broadcastOptions,
  check: (options) => void broadcastJob(options),
  prepare: async (options) => broadcastJob(options),
};
