// ML for a group that is not linear: every candidate's metric is a fixed combination of the statistics.
// A row of the codebook holds the candidate's packed indices, then its STRIDE coefficients.

fn decide_group(at: u32, first_unit: u32) {
  var best = vec2f(HUGE);
  var winner = 0u;
  for (var candidate = 0u; candidate < CANDIDATES; candidate++) {
    let row = CODEBOOK + candidate * (STRIDE + 1u);
    var metric = 0.0;
    for (var k = 0u; k < STRIDE; k++) { // unroll
      metric += tables[row + 1u + k] * weights[at + k];
    }
    winner = select(winner, row, metric < best.x);
    best = two_best(best, metric);
  }
  defer_if_close(best.y - best.x);
  let packed = u32(tables[winner]);
  for (var unit = 0u; unit < UNITS; unit++) { // unroll
    decide(PLACES[first_unit + unit], unpack_index(unit, packed));
  }
}
