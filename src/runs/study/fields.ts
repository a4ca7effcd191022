// The fields of each command's result and of its points, so that a mistyped one is refused before any work.
import { nearest } from '../../base/text.js';
import type { Kind } from '../commands.js';
import type { StudyRun } from './schema.js';
import { bare } from './source.js';

const HEADER = 'format kind request engine complete seconds warnings';
const SAMPLED = 'label points snrDb blocks stoppedBy';

const FIELDS: Record<Kind, string> = {
  simulate: `ser ber bler fer ebn0Db symbolErrors bitErrors blockErrors frames frameErrors users importance theory
    spectralEfficiency detector diversitySlope ${SAMPLED}`,
  analyze: `rate linear orthogonal groups minRank minDet diversityProduct codingGain failingPairs antennas delay
    symbols bitsPerChannelUse diagonal general daltonClass realGroups receiver rankTolerance failingExamples spectrum
    peakToAverage constellations exact expurgation trellis catastrophic freeDistanceSquared minHammingDistance
    minProductDistance minGramDeterminant diversity`,
  search: 'best gridBest ties tieCount plateaus peaks exhaustive pointsEvaluated grid landscapes',
  compare: 'entries spectralEfficiency leftOut',
  capacity: `capacity outage outages ${SAMPLED}`,
  broadcast: `sumRate userRates timeSharing tx users csitError split ${SAMPLED}`,
};

export const fieldsOf = (kind: Kind): string[] => `${FIELDS[kind]} ${HEADER}`.split(/\s+/);

/** Why none of the runs can have a field, if none can. Only the first step of its path is known beforehand. */
export function fieldProblem(field: string, runs: readonly StudyRun[]): string | undefined {
  const [step] = field.split('.');
  const known = [
    ...new Set(runs.flatMap(({ command, swept }) => [...Object.keys(swept), ...fieldsOf(command)])),
  ];
  if (runs.length === 0 || known.some((name) => bare(name) === bare(step))) return undefined;
  const guess = nearest(step, known);
  const wayOut = guess
    ? `Did you mean "${guess}"?`
    : `Choose among ${known.slice(0, 6).join(', ')} and the other fields of its JSON.`;
  return `a result of ${runs[0].command} has no field "${step}". ${wayOut}`;
}
