// Plans the receiver that a request asks for, or refuses it with the reason.
import { type Algebra, expandTime, stackUsers } from '../analysis/algebra.js';
import {
  cheapestChoice,
  codebookChoice,
  conditionalChoice,
  type GroupChoice,
  groupSize,
  linearChoice,
  sphereChoice,
  summarizeChoices,
} from '../analysis/group-methods.js';
import { type Coupling, components, metricCoupling, symbolGroups } from '../analysis/groups.js';
import { type Statistics, statisticsOf } from '../analysis/link-maps.js';
import { totalBits } from '../analysis/units.js';
import { refuseOption } from '../base/errors.js';
import { checkLimit, LIMITS } from '../base/limits.js';
import { termCount } from '../math/sparse-map.js';
import { planCanceller } from './canceller.js';
import { type ChannelPlan, dataBlocks } from './channel.js';
import { antennasToSeparate, gramSampler, liveVariables } from './equivalent-channel.js';
import { codebookGroup, linearGroup, planShapes, systemMap } from './group-shapes.js';
import { planJoint } from './joint.js';
import type { CoherentReceiver, LinkPlan } from './link.js';
import { planShortcut } from './shortcut.js';
import type { SimulateRequest, SimulateResult } from './simulate.js';

type Detector = SimulateRequest['detector'];
type ReceiverRequest = Pick<SimulateRequest, 'detector' | 'shortcut' | 'sampling'>;

export interface PlannedReceiver {
  receiver: LinkPlan['receiver'];
  summary: SimulateResult['detector'];
  /** A rough count of the multiply-adds in a frame. */
  cost: number;
}

/** One lane's tree may hold up a whole workgroup, so it stays far inside a driver's watchdog. */
const NODE_BUDGET = 8192;
const CANCELLERS: readonly Detector[] = ['cancel', 'cancel-mmse', 'sic'];

function refuse(detector: Detector, cause: string): never {
  refuseOption('detector', `${detector} ${cause}`);
}

function checkSeparable(
  detector: Detector,
  all: Algebra,
  statistics: Statistics,
  channel: ChannelPlan,
): void {
  const variables = liveVariables(all.units, statistics);
  const sample = gramSampler(statistics, all, channel);
  const cancels = CANCELLERS.includes(detector);
  const groups = cancels
    ? [variables]
    : components(metricCoupling(all)).map((units) => liveVariables(units, statistics));
  const needed = Math.max(...groups.map((group) => antennasToSeparate(sample, group, channel.receive)));
  if (needed <= channel.receive) return;
  const what = cancels ? `${channel.amplitudes.length} users` : "this code's symbols";
  const others = cancels ? '--detector ml' : '--detector ml or mmse';
  if (needed > LIMITS.receiveAntennas.most) {
    refuse(
      detector,
      `cannot separate ${what} on this channel, with any number of receive antennas. Use ${others}.`,
    );
  }
  refuse(
    detector,
    `needs ${needed} receive antennas to separate ${what}, but --rx is ${channel.receive}. Use --rx ${needed}, or ${others}.`,
  );
}

function chooseMethods(detector: Detector, algebra: Algebra, coupling: Coupling): GroupChoice[] {
  const { units, linear, removed } = algebra;
  if (detector === 'exhaustive') {
    return [linear && removed.length === 0 ? conditionalChoice(units, []) : codebookChoice(units, algebra)];
  }
  return components(coupling).map((group) => {
    if (detector === 'sphere') return sphereChoice(group);
    if (detector === 'zf' || detector === 'mmse') return linearChoice(group, detector);
    return cheapestChoice(group, coupling, algebra);
  });
}

function checkSizes(choices: readonly GroupChoice[], { linear }: Algebra): void {
  const place = { option: 'detector' };
  for (const { units, enumerated } of choices) {
    const wayOut = linear
      ? 'Use --detector ml.'
      : 'A non-linear code needs them all: use a smaller constellation.';
    checkLimit('hypotheses', 2 ** totalBits(units.slice(0, enumerated)), wayOut, place);
    checkLimit('coordinates', groupSize(units), 'Use a smaller code, fewer users, or no --doppler.', place);
  }
}

function planCoherent(request: ReceiverRequest, one: Algebra, channel: ChannelPlan): PlannedReceiver {
  const { detector } = request;
  const users = channel.amplitudes.length;
  const cancels = CANCELLERS.includes(detector) && users > 1;
  // With pilots the receiver has one estimate for the whole frame, and takes the channel to be constant.
  const stacked = stackUsers(one, users);
  const all = channel.doppler > 0 && channel.pilots === 0 ? expandTime(stacked) : stacked;
  let choices = cancels ? [] : chooseMethods(detector, all, metricCoupling(all));
  checkSizes(choices, one);
  if (cancels)
    checkLimit('coordinates', users * groupSize(one.units), 'Use fewer users.', { option: 'users' });
  const statistics = statisticsOf(all);
  if (cancels || detector === 'zf') checkSeparable(detector, all, statistics, channel);

  const mayDraw = request.shortcut && request.sampling === 'plain' && one.removed.length === 0;
  const drawn = mayDraw ? planShortcut(statistics, all, channel) : undefined;
  const { matched, forms } = drawn ? { matched: [], forms: [] } : statistics;
  const common = {
    kind: 'coherent',
    matched,
    forms,
    shortcut: drawn?.shortcut,
    nodeBudget: NODE_BUDGET,
  } as const;
  let receiver: CoherentReceiver;
  let cost = channel.receive * (termCount(matched) + termCount(forms));
  if (cancels) {
    const { canceller, coupling, source } = planCanceller(
      detector as 'cancel',
      one,
      all,
      statistics,
      channel,
    );
    choices = chooseMethods('ml', one, coupling);
    const { shapes, weights: toWeights } = planShapes(choices, (choice) => linearGroup(choice, source));
    const weights = systemMap(liveVariables(all.units, statistics), statistics);
    receiver = { ...common, shapes, weights, canceller: { ...canceller, toWeights } };
    cost += (users * (users * canceller.variables.length) ** 3) / 2;
  } else {
    const planGroup = (choice: GroupChoice) =>
      choice.method === 'codebook'
        ? codebookGroup(choice, statistics, all)
        : linearGroup(choice, drawn?.source ?? statistics);
    receiver = { ...common, ...planShapes(choices, planGroup) };
  }
  cost +=
    termCount(receiver.weights) +
    (cancels ? users : 1) * choices.reduce((total, choice) => total + choice.cost, 0);
  const { method, reason } = summarizeChoices(choices, one);
  const groups = symbolGroups(choices.map(({ units }) => units)).map((group) =>
    group.map((symbol) => symbol + 1),
  );
  return {
    receiver,
    cost: cost * dataBlocks(channel),
    summary: { method, reason: `${preamble(detector, channel)}${reason}`, groups },
  };
}

function preamble(detector: Detector, { amplitudes, doppler, pilots }: ChannelPlan): string {
  const timing = doppler > 0 && pilots === 0 ? 'The channel changes within a block. ' : '';
  if (amplitudes.length === 1) return timing;
  const treatments: Partial<Record<Detector, string>> = {
    cancel: 'For each user, the others are projected out.',
    'cancel-mmse': 'For each user, the others are suppressed by an MMSE filter.',
    sic: 'Users are decided and subtracted in order of strength, with the rest projected out.',
  };
  return `${timing}${treatments[detector] ?? 'All users are decoded together, as one code.'} `;
}

/** `algebra` is one user's, with its power scaled. */
export function planReceiver(
  request: ReceiverRequest,
  algebra: Algebra,
  channel: ChannelPlan,
): PlannedReceiver {
  const { detector } = request;
  const enumerates = detector === 'ml' || detector === 'exhaustive';
  if (algebra.removed.length > 0 && !enumerates) {
    refuse(detector, 'would decide for codewords that --expurgate removed. Use --detector ml.');
  }
  if (detector === 'joint') return planJoint(algebra, channel);
  if (!algebra.linear && !enumerates) {
    refuse(detector, 'needs a code that is linear over the reals, and this one is not. Use --detector ml.');
  }
  return planCoherent(request, algebra, channel);
}
