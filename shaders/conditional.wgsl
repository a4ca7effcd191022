// Conditional ML for the metric ½·xᵀGx − yᵀx. The first ENUMERATED units are tried in every combination.
// The others do not couple with each other, so for each combination a slicer finds their best values.
// With none enumerated this is a slicer, and with all of them an exhaustive search.

fn gram_at(at: u32, i: u32, j: u32) -> f32 {
  return weights[at + i * (i + 1u) / 2u + j];
}

// The metric of a hypothesis, with the best completion. `chosen` records that completion as the decision.
fn complete(at: u32, first_unit: u32, hypothesis: u32, chosen: bool) -> f32 {
  var x = array<vec2f, UNITS>();
  var metric = 0.0;
  for (var unit = 0u; unit < UNITS; unit++) { // unroll
    let first = unit * WIDTH;
    let last = first + WIDTH - 1u;
    var residual = vec2f(weights[at + TRIANGLE + first], weights[at + TRIANGLE + last]);
    for (var j = 0u; j < min(first, ENUMERATED * WIDTH); j++) { // unroll
      residual -= vec2f(gram_at(at, first, j), gram_at(at, last, j)) * x[j / WIDTH][j % WIDTH];
    }
    let gram = vec3f(gram_at(at, first, first), gram_at(at, last, first), gram_at(at, last, last));
    var best = Slice(unpack_index(unit, hypothesis), 0.0, HUGE);
    if (unit < ENUMERATED) {
      x[unit] = unit_value(unit, best.index);
      best.cost = unit_cost(unit, gram, residual, x[unit]);
    } else {
      best = slice(unit, gram, residual);
    }
    metric += best.cost;
    if (chosen) {
      decide(PLACES[first_unit + unit], best.index);
      defer_if_close(best.margin);
    }
  }
  return metric;
}

fn decide_group(at: u32, first_unit: u32) {
  var best = vec2f(HUGE);
  var winner = 0u;
  if (ENUMERATED > 0u) {
    for (var hypothesis = 0u; hypothesis < HYPOTHESES; hypothesis++) { // unroll if FEW_HYPOTHESES
      let metric = complete(at, first_unit, hypothesis, false);
      winner = select(winner, hypothesis, metric < best.x);
      best = two_best(best, metric);
    }
    defer_if_close(best.y - best.x);
  }
  _ = complete(at, first_unit, winner, true);
}
