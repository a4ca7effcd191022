// Conditional ML for the metric ½·xᵀGx − yᵀx. The first ENUMERATED units are tried in every combination.
// The others do not couple with each other, so for each combination a slicer finds their best values.
// With none enumerated this is a slicer, and with all of them an exhaustive search.

fn gram_at(at: u32, i: u32, j: u32) -> f32 {
  return weights[at + i * (i + 1u) / 2u + j];
}

// The metrics of a hypothesis and of its negative, each with its best completion. They share most of their sums.
// `chosen` records the first as the decision.
fn complete(at: u32, first_unit: u32, hypothesis: u32, chosen: bool) -> vec2f {
  var x = array<vec2f, UNITS>();
  var metrics = vec2f();
  for (var unit = 0u; unit < UNITS; unit++) { // unroll
    let first = unit * WIDTH;
    let last = first + WIDTH - 1u;
    let y = vec2f(weights[at + TRIANGLE + first], weights[at + TRIANGLE + last]);
    var coupling = vec2f();
    for (var j = 0u; j < min(first, ENUMERATED * WIDTH); j++) { // unroll
      coupling += vec2f(gram_at(at, first, j), gram_at(at, last, j)) * x[j / WIDTH][j % WIDTH];
    }
    let gram = vec3f(gram_at(at, first, first), gram_at(at, last, first), gram_at(at, last, last));
    var best = Slice(unpack_index(unit, hypothesis), 0.0, HUGE);
    if (unit < ENUMERATED) {
      x[unit] = unit_value(unit, best.index);
      best.cost = unit_cost(unit, gram, y - coupling, x[unit]);
      metrics.y += unit_cost(unit, gram, y + coupling, -x[unit]);
    } else {
      best = slice(unit, gram, y - coupling);
      metrics.y += slice(unit, gram, y + coupling).cost;
    }
    metrics.x += best.cost;
    if (chosen) {
      decide(PLACES[first_unit + unit], best.index);
      defer_if_close(best.margin);
    }
  }
  return metrics;
}

fn decide_group(at: u32, first_unit: u32) {
  var best = vec2f(HUGE);
  var winner = 0u;
  if (ENUMERATED > 0u) {
    // On axes, a hypothesis with all its bits flipped is the negative, so half of them are enough.
    for (var hypothesis = 0u; hypothesis < HYPOTHESES / select(1u, 2u, WIDTH == 1u); hypothesis++) { // unroll if FEW_HYPOTHESES
      let metrics = complete(at, first_unit, hypothesis, false);
      winner = select(winner, hypothesis, metrics.x < best.x);
      best = two_best(best, metrics.x);
      if (WIDTH == 1u) {
        winner = select(winner, HYPOTHESES - 1u - hypothesis, metrics.y < best.x);
        best = two_best(best, metrics.y);
      }
    }
    defer_if_close(best.y - best.x);
  }
  _ = complete(at, first_unit, winner, true);
}
