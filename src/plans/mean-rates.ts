// When to stop averaging a rate over channel draws. Capacity and broadcast share these rules.
import { flagName, InputError } from '../base/errors.js';
import { samplingOptions } from './options.js';

const DEFAULT_PRECISION = 0.002;
const DEFAULT_MAX_BLOCKS = 4e6;
/** The most channels drawn for a goal that the user has set. */
const ASKED_MAX_BLOCKS = 1e9;

export const meanSamplingOptions = {
  ...samplingOptions,
  blocks: samplingOptions.blocks.describe('Draw exactly this many channels at each point'),
  precision: samplingOptions.precision.describe(
    `Stop at this relative half-width of the mean rate (default: ${DEFAULT_PRECISION})`,
  ),
  maxBlocks: samplingOptions.maxBlocks.describe(
    'Give up a point after this many channels (default: 4e6, or 1e9 for a goal of your own)',
  ),
};

export interface MeanStop {
  blocks?: number;
  precision?: number;
  errors?: number;
  maxBlocks?: number;
}

/** The stop options with their defaults filled in. */
export function resolveMeanStop(request: MeanStop): MeanStop {
  const { blocks, precision, errors, maxBlocks } = request;
  if (blocks === undefined) {
    const most = (precision ?? errors) === undefined ? DEFAULT_MAX_BLOCKS : ASKED_MAX_BLOCKS;
    return { precision: precision ?? DEFAULT_PRECISION, maxBlocks: maxBlocks ?? most };
  }
  const option = (['precision', 'errors', 'maxBlocks'] as const).find((name) => request[name] !== undefined);
  if (!option) return { blocks };
  const message = `--blocks fixes the number of channels, so ${flagName(option)} has no say. Give one of them.`;
  throw new InputError(message, { option });
}
