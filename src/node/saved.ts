// Saved results: reading them, and changing their options to run them again.
import { readResult } from '../report/result-file.js';
import type { Result } from '../runs/commands.js';
import { aboutFile, readTextFile } from './files.js';

type Options = Record<string, unknown>;

/** The saved options that an option given beside them replaces, apart from its namesake. */
const REPLACES: Record<string, string[]> = {
  snr: ['ebn0', 'lastSnr'],
  ebn0: ['snr', 'lastSnr'],
  blocks: ['precision', 'errors', 'maxBlocks'],
  precision: ['blocks', 'errors'],
  errors: ['blocks', 'precision'],
  maxBlocks: ['blocks'],
  code: ['codeName', 'transpose', 'param', 'rotate', 'vary', 'range', 'tx', 'lastSnr'],
  tx: ['code', 'codeName', 'transpose', 'param'],
  users: ['load'],
  load: ['users'],
  // A comparison saves the constellations, angles and sweeps that it worked out from these.
  bits: ['mod', 'rotate', 'rotations', 'lastSnr'],
  mod: ['bits', 'rotations', 'lastSnr'],
  rivals: ['rotations', 'lastSnr'],
  target: ['lastSnr'],
  rx: ['lastSnr'],
  channel: ['lastSnr'],
};

/** A saved request with some options changed. */
export function overrideRequest(request: object, changes: Options): Options {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const replaced = given.flatMap(([option]) => REPLACES[option] ?? []);
  const kept = Object.entries(request).filter(([option]) => !replaced.includes(option));
  return Object.fromEntries([...kept, ...given]);
}

export function readSaved(path: string): Result {
  const text = readTextFile(path, 'resultBytes');
  return aboutFile(path, () => readResult(text));
}
