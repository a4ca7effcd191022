// The groups of one shape. The kernel has a copy of this, and of its detector, for each shape.
// A unit has WIDTH coordinates: an axis with the odd levels −top … top, or a table of points.

fn decide_shape() {
  for (var group = 0u; group < GROUPS; group++) { // unroll if FEW_GROUPS
    decide_group(WEIGHTS_AT + group * STRIDE, group * UNITS);
  }
}

fn top_index(unit: u32) -> u32 {
  return (1u << BITS[unit]) - 1u;
}

fn point_at(points: u32, index: u32) -> vec2f {
  return vec2f(tables[POINTS + points + 2u * index], tables[POINTS + points + 2u * index + 1u]);
}

fn unit_value(unit: u32, index: u32) -> vec2f {
  if (WIDTH == 1u) {
    return vec2f(f32(i32(2u * index - top_index(unit))), 0.0);
  }
  return point_at(POINTS_AT[unit], index);
}

// A unit's index within indices that are packed one after another.
fn unpack_index(unit: u32, packed: u32) -> u32 {
  return (packed >> SHIFTS[unit]) & top_index(unit);
}

// ½·xᵀGx − r·x, with `gram` holding G's xx, xy and yy. A binary axis has a constant square, left out.
fn unit_cost(unit: u32, gram: vec3f, residual: vec2f, x: vec2f) -> f32 {
  if (WIDTH == 1u) {
    return x.x * (select(0.5 * gram.x * x.x, 0.0, BITS[unit] == 1u) - residual.x);
  }
  return dot(gram, vec3f(0.5 * x.x * x.x, x.x * x.y, 0.5 * x.y * x.y)) - dot(residual, x);
}

struct Slice {
  index: u32,
  cost: f32,
  margin: f32, // No more than the next best value's extra cost.
}

// The value of a unit with the least `unit_cost`.
fn slice(unit: u32, gram: vec3f, residual: vec2f) -> Slice {
  if (WIDTH == 1u && BITS[unit] == 1u) {
    return Slice(u32(residual.x > 0.0), -abs(residual.x), 2.0 * abs(residual.x));
  }
  if (WIDTH == 1u) {
    let top = f32(top_index(unit));
    let gain = max(gram.x, 1.0 / HUGE);
    // The reciprocal is the same for every hypothesis, and often for every unit.
    let estimate = clamp(residual.x, -top * gain, top * gain) * (1.0 / gain);
    let index = floor(0.5 * (estimate + top + 1.0));
    let level = 2.0 * index - top;
    let cost = unit_cost(unit, gram, residual, vec2f(level, 0.0));
    // Adding 2²³ leaves a whole number in the low bits, without a conversion's range checks.
    return Slice(bitcast<u32>(index + 0x1p23f) & top_index(unit), cost, 2.0 * gram.x * (1.0 - abs(estimate - level)));
  }
  var best = vec2f(HUGE);
  var best_index = 0u;
  for (var index = 0u; index < MOST_POINTS; index++) { // unroll if FEW_POINTS
    if (index <= top_index(unit)) {
      let cost = unit_cost(unit, gram, residual, unit_value(unit, index));
      best_index = select(best_index, index, cost < best.x);
      best = two_best(best, cost);
    }
  }
  return Slice(best_index, best.x, best.y - best.x);
}
