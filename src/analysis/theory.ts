// Closed forms and bounds to set beside a simulation.
import type { Scheme } from './scheme.js';

export interface TheoryRates {
  ser?: number;
  ber?: number;
  bler?: number;
}

export interface Theory {
  /** The exact rates of an orthogonal design. */
  exact?: TheoryRates;
  /** An ideal code with full diversity and the same constellation: maximal-ratio combining. */
  ideal?: TheoryRates;
  unionBound?: TheoryRates;
  /** The channel's outage probability at a trellis code's rate. */
  outage?: number;
}

/** The options of a simulation that decide which formulas apply. A request is one. */
export interface TheorySettings {
  rx: number;
  channel?: 'rayleigh' | 'awgn';
  rician?: number;
  txCorr?: number;
  rxCorr?: number;
  detector?: string;
  csiError?: number;
  pilots?: number;
  doppler?: number;
  users?: number;
  powers?: number[];
}

export function theoryFor(
  _scheme: Scheme,
  _settings: TheorySettings,
  snrDb: readonly number[],
): { points: Theory[]; warnings: string[] } {
  return { points: snrDb.map(() => ({})), warnings: ['theory is not built yet'] };
}
