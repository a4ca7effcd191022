// Bounds on det(ΔᴴΔ) that hold in spite of f32. src/analysis/search/space.ts describes the tables.
// The kernel supplies `fn turns_of(phasors)`, each feature's phasor from each axis's, and
// `fn difference(features, combination)`, the columns of Δ from the turned features.

struct Batch {
  // For each axis: the first lane's piece along it, the number of pieces, the number of grid points, and a
  // piece's length. A piece is a tile or the stride between samples.
  axes: array<vec4u, AXES>,
  // log₂ of the determinant that a point must reach, or of the union bound that it must not pass.
  floor: f32,
  // BOX_BALANCE over the geometric mean of the singular values at the floor.
  balance: f32,
  two: u32,
}

@group(0) @binding(0) var<uniform> batch: Batch;
@group(0) @binding(1) var<storage, read_write> output: array<atomic<u32>>;
@group(0) @binding(2) var<storage, read> tables: array<f32>;

const PAIR_WIDTH = 2u * FEATURES + AXES + 2u;
// Forming and factoring ΔᴴΔ disturbs it by less than this times its trace (Higham, 2002, theorem 10.3),
// with a factor of four to spare.
const GRAM_ERROR = f32(2u * (ROWS + ANTENNAS) + 8u) * 2.4e-7;
// Δ is off by less than this times the bound on its size.
const ENTRY_ERROR = 2e-6;
const LOG_ERROR = 1e-4 * f32(ANTENNAS);

var<private> turns: array<vec2f, FEATURES>;
var<private> combination: u32;
// ΔᴴΔ by columns, of which only the lower triangle is used.
var<private> gram: array<vec2f, ANTENNAS * ANTENNAS>;
var<private> trace: f32;

// The first grid point of the piece that lies `offset` after the dispatch's first. Past the last piece it
// wraps round, and the host ignores the answer.
fn corner_of(offset: u32) -> array<u32, AXES> {
  var corner: array<u32, AXES>;
  var carry = offset;
  for (var i = 0u; i < AXES; i++) { // unroll
    let axis = batch.axes[AXES - 1u - i];
    corner[AXES - 1u - i] = (axis.x + carry) % axis.y * axis.w;
    carry = (axis.x + carry) / axis.y;
  }
  return corner;
}

// Moves to a place given in half steps. The host supplies the phasors, since `sin` is only good to 2⁻¹¹.
fn place(half_steps: array<u32, AXES>) {
  var phasors: array<vec2f, AXES>;
  var first = PHASORS;
  combination = 0u;
  for (var k = 0u; k < AXES; k++) { // unroll
    let at = first + 2u * half_steps[k];
    phasors[k] = vec2f(tables[at], tables[at + 1u]);
    first += 4u * batch.axes[k].z;
    if (k >= ANGLES) {
      combination = combination * batch.axes[k].z + half_steps[k] / 2u;
    }
  }
  turns = turns_of(phasors);
}

fn slope(pair: u32, axis: u32) -> f32 {
  return tables[PAIR_TABLE + pair * PAIR_WIDTH + 2u * FEATURES + axis];
}

fn entry_error(pair: u32) -> f32 {
  return ENTRY_ERROR * slope(pair, AXES);
}

fn multiplicity(pair: u32) -> f32 {
  return slope(pair, AXES + 1u);
}

// Sets `gram` and `trace`.
fn choose(pair: u32) {
  var features: array<vec2f, FEATURES>;
  for (var m = 0u; m < FEATURES; m++) { // unroll
    let at = PAIR_TABLE + pair * PAIR_WIDTH + 2u * m;
    features[m] = times(vec2f(tables[at], tables[at + 1u]), turns[m]);
  }
  var delta = difference(features, combination);
  trace = 0.0;
  for (var j = 0u; j < ANTENNAS; j++) { // unroll
    for (var i = j; i < ANTENNAS; i++) { // unroll
      var sum = vec2f();
      for (var t = 0u; t < ROWS; t++) { // unroll
        sum += conj_times(delta[i * ROWS + t], delta[j * ROWS + t]);
      }
      gram[j * ANTENNAS + i] = sum;
    }
    trace += gram[j * ANTENNAS + j].x;
  }
}

// log₂ det(gain·(ΔᴴΔ + shift·I)) by Cholesky's elimination, or `otherwise` where f32 cannot hold it.
// Pivots are divided by their mean, so their product stays in range.
fn log_determinant(shift: f32, gain: f32, otherwise: f32) -> f32 {
  var a = gram;
  let mean = max(trace / f32(ANTENNAS) + shift, 1e-20);
  let per_mean = 1.0 / mean;
  var product = 1.0;
  var definite = true;
  for (var k = 0u; k < ANTENNAS; k++) { // unroll
    let pivot = a[k * ANTENNAS + k].x + shift;
    definite = definite & (pivot > 1e-9 * mean);
    product *= pivot * per_mean;
    let per_pivot = 1.0 / select(mean, pivot, definite);
    for (var j = k + 1u; j < ANTENNAS; j++) { // unroll
      let factor = a[k * ANTENNAS + j] * per_pivot;
      for (var i = j; i < ANTENNAS; i++) { // unroll
        a[j * ANTENNAS + i] -= conj_times(factor, a[k * ANTENNAS + i]);
      }
    }
  }
  let valid = definite & (product > 1e-30);
  return select(otherwise, log2(select(1.0, product, valid)) + f32(ANTENNAS) * log2(gain * mean), valid);
}

// An upper bound on log₂ det(ΔᴴΔ + shift·I) for any Δ within `reach` of the one chosen. For any t > 0,
// (Δ + E)ᴴ(Δ + E) ⪯ (1 + t)·(ΔᴴΔ + ‖E‖²/t·I).
fn upper_bound(reach: f32, t: f32, shift: f32) -> f32 {
  return log_determinant(shift + reach * reach / t + GRAM_ERROR * (trace + shift), 1.0 + t, 1e30) + LOG_ERROR;
}

// Some drivers silently cut every loop short once an invocation has looped 65,535 times.
fn loops_are_whole() -> bool {
  var product = 1u;
  for (var i = 0u; i < batch.two; i++) {
    product *= batch.two + i;
  }
  return product == 6u;
}
