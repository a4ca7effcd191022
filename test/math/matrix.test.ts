// Complex matrices.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as C from '../../src/math/complex.js';
import * as M from '../../src/math/matrix.js';
import { lowerGram, pack, rankAfterVolume, shiftedDeterminant, volume } from '../../src/math/packed.js';

const entry = fc
  .tuple(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -3, max: 3 }))
  .map(([re, im]) => C.complex(re, im));
const matrices = fc
  .tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5 }))
  .chain(([rows, columns]) =>
    fc.array(fc.array(entry, { minLength: columns, maxLength: columns }), {
      minLength: rows,
      maxLength: rows,
    }),
  );
const forAll = (check: (a: M.Matrix) => void) => fc.assert(fc.property(matrices, check), { seed: 1 });
const expectSame = (a: M.Matrix, b: M.Matrix) => expect(M.energy(M.subtract(a, b))).toBeLessThan(1e-18);

test('the determinant of [1 j; 2 3] is 3 − 2j', () => {
  expect(
    M.determinant([
      [C.ONE, C.J],
      [C.complex(2), C.complex(3)],
    ]),
  ).toEqual(C.complex(3, -2));
});

test('eigenvectors are orthonormal and rebuild the matrix', () =>
  forAll((a) => {
    const { values, vectors } = M.hermitianEigen(M.gram(a));
    const scaled = vectors.map((row) => row.map((value, j) => C.scale(value, values[j])));
    expectSame(M.gram(vectors), M.identity(values.length));
    expectSame(M.product(scaled, M.adjoint(vectors)), M.gram(a));
    expect(values).toEqual(values.toSorted((x, y) => y - x));
  }));

test("Cholesky's factor rebuilds a matrix of any rank", () =>
  forAll((a) => {
    const lower = M.cholesky(M.gram(a));
    expectSame(M.product(lower, M.adjoint(lower)), M.gram(a));
  }));

test('packed ranks and determinants agree with the eigenvalues', () =>
  forAll((a) => {
    const { values } = M.hermitianEigen(M.gram(a));
    const det = (shift: number) =>
      values.reduce((total, value) => total * ((value > 1e-9 ? value : 0) + shift), 1);
    const [packed, lower] = [pack(a), new Float64Array(2 * values.length ** 2)];
    lowerGram(packed, a.length, lower);
    expect(shiftedDeterminant(lower, values.length, 0.5, lower.slice()) / det(0.5)).toBeCloseTo(1, 9);
    expect(volume(packed, a.length, 1e-9)).toBeCloseTo(Math.sqrt(det(0)), 6);
    expect(rankAfterVolume(packed, a.length)).toBe(values.filter((value) => value > 1e-9).length);
  }));
