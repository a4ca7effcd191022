// Options → TrellisScheme: a trellis with its inner code, if it takes one.
import { findDesign, hasOrthogonalColumns, type TrellisScheme } from '../analysis/trellis/scheme.js';
import { refuseOption } from '../base/errors.js';
import { resolveConstellation } from '../codes/constellations.js';
import { resolveTrellis } from '../codes/trellis/parse.js';
import type { SchemeOptions } from './options.js';
import { readScheme } from './scheme.js';

export type TrellisOptions = SchemeOptions & { trellis?: string };

/** An outer code without `code` runs over one antenna. */
export function readTrellisScheme(options: TrellisOptions): {
  scheme: TrellisScheme;
  resolved: TrellisOptions;
} {
  const { code, codeName, transpose, param, rotate, expurgate } = options;
  const mods = [...new Set([options.mod ?? []].flat())];
  if (mods.length > 1) refuseOption('mod', 'lists several constellations, but a trellis has one. Give one.');
  if (expurgate)
    refuseOption('expurgate', 'removes codewords that a trellis may need to send. Leave it out.');
  const trellis = resolveTrellis(
    options.trellis ?? '',
    mods.length > 0 ? resolveConstellation(mods[0]) : undefined,
  );
  const own = { trellis: trellis.text, mod: trellis.constellation.text };
  if (trellis.antennas) {
    const inner = (['code', 'codeName', 'transpose', 'param', 'rotate'] as const).find(
      (name) => options[name],
    );
    if (inner)
      refuseOption(
        inner,
        `describes an inner code, but ${trellis.name} is a space-time trellis code, which drives its antennas itself. Leave it out.`,
      );
    return { scheme: { trellis }, resolved: own };
  }
  const {
    scheme: inner,
    resolved,
    wantsBest,
  } = readScheme({ code: code ?? 'siso', codeName, transpose, param, rotate, mod: own.mod });
  if (wantsBest)
    refuseOption(
      'rotate',
      'best would search for the inner code alone, without the trellis. Give the angles.',
    );
  if (!findDesign(inner) && !hasOrthogonalColumns(inner)) {
    refuseOption(
      'code',
      `${inner.code.name} is not orthogonal with ${trellis.constellation.name}, and a trellis needs an orthogonal inner code. Use one such as alamouti, square:4 or half-rate:8.`,
    );
  }
  return { scheme: { trellis, inner }, resolved: { ...resolved, ...own } };
}
