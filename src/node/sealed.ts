// Checkpoints and shards are JSON with the package's version and a checksum, so that damage is noticed.
import { createHash } from 'node:crypto';
import { VERSION } from './version.js';

export interface Seal {
  version: string;
  /** SHA-256 of the compact JSON of every other field, in order. */
  checksum: string;
}

const digest = (body: object): string => createHash('sha256').update(JSON.stringify(body)).digest('hex');

export function seal<Body extends object>(body: Body): Body & Seal {
  const versioned = { ...body, version: VERSION };
  return { ...versioned, checksum: digest(versioned) };
}

/** Why a parsed document is not as it was sealed, if it is not. */
export function brokenSeal(document: unknown): string | undefined {
  const { checksum, ...body } = Object(document);
  if (typeof checksum !== 'string') return 'it has no checksum';
  return checksum === digest(body) ? undefined : 'its checksum is wrong';
}

/** Another version may cut chunks or draw numbers differently, so its counts cannot be continued. */
export const foreignVersion = ({ version }: Seal): string | undefined =>
  version === VERSION ? undefined : `was written by stbc-lab ${version}, and this is ${VERSION}`;
