// Reads a curve's code and scheme, and works out what the page shows beside them.
import { minimumDistances } from '../../analysis/distances.js';
import { findGroups } from '../../analysis/groups.js';
import type { Scheme } from '../../analysis/scheme.js';
import { transmittedSignal } from '../../analysis/signal.js';
import { type Code, isLinear } from '../../codes/code.js';
import { codeMathml } from '../../codes/mathml.js';
import { type Complex, multiply, phasor } from '../../math/complex.js';
import { parseOptions } from '../../plans/fields.js';
import { schemeOptions } from '../../plans/options.js';
import { readCode } from '../../plans/scheme.js';
import { simulateOptions } from '../../plans/simulate.js';
import { prepareScheme } from '../../runs/scheme.js';
import { pick, type Settings, toOptions, workKey } from '../model/setup.js';
import { sharedEngine } from './engine.js';
import { type Failure, type Line, toFailure } from './messages.js';

export interface Fact {
  name: string;
  value: string;
  tone?: 'good' | 'caution';
}

/** It holds whatever could be worked out before `failure`. */
export interface Inspection {
  /** The `workKey` of the curve's settings. */
  key: string;
  code?: { symbols: number; antennas: number; mathml?: string };
  rotation?: number[];
  symbols?: { unturned: Complex[]; turned: Complex[] };
  transmitted?: Complex[];
  diversityProduct?: number;
  facts: Fact[];
  failure?: Failure;
}

/** More than this would only slow the page down: nobody could read it. */
const MOST_TYPESET_TERMS = 2500;
const MOST_DRAWN_POINTS = 2048;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

function codeFacts(code: Code): Fact[] {
  const { symbols, delay, antennas } = code;
  const divisor = commonDivisor(symbols, delay);
  const rate = delay === divisor ? `${symbols / divisor}` : `${symbols / divisor}/${delay / divisor}`;
  return [
    {
      name: 'Shape',
      value: `${counted(delay, 'slot')} × ${counted(antennas, 'antenna')}, ${isLinear(code) ? '' : 'non-'}linear`,
    },
    { name: 'Rate', value: `${rate} symbol${symbols > delay ? 's' : ''} per channel use` },
  ];
}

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
  const { groups } = findGroups(scheme);
  const value = groups.map((group) => `{${group.map((symbol) => symbol + 1).join(', ')}}`).join(' ');
  inspection.facts.push({ name: 'Groups', value });
  inspection.transmitted = distinctPoints(transmittedSignal(scheme).points.flat());
  const { minRank, diversityProduct, codingGain } = minimumDistances(scheme);
  const full = minRank === scheme.code.antennas;
  inspection.diversityProduct = diversityProduct;
  inspection.facts.push(
    {
      name: 'Minimum rank',
      value: `${minRank} of ${scheme.code.antennas}${full ? ', full diversity' : ''}`,
      tone: full ? 'good' : 'caution',
    },
    { name: 'Diversity product', value: diversityProduct.toFixed(4) },
    { name: 'Coding gain', value: codingGain.toFixed(4) },
  );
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
    if (settings.trellis) {
      // TRELLIS
    } else {
      const { scheme } = await prepareScheme(options, { engine: sharedEngine, signal });
      Object.assign(inspection, { rotation: scheme.rotation, symbols: symbolPoints(scheme) });
      measure(scheme, inspection);
    }
  } catch (error) {
    inspection.failure = toFailure(error);
  }
  if (!signal.aborted) send(inspection);
}
