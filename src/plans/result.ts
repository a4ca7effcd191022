// What every result holds.

export const FORMAT = 'stbc-lab/1';

export type { Estimate } from '../math/statistics.js';

export interface EngineInfo {
  name: 'gpu' | 'cpu' | 'queue';
  adapter: string;
  /** Whether a WebGPU adapter is a software driver, whose speed says nothing about a GPU's. */
  software?: boolean;
}

/** Why a task ended. `exhausted` is a search that reached the end of its grid. */
export type StopReason =
  'blocks' | 'precision' | 'errors' | 'max-blocks' | 'underflow' | 'exhausted' | 'interrupted';

export interface ResultHeader<Kind extends string = string, Request = object> {
  format: typeof FORMAT;
  kind: Kind;
  /** The resolved options, with the code as text. Passing them to the same command runs it again. */
  request: Request;
  engine: EngineInfo;
  /** False when the run was interrupted, or is still going. */
  complete: boolean;
  seconds: number;
  warnings: string[];
}
