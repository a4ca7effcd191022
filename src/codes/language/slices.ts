// Reads and replaces parts of a matrix: A(2, :) and A(2, :) = [s1 s2].
import { fail, failAmbiguous } from './mistakes.js';
import type { Slice } from './tree.js';
import * as V from './values.js';

interface Window {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

const isVector = (value: V.Value): boolean => value.length === 1 || value[0].length === 1;

/** The rows and columns that slices choose. Only where the matrix `grows` may they reach past its end. */
function windowOf(site: V.Site, value: V.Value, slices: Slice[], grows = false): Window {
  if (slices.length === 1 && !isVector(value))
    fail(site.span, 'A matrix needs a row and a column, as in A(1, 2).');
  const [rows, columns = {}] = slices.length === 1 && value.length === 1 ? [{}, slices[0]] : slices;
  const { from: top = 0, to: bottom = value.length } = rows;
  const { from: left = 0, to: right = value[0].length } = columns;
  const reachesPast = bottom > value.length || right > value[0].length;
  if (top < 0 || left < 0 || top >= bottom || left >= right || (reachesPast && !grows)) {
    fail(site.span, `This index is outside the ${V.shape(value)} matrix. ( ) counts from 1, and [ ] from 0.`);
  }
  return { top, bottom, left, right };
}

export function slice(site: V.Site, value: V.Value, slices: Slice[]): V.Value {
  if (V.isScalar(value))
    failAmbiguous(site.span, 'An index on a single number', 'a*(2) for a product', 'a alone');
  const { top, bottom, left, right } = windowOf(site, value, slices);
  return V.build(site, bottom - top, right - left, (r, c) => value[top + r][left + c]);
}

/** A matrix that is not defined yet starts as zeros, in which a lone ":" is as long as the part. */
export function blankFor(site: V.Site, [rows, columns = {}]: Slice[], part: V.Value): V.Value {
  const isLine = ({ from = 0, to }: Slice) => to === from + 1;
  const length = isVector(part) && (isLine(rows) || isLine(columns)) ? part.flat().length : undefined;
  return V.build(site, rows.to ?? length ?? part.length, columns.to ?? length ?? part[0].length, () => []);
}

/** The matrix with a part replaced. A scalar fills the part, and a vector may lie either way. */
export function replace(
  site: V.Site,
  value: V.Value,
  slices: Slice[],
  part: V.Value,
  grows: boolean,
): V.Value {
  // NumPy's A[0] = [a, b] sets a row.
  const setsRow = slices.length === 1 && !grows && !isVector(value) && !V.isScalar(part);
  const { top, bottom, left, right } = windowOf(site, value, setsRow ? [slices[0], {}] : slices, grows);
  const wanted = `${bottom - top}×${right - left}`;
  const fitted = V.shape(part) !== wanted && isVector(part) ? V.transpose(site, part) : part;
  if (V.shape(fitted) !== wanted && !V.isScalar(part)) {
    fail(site.span, `A ${V.shape(part)} matrix cannot fill a ${wanted} part. Give them one size.`);
  }
  return V.build(site, Math.max(value.length, bottom), Math.max(value[0].length, right), (r, c) => {
    if (r < top || r >= bottom || c < left || c >= right) return value[r]?.[c] ?? [];
    return V.isScalar(part) ? part[0][0] : fitted[r - top][c - left];
  });
}
