// The proposal for ML, which draws one error event for each block: shaders/events.wgsl in float64.
import { aliasTable, drawItem, logSum } from '../../../math/alias.js';
import { randomWord } from '../../../math/random.js';
import { type ErrorEvents, type EventGroup, PAIR_BASE } from '../../../plans/error-events.js';
import type { LinkPlan } from '../../../plans/link.js';
import type { Block } from '../link/block.js';
import type { ProposalTable, Proposer, Tilted } from './tilted.js';

/** Sets the group's bits of `block.sent` and `rival` to one pair of each move, and `tilted.difference` to suit. */
type SetEvent = (group: EventGroup, event: number, draw: (unit: number) => number) => void;

function eventSetter(
  { transmitter, noise }: LinkPlan,
  block: Block,
  tilted: Tilted,
  rival: Int32Array,
): SetEvent {
  const { difference } = tilted;
  return ({ mask, units }, event, draw) => {
    for (let w = 0; w < rival.length; w++) rival[w] = block.sent[w] &= ~mask[w];
    for (const { unit, stride, moves } of units) {
      const { place } = transmitter.units[unit];
      const pairs = moves[Math.floor(event / stride) % moves.length];
      const pair = pairs[draw(unit) % pairs.length];
      block.sent[place >> 5] |= (pair % PAIR_BASE) << place;
      rival[place >> 5] |= (pair / PAIR_BASE) << place;
    }
    block.encode(rival);
    for (let i = 0; i < difference.length; i++) difference[i] = block.values[i];
    block.encode(block.sent);
    for (let i = 0; i < difference.length; i++)
      difference[i] = (difference[i] - block.values[i]) / (2 * noise);
  };
}

/** A table of one part stands for plain sampling. */
const isPlain = (table: ProposalTable): boolean => table.chances.length === 1;

/** Each event is drawn in proportion to its term in the union of Chernoff bounds, whose sum bounds the weights. */
export function eventTable(plan: LinkPlan, events: ErrorEvents, block: Block, tilted: Tilted): ProposalTable {
  const { units, allowed } = plan.transmitter;
  const sendable = allowed && new Set(allowed);
  const rival = block.sent.slice();
  const setEvent = eventSetter(plan, block, tilted, rival);
  const count = events.groups.reduce((total, group) => total + group.events, 0);
  const [logMasses, logTerms] = [0, 1].map(() => new Float64Array(count).fill(-Infinity));
  const first = () => 0;
  for (const group of events.groups) {
    for (let event = 0; event < group.events / (events.mirrored ? 2 : 1); event++) {
      setEvent(group, event, first);
      if (rival.every((word, w) => word === block.sent[w])) continue;
      if (sendable && !(sendable.has(block.sent[0]) && sendable.has(rival[0]))) continue;
      let mass = 1;
      for (const { unit, stride, moves } of group.units) {
        mass *= moves[Math.floor(event / stride) % moves.length].length / (1 << units[unit].bits);
      }
      const at = group.firstEvent + event;
      const mirror = events.mirrored ? group.firstEvent + group.events - 1 - event : at;
      logMasses[at] = logMasses[mirror] = Math.log(sendable ? 1 / sendable.size : mass);
      logTerms[at] = logTerms[mirror] = logMasses[at] + tilted.logBound();
    }
  }
  const logUnit = logSum(logTerms);
  // Weights could then pass 1, and errors are common enough for plain sampling.
  if (logUnit >= 0) return { ...aliasTable(new Float64Array(1)), logUnit: 0, logScales: new Float64Array(1) };
  const table = aliasTable(logTerms);
  const logScales = logMasses.map((logMass, i) =>
    table.chances[i] > 0 ? logMass - Math.log(table.chances[i]) - logUnit : 0,
  );
  return { ...table, logUnit, logScales };
}

export function eventProposer(
  plan: LinkPlan,
  { groups }: ErrorEvents,
  table: ProposalTable,
  block: Block,
  tilted: Tilted,
): Proposer {
  const rival = block.sent.slice();
  const setEvent = eventSetter(plan, block, tilted, rival);
  const draws = new Uint32Array(plan.transmitter.units.length);
  let chosen: EventGroup | undefined;
  return {
    propose(random) {
      const event = drawItem(table, random);
      for (let unit = 0; unit < draws.length; unit++) draws[unit] = randomWord(random);
      chosen = isPlain(table) ? undefined : groups.findLast(({ firstEvent }) => firstEvent <= event);
      if (chosen) setEvent(chosen, event - chosen.firstEvent, (unit) => draws[unit]);
      else tilted.difference.fill(0);
      const logRatio = tilted.drawWhites(random);
      tilted.drawNoises(random, 1);
      const [energy, along] = tilted.projections();
      return table.logScales[event] + logRatio + energy - 2 * along;
    },
    credit(differing) {
      if (!chosen) return 1;
      if (chosen.mask.some((bits, w) => (differing[w] ^ block.sent[w] ^ rival[w]) & bits)) return 0;
      return 1 / groups.filter(({ mask }) => mask.some((bits, w) => differing[w] & bits)).length;
    },
  };
}
