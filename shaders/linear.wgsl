// Zero forcing, x = G⁻¹y, and unbiased MMSE, on the real equivalent channel (Dalton, 2002, section III.F).
// MMSE adds λ_k = σ²/(2·E x_k²) to G's diagonal, and divides x_k by its gain 1 − λ_k·[(G + Λ)⁻¹]_kk.

fn ridge_of(k: u32) -> f32 {
  return 0.5 * batch.settings.noise * batch.settings.noise * INVERSE_ENERGIES[k];
}

// [(L·D·Lᵀ)⁻¹]_kk, from column k of L⁻¹.
fn inverse_diagonal(k: u32) -> f32 {
  var inverse = array<f32, SIZE>();
  var total = 0.0;
  for (var i = k; i < SIZE; i++) { // unroll if SMALL
    inverse[i] = f32(i == k);
    for (var j = k; j < i; j++) { // unroll if SMALL
      inverse[i] -= system[entry(i, j)] * inverse[j];
    }
    total += inverse[i] * inverse[i] / system[entry(i, i)];
  }
  return total;
}

fn decide_group(at: u32, first_unit: u32) {
  for (var i = 0u; i < TRIANGLE + SIZE; i++) { // unroll if SMALL
    system[i] = weights[at + i];
  }
  let scale = mean_diagonal();
  for (var k = 0u; k < SIZE; k++) { // unroll if SMALL
    // A coordinate that carries nothing has no energy, and must not look like a weak pivot.
    system[entry(k, k)] += select(f32(MMSE) * ridge_of(k), scale, INVERSE_ENERGIES[k] == 0.0);
    deferred |= system[entry(k, k)] <= WEAKEST_PIVOT * scale;
    eliminate(k, 0.0);
  }
  var x = array<f32, SIZE>();
  for (var above = 0u; above < SIZE; above++) { // unroll if SMALL
    let k = SIZE - 1u - above;
    x[k] = system[TRIANGLE + k];
    for (var i = SIZE - above; i < SIZE; i++) { // unroll if SMALL
      x[k] -= system[entry(i, k)] * x[i];
    }
  }
  for (var k = 0u; k < MMSE * SIZE; k++) { // unroll if SMALL
    let gain = 1.0 - ridge_of(k) * inverse_diagonal(k);
    deferred |= gain <= WEAKEST_PIVOT;
    x[k] /= max(gain, WEAKEST_PIVOT);
  }
  for (var unit = 0u; unit < UNITS; unit++) { // unroll
    let nearest = slice(unit, vec3f(1.0, 0.0, 1.0), vec2f(x[unit * WIDTH], x[unit * WIDTH + WIDTH - 1u]));
    decide(PLACES[first_unit + unit], nearest.index);
    defer_if_close(nearest.margin * scale);
  }
}
