// The law of a received energy ‖ΔH‖² = tr(HᴴAH), with A = ΔᴴΔ, and Gaussian tails averaged over it.
//
// H = m·ones + σ·Rt^½·W·Rr^½. In the eigenvectors of A^½·Rt·A^½ and of Rr, the energy is a sum of
// independent terms |x|², each x complex Gaussian, so its moment generating function is a product (Turin 1960).
import * as C from '../math/complex.js';
import * as M from '../math/matrix.js';

/** A channel that stays the same over a block. A request is one. */
export interface Fading {
  rx: number;
  channel?: 'rayleigh' | 'awgn';
  rician?: number;
  txCorr?: number;
  rxCorr?: number;
}

/** One term |x|², with x ~ CN(μ, `variance`) and `steady` = |μ|². */
interface Mode {
  variance: number;
  steady: number;
}

/** The sum of `copies` independent copies of the modes. */
export interface GainLaw {
  modes: Mode[];
  copies: number;
}

/** A share of the trace below which an eigenvalue is rounding error. Keeping it would fake diversity. */
const NEGLIGIBLE = 1e-13;

const correlation = (size: number, r: number): M.Matrix =>
  M.tabulate(size, size, (i, j) => C.complex(r ** Math.abs(i - j)));

function eigen(matrix: M.Matrix): M.Eigen {
  const { values, vectors } = M.hermitianEigen(matrix);
  const trace = values.reduce((total, value) => total + value, 0);
  return { values: values.map((value) => (value > NEGLIGIBLE * trace ? value : 0)), vectors };
}

/** The modes of F·x, where x has a mean of ones and this covariance. */
function modesOf(factor: M.Matrix, covariance: M.Matrix): Mode[] {
  const { values, vectors } = eigen(M.product(M.product(factor, covariance), M.adjoint(factor)));
  const least = NEGLIGIBLE * M.energy(factor);
  return M.product(M.adjoint(vectors), factor).map((row, i) => {
    const steady = C.energy(row.reduce(C.add));
    return { variance: values[i] > least ? values[i] : 0, steady: steady > least ? steady : 0 };
  });
}

/** Whether the law depends on A only through its eigenvalues. */
const isIsotropic = ({ channel, rician, txCorr }: Fading): boolean =>
  channel !== 'awgn' && !rician && !txCorr;

/** Returns the function that gives the law for a Gram matrix A. */
export function gainLaws(fading: Fading): (gram: M.Matrix) => GainLaw {
  const { rx, channel, rician = 0, txCorr = 0, rxCorr = 0 } = fading;
  const scatter = channel === 'awgn' ? 0 : 1 / (rician + 1);
  const receive = rxCorr ? modesOf(M.identity(rx), correlation(rx, rxCorr)) : [{ variance: 1, steady: 1 }];
  return (gram) => {
    const { values, vectors } = eigen(gram);
    const factor = () => M.adjoint(vectors).map((row, i) => row.map((x) => C.scale(x, Math.sqrt(values[i]))));
    const transmit = isIsotropic(fading)
      ? values.map((variance) => ({ variance, steady: 0 }))
      : modesOf(factor(), correlation(gram.length, txCorr));
    const modes = receive.flatMap((r) =>
      transmit.map((t) => ({
        variance: scatter * r.variance * t.variance,
        steady: (1 - scatter) * r.steady * t.steady,
      })),
    );
    return { modes: modes.filter(({ variance, steady }) => variance + steady > 0), copies: rxCorr ? 1 : rx };
  };
}

/** The same for two laws of one channel that agree to ten digits. */
export const lawKey = ({ modes }: GainLaw): string =>
  modes.map(({ variance, steady }) => `${variance.toExponential(9)} ${steady.toExponential(9)}`).join();

/** E exp(−s·gain). */
function generatingFunction({ modes, copies }: GainLaw, s: number): number {
  let product = 1;
  let exponent = 0;
  for (const { variance, steady } of modes) {
    const spread = 1 + s * variance;
    product *= spread;
    if (steady > 0) exponent += (s * steady) / spread;
  }
  const one = (exponent > 0 ? Math.exp(-exponent) : 1) / product;
  return copies === 1 ? one : one ** copies;
}

/**
 * The tanh-sinh rule on (0, 1) (Takahasi and Mori 1974). Its nodes crowd at both ends, where the integrand
 * turns sharply: near 0 at low SNR, and near 1 at high SNR without fading.
 */
const STEP = 1 / 16;
const NODES = Array.from({ length: 91 }, (_, i) => {
  const t = (i - 45) * STEP;
  const place = 1 / (1 + Math.exp(-Math.PI * Math.sinh(t)));
  return { place, weight: STEP * Math.PI * Math.cosh(t) * place * (1 - place) };
});

const nodesUpTo = (angle: number) =>
  NODES.map(({ place, weight }) => ({ stretch: Math.sin(place * angle) ** -2, weight: weight * angle }));
const RIGHT_ANGLE_NODES = nodesUpTo(Math.PI / 2);

/**
 * 1/2π ∫ E exp(−s·gain/sin²θ) dθ from 0 to `angle` ≤ π/2 (Craig 1991), for each s. With s = ρ·d², it is the
 * probability of a wedge at distance d. Every term is positive, so tiny values keep their relative accuracy.
 */
export function craigIntegrals(law: GainLaw, s: readonly number[], angle = Math.PI / 2): number[] {
  const nodes = angle === Math.PI / 2 ? RIGHT_ANGLE_NODES : nodesUpTo(angle);
  return s.map((value) => {
    let total = 0;
    for (const { stretch, weight } of nodes) total += weight * generatingFunction(law, value * stretch);
    return total / (2 * Math.PI);
  });
}
