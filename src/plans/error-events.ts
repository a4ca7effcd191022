// Numbers the ways in which ML can get one group wrong. Importance sampling draws one of them for each block.
import type { Algebra } from '../analysis/algebra.js';
import { type Unit, unitValues, wordCount } from '../analysis/units.js';
import { checkLimit } from '../base/limits.js';

/** A pair is a unit's sent index, plus this times the index that is decided instead. */
export const PAIR_BASE = 4096;

/** In an event, each unit of a group makes one move. The event's number has a digit for each. */
interface MovingUnit {
  /** Its number among the transmitter's units. */
  unit: number;
  /** The place value of its digit. */
  stride: number;
  /** The pairs of each move. In a linear code they are all those with one difference. */
  moves: number[][];
}

export interface EventGroup {
  firstEvent: number;
  events: number;
  units: MovingUnit[];
  /** The group's bits in each of a block's words. */
  mask: number[];
}

export interface ErrorEvents {
  kind: 'events';
  groups: EventGroup[];
  /** Whether a group's events, read backwards, have the opposite differences. */
  mirrored: boolean;
}

function movesOf(unit: Unit, byDifference: boolean): number[][] {
  const values = unitValues(unit);
  const moves = new Map<string, { order: number[]; pairs: number[] }>();
  for (const [sent, from] of values.entries()) {
    for (const [decided, to] of values.entries()) {
      const order = byDifference ? to.map((x, part) => Math.round(1e9 * (x - from[part]))) : [sent, decided];
      const move = moves.get(order.join()) ?? { order, pairs: [] };
      moves.set(order.join(), move);
      move.pairs.push(sent + PAIR_BASE * decided);
    }
  }
  return [...moves.values()]
    .sort((a, b) => a.order[0] - b.order[0] || a.order[1] - b.order[1])
    .map(({ pairs }) => pairs);
}

export function planEvents(algebra: Algebra, unitGroups: readonly Unit[][], modes: number): ErrorEvents {
  const { units, rows, columns } = algebra;
  const mirrored = algebra.linear && algebra.removed.length === 0;
  const wayOut = 'Use a smaller code or constellation, or --sampling plain.';
  const place = { option: 'sampling' };
  const pairs = units.reduce((total, { bits }) => total + 4 ** bits, 0);
  checkLimit('errorEvents', pairs, wayOut, place);
  let firstEvent = 0;
  const groups = unitGroups.map((group): EventGroup => {
    const mask = new Array<number>(wordCount(units)).fill(0);
    let events = 1;
    const moving = group.map((unit) => {
      const moves = movesOf(unit, mirrored);
      mask[unit.place >> 5] += (2 ** unit.bits - 1) * 2 ** (unit.place % 32);
      events *= moves.length;
      return { unit: units.indexOf(unit), stride: events / moves.length, moves };
    });
    firstEvent += events;
    return { firstEvent: firstEvent - events, events, units: moving, mask };
  });
  checkLimit('errorEvents', firstEvent, wayOut, place);
  checkLimit('boundingWork', firstEvent * modes * rows * columns ** 2, wayOut, place);
  return { kind: 'events', groups, mirrored };
}
