// `stbc analyze --trellis`.
import {
  analyzeTrellisScheme,
  distanceWarnings,
  schemeWarnings,
  type TrellisAnalysis,
} from '../analysis/trellis.js';
import { readTrellisScheme, type TrellisOptions } from '../plans/trellis-link.js';

/** `resolved` replaces the options' trellis, code, constellation and rotation in the result's request. */
export function analyzeTrellis(options: TrellisOptions): {
  resolved: TrellisOptions;
  warnings: string[];
  analysis: TrellisAnalysis;
} {
  const { scheme, resolved } = readTrellisScheme(options);
  const analysis = analyzeTrellisScheme(scheme);
  return { resolved, warnings: [...schemeWarnings(scheme), ...distanceWarnings(analysis)], analysis };
}
