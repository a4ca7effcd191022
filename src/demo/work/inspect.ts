// Reads a curve's code and scheme, and works out what the page shows beside them.
import { minimumDistances, scanGroups } from '../../analysis/distances.js';
import { findGroups } from '../../analysis/groups.js';
import type { Scheme } from '../../analysis/scheme.js';
import { transmittedSignal } from '../../analysis/signal.js';
import { codeMathml } from '../../codes/mathml.js';
import { type Complex, multiply, phasor } from '../../math/complex.js';
import { parseOptions } from '../../plans/fields.js';
import { type SchemeOptions, schemeOptions } from '../../plans/options.js';
import { readCode } from '../../plans/scheme.js';
import { simulateOptions } from '../../plans/simulate.js';
import { prepareScheme } from '../../runs/scheme.js';
import { pick, type Settings, toOptions, workKey } from '../model/setup.js';
import { sharedEngine } from './engine.js';
import { codeFacts, distanceFacts, type Fact, groupsFact, showDistance, trellisFacts } from './facts.js';
import { type Failure, type Line, toFailure } from './messages.js';

/** It holds whatever could be worked out before `failure`. */
export interface Inspection {
  /** The `workKey` of the curve's settings. */
  key: string;
  code?: { symbols: number; antennas: number; mathml?: string };
  rotation?: number[];
  symbols?: { unturned: Complex[]; turned: Complex[] };
  transmitted?: Complex[];
  /** The diversity product, as shown. */
  score?: string;
  facts: Fact[];
  failure?: Failure;
}

/** More than this would only slow the page down: nobody could read it. */
const MOST_TYPESET_TERMS = 2500;
const MOST_DRAWN_POINTS = 2048;

function distinctPoints(points: readonly Complex[]): Complex[] {
  const byPlace = new Map(
    points.map((point) => [[point.re, point.im].map((part) => Math.round(part * 1e3)).join(), point]),
  );
  return [...byPlace.values()].slice(0, MOST_DRAWN_POINTS);
}

function symbolPoints({ constellations, rotation }: Scheme): Inspection['symbols'] {
  const turnedIf = (turned: boolean) =>
    constellations.flatMap(({ points }, k) =>
      (rotation[k] !== 0) === turned ? points.map((point) => multiply(point, phasor(rotation[k]))) : [],
    );
  return { unturned: distinctPoints(turnedIf(false)), turned: distinctPoints(turnedIf(true)) };
}

function measure(scheme: Scheme, inspection: Inspection): void {
  inspection.rotation = scheme.rotation;
  inspection.symbols = symbolPoints(scheme);
  inspection.transmitted = distinctPoints(transmittedSignal(scheme).points.flat());
  inspection.facts.push(groupsFact(findGroups(scheme).groups));
  const scans = scanGroups(scheme);
  const distances = minimumDistances(scheme, scans);
  const exact = scans.every((scan) => scan.exact);
  inspection.facts.push(...distanceFacts(distances, scheme.code.antennas, exact));
  inspection.score = showDistance(distances.diversityProduct, exact);
}

async function measureTrellis(
  options: SchemeOptions,
  trellis: string,
  inspection: Inspection,
): Promise<void> {
  const [{ readTrellisScheme }, { analyzeTrellisScheme }] = await Promise.all([
    import('../../plans/trellis-scheme.js'),
    import('../../analysis/trellis/analyze.js'),
  ]);
  const { scheme } = readTrellisScheme({ ...options, trellis });
  const { inner } = scheme;
  const points = distinctPoints(scheme.trellis.constellation.points);
  inspection.rotation = inner?.rotation;
  inspection.symbols = inner ? symbolPoints(inner) : { unturned: points, turned: [] };
  inspection.transmitted = inner ? distinctPoints(transmittedSignal(inner).points.flat()) : points;
  const analysis = analyzeTrellisScheme(scheme);
  inspection.facts = trellisFacts(analysis);
  inspection.score = analysis.diversityProduct?.toFixed(4);
}

let lastCode: string | undefined;

export async function inspectCurve(settings: Settings, { send, signal }: Line<Inspection>): Promise<void> {
  const inspection: Inspection = { key: workKey(settings), facts: [] };
  try {
    const options = parseOptions(simulateOptions, toOptions(pick(settings, Object.keys(schemeOptions))));
    if (options.code !== undefined || !settings.trellis) {
      const { code } = readCode(options);
      const mathml = code.entries.flat(2).length <= MOST_TYPESET_TERMS ? codeMathml(code) : undefined;
      inspection.code = { symbols: code.symbols, antennas: code.antennas, mathml };
      inspection.facts = codeFacts(code);
      // A new code is shown at once, since the rest may take long. A mere turn waits, and so does not flicker.
      if (code.text !== lastCode) send(inspection);
      lastCode = code.text;
    }
    if (settings.trellis) await measureTrellis(options, settings.trellis, inspection);
    else measure((await prepareScheme(options, { engine: sharedEngine, signal })).scheme, inspection);
  } catch (error) {
    inspection.failure = toFailure(error);
  }
  if (!signal.aborted) send(inspection);
}
