// Each receiver by its definition, with no groups, statistics or shortcuts. Given a frame, a receiver returns,
// for each block and user, the words that it may decide on: more than one only at a tie.
import { encode } from '../../src/codes/code.js';
import { complex, energy, multiply, phasor, scale, subtract } from '../../src/math/complex.js';
import { flatten } from './transmission.js';

const range = (length: number) => Array.from({ length }, (_, i) => i);
const minus = (a, b, times = 1) => a.map((value, i) => value - times * b[i]);

function dot(a, b): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Squared distances this close are a tie: f32 rounding, and never more than 2% of the noise's variance. */
function tieWidth({ variance, scheme, rx, users }): number {
  const signal = scheme.code.delay * rx * users;
  return Math.min(4e-6 * (signal + Math.sqrt(variance * signal)), 0.02 * variance);
}

/** The numbers, below `count`, whose metric is least. */
function least(count: number, metric: (number: number) => number, width: number): number[] {
  const metrics = new Float64Array(count);
  let best = Infinity;
  for (let i = 0; i < count; i++) {
    metrics[i] = metric(i);
    best = Math.min(best, metrics[i]);
  }
  const winners = [];
  for (let i = 0; i < count; i++) if (metrics[i] <= best + width) winners.push(i);
  return winners;
}

const digit = (number: number, base: number, place: number) => Math.floor(number / base ** place) % base;

/** Gram–Schmidt, twice over for accuracy. Vectors that add no direction are dropped. */
function orthonormal(vectors) {
  const basis = [];
  const lengths = [];
  for (const vector of vectors) {
    const rest = project(project(vector, basis), basis);
    const length = Math.sqrt(dot(rest, rest));
    if (length <= 1e-10 * Math.sqrt(dot(vector, vector))) continue;
    basis.push(rest.map((value) => value / length));
    lengths.push(length);
  }
  return { basis, lengths };
}

function project(vector, basis) {
  const rest = vector.slice();
  for (const unit of basis) {
    const along = dot(rest, unit);
    for (let i = 0; i < rest.length; i++) rest[i] -= along * unit[i];
  }
  return rest;
}

/** Columns with a ridge: [A; √Λ], whose least-squares problem is that of A with the penalty xᵀΛx. */
const ridged = (columns, ridges) =>
  columns.map((column, k) => padded(column, ridges.length).with(column.length + k, Math.sqrt(ridges[k])));
const padded = (vector, extra: number) => vector.concat(new Array(extra).fill(0));

/** The least ‖R − Σ S·H‖² over every codeword of every user. */
function ml(link) {
  const { words, matrices, users, hear } = link;
  const heard = new Array(2 * link.rx * link.scheme.code.delay).fill(0);
  const rest = heard.slice();
  return ({ received, known }) => {
    const distance = (number: number) => {
      for (let i = 0; i < rest.length; i++) rest[i] = received[i];
      for (let user = 0, left = number; user < users; user++, left = Math.floor(left / words.length)) {
        hear(matrices[left % words.length], known, user, heard);
        for (let i = 0; i < rest.length; i++) rest[i] -= heard[i];
      }
      return dot(rest, rest);
    };
    const winners = least(words.length ** users, distance, tieWidth(link));
    return range(users).map((user) => winners.map((number) => words[digit(number, words.length, user)]));
  };
}

/** A linear code as offset + Σ x·dispersion. QPSK's coordinates run along its diagonals, and PAM has only one. */
function coordinatesOf({ scheme: { code, constellations, rotation }, scale: power }) {
  const matrixOf = (k: number, value) =>
    flatten(
      encode(
        code,
        rotation.map((angle, i) => (i === k ? multiply(value, phasor(angle)) : complex(0))),
      ),
    ).map((part) => power * part);
  const offset = matrixOf(-1, complex(0));
  const coordinates = constellations.flatMap(({ name, points }, symbol) =>
    [0, Math.PI / 2].map((angle) => {
      const axis = phasor(angle + (name === 'qpsk' ? Math.PI / 4 : 0));
      const parts = points.map(({ re, im }) => re * axis.re + im * axis.im);
      return {
        symbol,
        axis,
        energy: dot(parts, parts) / parts.length,
        dispersion: minus(matrixOf(symbol, axis), offset),
      };
    }),
  );
  return { offset, coordinates: coordinates.filter((coordinate) => coordinate.energy > 1e-12) };
}

/** Coordinate k's filter is its column with the others projected out, scaled to a gain of 1. */
function linear(link, mmse: boolean) {
  const { offset, coordinates } = coordinatesOf(link);
  const all = range(link.users).flatMap((user) => coordinates.map((coordinate) => ({ ...coordinate, user })));
  return ({ received, known }) => {
    const centred = range(link.users).reduce(
      (rest, user) => minus(rest, link.hear(offset, known, user)),
      received,
    );
    const columns = all.map(({ dispersion, user }) => link.hear(dispersion, known, user));
    const estimates = range(link.users).map(() => link.scheme.constellations.map(() => complex(0)));
    for (const [k, { user, symbol, axis }] of all.entries()) {
      const ridges = all.map((other) => (mmse ? link.variance / 2 / other.energy : 0)).toSpliced(k, 1);
      const filter = project(
        padded(columns[k], ridges.length),
        orthonormal(ridged(columns.toSpliced(k, 1), ridges)).basis,
      );
      const estimate = dot(centred, filter) / dot(columns[k], filter);
      estimates[user][symbol] = subtract(estimates[user][symbol], scale(axis, -estimate));
    }
    return estimates.map((symbols) =>
      link.scheme.constellations.reduce(
        (chosen, { points }, k) => {
          const width = 1e-4 * (1 + Math.sqrt(energy(symbols[k])));
          const nearest = least(points.length, (i) => energy(subtract(points[i], symbols[k])), width);
          return chosen.flatMap((word) => nearest.map((i) => [...word, i]));
        },
        [[]],
      ),
    );
  };
}

/** Each user by ML, after the others are projected out, or taken for Gaussian noise, or decided and subtracted. */
function cancelling(link, method: string) {
  const { words, matrices, hear, users } = link;
  const { offset, coordinates } = coordinatesOf(link);
  const ridges = coordinates.map((one) => (method === 'cancel-mmse' ? link.variance / 2 / one.energy : 0));
  return ({ received, known }) => {
    const columns = range(users).map((user) =>
      coordinates.map(({ dispersion }) => hear(dispersion, known, user)),
    );
    const strengths = columns.map((own) =>
      own.reduce((total, column, k) => total + coordinates[k].energy * dot(column, column), 0),
    );
    const order = range(users).sort((a, b) => strengths[b] - strengths[a]);
    const decisions = [];
    let left = received;
    let unsure = false;
    for (const [stage, user] of order.entries()) {
      const others = method === 'sic' ? order.slice(stage + 1) : order.toSpliced(stage, 1);
      const penalties = others.flatMap(() => ridges);
      const { basis } = orthonormal(
        ridged(
          others.flatMap((other) => columns[other]),
          penalties,
        ),
      );
      const centred = others.reduce((rest, other) => minus(rest, hear(offset, known, other)), left);
      const rest = padded(centred, penalties.length);
      const distance = (number: number) => {
        hear(matrices[number], known, user, rest);
        for (let i = 0; i < centred.length; i++) rest[i] = centred[i] - rest[i];
        return basis.reduce((total, unit) => total - dot(rest, unit) ** 2, dot(rest, rest));
      };
      const winners = least(words.length, distance, tieWidth(link));
      decisions[user] = unsure ? words : winners.map((number) => words[number]);
      if (method !== 'sic') continue;
      left = minus(left, hear(matrices[winners[0]], known, user));
      unsure ||= winners.length > 1;
    }
    return decisions;
  };
}

/** The least tr(Rᴴ·Γ⁻¹·R) + Nr·ln det Γ, with Γ = S·Sᴴ + σ²I over the whole frame (Dalton, 2002, III.G). */
function joint(link) {
  const { words, matrices, rx, variance } = link;
  const { delay, antennas } = link.scheme.code;
  // Any orthogonal pilots of the same energy are equivalent, and only their least-squares estimate matters.
  const pilotUses = link.pilots > 0 ? antennas : 0;
  const amplitude = Math.sqrt((link.pilots * delay) / antennas);
  const pilots = range(pilotUses).map((t) => range(2 * antennas).map((i) => (i === 2 * t ? amplitude : 0)));
  const rowsOf = (matrix) =>
    range(delay).map((t) => [...matrix.slice(2 * t * antennas, 2 * (t + 1) * antennas)]);
  const timesJ = (row) => row.map((_, i) => (i % 2 === 0 ? -row[i + 1] : row[i - 1]));
  const conjugate = (row) => row.map((part, i) => (i % 2 === 0 ? part : -part));
  let hypotheses = null;

  /** Γ's real form as L·Lᵀ. Its determinant is the square of Γ's. */
  function factorise(number: number, blocks: number) {
    const rows = [
      ...pilots,
      ...range(blocks).flatMap((b) => rowsOf(matrices[digit(number, words.length, b)])),
    ];
    const real = rows.map(conjugate).flatMap((row) => [row, timesJ(row)]);
    const vectors = ridged(
      real,
      real.map(() => variance),
    );
    const { basis } = orthonormal(vectors);
    return vectors.map((vector, i) => basis.slice(0, i + 1).map((unit) => dot(vector, unit)));
  }

  return (frame) => {
    hypotheses ??= range(words.length ** frame.length).map((number) => factorise(number, frame.length));
    const heard = range(rx).map((antenna) => [
      ...range(2 * pilotUses).map((i) => amplitude * frame[0].known[link.at(antenna, 0, 0) + i]),
      ...frame.flatMap(({ received }) => [...received.slice(2 * antenna * delay, 2 * (antenna + 1) * delay)]),
    ]);
    const white = heard[0].slice();
    const metric = (number: number) => {
      let total = 0;
      for (const values of heard) {
        for (let i = 0; i < white.length; i++) {
          const row = hypotheses[number][i];
          white[i] = 0;
          white[i] = (values[i] - dot(row, white)) / row[i];
          total += white[i] ** 2 + Math.log(row[i]);
        }
      }
      return variance * total;
    };
    const winners = least(hypotheses.length, metric, tieWidth(link));
    return frame.map((_, b) => [winners.map((number) => words[digit(number, words.length, b)])]);
  };
}

export function plainReceiver(link, detector = 'ml') {
  if (detector === 'joint') return joint(link);
  const byBlock = (decide) => (frame) => frame.map(decide);
  if (detector === 'zf' || detector === 'mmse') return byBlock(linear(link, detector === 'mmse'));
  return byBlock(['cancel', 'cancel-mmse', 'sic'].includes(detector) ? cancelling(link, detector) : ml(link));
}
