// A real system (G, y) in SIZE coordinates, for the metric xᵀGx − 2·yᵀx. src/math/system.ts is its twin.
// G's lower triangle is packed by rows, and y follows it. A small system stays in registers, because its
// loops are written out, and a swap that differs from lane to lane is made by selection.

var<private> system: array<f32, TRIANGLE + SIZE>;

fn entry(i: u32, j: u32) -> u32 {
  return max(i, j) * (max(i, j) + 1u) / 2u + min(i, j);
}

// Entry k of coordinate i's row, as it trades places with coordinate j's. Their shared entry stays, so the
// places k = i and k = j stand for the diagonal and for y.
fn swapped(i: u32, k: u32, diagonal: u32, projection: u32) -> u32 {
  return select(entry(i, select(k, i, k == diagonal)), TRIANGLE + i, k == projection);
}

fn swap_coordinates(i: u32, j: u32, wanted: bool) {
  for (var k = 0u; k < SIZE; k++) { // unroll if SMALL
    let a = swapped(i, k, i, j);
    let b = swapped(j, k, i, j);
    let held = vec2f(system[a], system[b]);
    system[a] = select(held.x, held.y, wanted);
    system[b] = select(held.y, held.x, wanted);
  }
}

// One step of G = L·D·Lᵀ. The coordinates after k are left with the system that remains when x_k is free.
// Column k then holds L's, and the metric has gained the square D_k·(x_k + Σ L_ik·x_i − y_k)².
fn eliminate(k: u32, least_pivot: f32) {
  let pivot = max(system[entry(k, k)], max(least_pivot, 1.0 / HUGE));
  let inverse = 1.0 / pivot;
  system[entry(k, k)] = pivot;
  for (var above = 1u; above < SIZE - k; above++) { // unroll if SMALL
    let i = SIZE - above;
    let factor = system[entry(i, k)] * inverse;
    for (var j = k + 1u; j < i + 1u; j++) { // unroll if SMALL
      system[entry(i, j)] -= factor * system[entry(j, k)];
    }
    system[TRIANGLE + i] -= factor * system[TRIANGLE + k];
    system[entry(i, k)] = factor;
  }
  system[TRIANGLE + k] *= inverse;
}

fn mean_diagonal() -> f32 {
  var trace = 0.0;
  for (var k = 0u; k < SIZE; k++) { // unroll if SMALL
    trace += system[entry(k, k)];
  }
  return trace / f32(SIZE);
}

// A pivot that has lost this share of its size has lost half of f32's digits, and is left to the host.
const WEAKEST_PIVOT = 0x1p-12f;
