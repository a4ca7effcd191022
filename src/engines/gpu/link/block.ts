// The constants, tables and generated algebra of shaders/block.wgsl.
import type { Alphabet } from '../../../analysis/units.js';
import { dataBlocks, transmitters, usesPerBlock } from '../../../plans/channel.js';
import type { LinkPlan } from '../../../plans/link.js';
import { join, list, type Module } from '../assemble.js';
import { mapModule } from '../map.js';
import { shaders } from '../shaders.generated.js';

const MOST_UNROLLED_ROWS = 32;
const MOST_UNROLLED_UNITS = 64;

/** The distinct tables of points, one after another, and where each alphabet's begins. */
export function pointTables(alphabets: readonly Alphabet[]): { points: number[]; offsets: number[] } {
  const known = new Map<string, number>();
  let points: number[] = [];
  const offsets = alphabets.map(({ points: own = [] }) => {
    const key = own.join();
    if (!known.has(key)) {
      known.set(key, points.length);
      points = points.concat(own);
    }
    return known.get(key) ?? 0;
  });
  return { points, offsets };
}

export function blockModule({ transmitter, channel }: LinkPlan): Module {
  const { users, userWords, units, masks, encode, transmit, allowed = [] } = transmitter;
  const { points, offsets } = pointTables(units);
  return join([
    {
      source: shaders.block,
      constants: {
        USERS: users,
        USER_WORDS: userWords,
        WORDS: users * userWords,
        DATA_BLOCKS: dataBlocks(channel),
        VARIABLES: transmitter.variables,
        VALUES: encode.length,
        COLUMN_GAINS: usesPerBlock(channel) * transmitters(channel),
        FEW_ROWS: channel.delay <= MOST_UNROLLED_ROWS,
        ALLOWED_COUNT: allowed.length,
        ALL_UNITS: units.length,
        FEW_UNITS: units.length <= MOST_UNROLLED_UNITS,
        UNIT_BITS: list(units.map(({ bits }) => bits)),
        UNIT_PLACES: list(units.map(({ place }) => place)),
        UNIT_VARIABLES: list(units.map(({ variable }) => variable)),
        UNIT_IS_AXIS: list(units.map((unit) => !unit.points)),
        UNIT_POINTS_AT: list(offsets),
        USED_BITS: list(masks.map(({ used }) => used)),
        TOP_BITS: list(masks.map(({ tops }) => tops)),
        GRAY_BITS: list(masks.map(({ gray }) => gray)),
      },
      tables: { UNIT_POINTS: points, ALLOWED: allowed },
    },
    mapModule({ name: 'encode', map: encode, inputs: ['variables'], output: 'values' }),
    mapModule({ name: 'transmit', map: transmit, inputs: ['values', 'column'], output: 'received' }),
  ]);
}
