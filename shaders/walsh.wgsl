// ML for a group that is not linear. Its metric is Σ terms[i]·(−1)^(bits of the candidate in MASKS[i]).
// `find_terms` and `consider_all` are generated from the code.

var<private> terms: array<f32, MONOMIALS>;
var<private> low_terms: array<f32, LOW_CANDIDATES>; // The polynomial that is left once the high bits are fixed.
var<private> best: vec2f;
var<private> winner: u32;

fn sign_of(bits: u32) -> f32 {
  return select(1.0, -1.0, countOneBits(bits) % 2u == 1u);
}

fn consider(metric: f32, candidate: u32) {
  winner = select(winner, candidate, metric < best.x);
  best = two_best(best, metric);
}

fn decide_group(at: u32, first_unit: u32) {
  find_terms();
  best = vec2f(HUGE);
  for (var high = 0u; high < CANDIDATES; high += LOW_CANDIDATES) {
    low_terms = array<f32, LOW_CANDIDATES>();
    for (var i = 0u; i < MONOMIALS; i++) { // unroll
      low_terms[MASKS[i] % LOW_CANDIDATES] += terms[i] * sign_of(high & (MASKS[i] & ~(LOW_CANDIDATES - 1u)));
    }
    consider_all(high);
  }
  defer_if_close(best.y - best.x);
  for (var unit = 0u; unit < UNITS; unit++) { // unroll
    decide(PLACES[first_unit + unit], unpack_index(unit, winner));
  }
}
