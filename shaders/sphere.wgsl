// An exact sphere decoder for xᵀGx − 2·yᵀx (Schnorr and Euchner, 1994), with sorted factorisation.
//
// A unit's values lie in a ball, |x|² ≤ reach. Adding λ·|x|² to the metric and λ·(reach − |x|²) to the unit's
// step changes no comparison, for any λ ≥ 0. So λ can make a rank-deficient G definite. Taking for λ the
// multipliers of the problem relaxed to those balls also moves the sphere's centre next to the answer,
// which keeps the tree small at a low SNR.
//
// The first radius is that of `hint`. Any candidate gives a valid radius, so the result is still exact.

struct Level {
  place: u32,
  top: f32,
  points: u32,
  reach: f32,
  ridge: f32,
  value: vec2f, // The hint's value.
}

var<private> levels: array<Level, UNITS>;
// The tree reads its own copies, with constant indices even where the system is too large for that.
var<private> tree: array<Level, UNITS>;
var<private> factors: array<f32, TRIANGLE + SIZE>;
var<private> path_values: array<vec2f, UNITS>;
var<private> leaves: vec2f; // The two best metrics.
var<private> radius: f32;
var<private> nodes: u32;

// Projected coordinate descent from the hint, to find each unit's λ. Its accuracy affects only speed.
fn relax(least_ridge: f32) {
  var x = array<vec2f, UNITS>();
  for (var unit = 0u; unit < UNITS; unit++) { // unroll if SMALL
    x[unit] = levels[unit].value;
  }
  for (var sweep = 0u; sweep < SWEEPS; sweep++) {
    for (var unit = 0u; unit < UNITS; unit++) { // unroll if SMALL
      let first = unit * WIDTH;
      let last = first + WIDTH - 1u;
      var pull = vec2f(system[TRIANGLE + first], system[TRIANGLE + last]);
      for (var j = 0u; j < SIZE; j++) { // unroll if SMALL
        pull -= vec2f(system[entry(first, j)], system[entry(last, j)]) * x[j / WIDTH][j % WIDTH];
      }
      let stiffness = least_ridge + max(system[entry(first, first)], system[entry(last, last)]);
      let free = x[unit] + pull * vec2f(1.0, f32(WIDTH - 1u)) / stiffness;
      let overshoot = max(1.0, sqrt(dot(free, free) / levels[unit].reach));
      x[unit] = free / overshoot;
      levels[unit].ridge = least_ridge + stiffness * (overshoot - 1.0);
    }
  }
}

fn strength(unit: u32) -> f32 {
  let last = unit * WIDTH + WIDTH - 1u;
  return system[entry(unit * WIDTH, unit * WIDTH)] + system[entry(last, last)];
}

fn select_level(a: Level, b: Level, second: bool) -> Level {
  let tables_at = select(vec2u(a.place, a.points), vec2u(b.place, b.points), second);
  let sizes = select(vec3f(a.top, a.reach, a.ridge), vec3f(b.top, b.reach, b.ridge), second);
  return Level(tables_at.x, sizes.x, tables_at.y, sizes.y, sizes.z, select(a.value, b.value, second));
}

fn swap_units(a: u32, b: u32, wanted: bool) {
  for (var part = 0u; part < WIDTH; part++) { // unroll
    swap_coordinates(a * WIDTH + part, b * WIDTH + part, wanted);
  }
  let held = levels[a];
  levels[a] = select_level(held, levels[b], wanted);
  levels[b] = select_level(levels[b], held, wanted);
}

// The weakest unit is eliminated first, so that the search begins with the strongest (Wübben et al., 2001).
fn factorise(least_ridge: f32) {
  for (var k = 0u; k < SIZE; k++) { // unroll if SMALL
    system[entry(k, k)] += levels[k / WIDTH].ridge;
  }
  for (var unit = 0u; unit < UNITS; unit++) { // unroll if SMALL
    var weakest = unit;
    var least = strength(unit);
    for (var other = unit + 1u; other < UNITS; other++) { // unroll if SMALL
      weakest = select(weakest, other, strength(other) < least);
      least = min(least, strength(other));
    }
    if (SMALL) {
      for (var other = unit + 1u; other < UNITS; other++) { // unroll
        swap_units(unit, other, other == weakest);
      }
    } else if (weakest != unit) {
      swap_units(unit, weakest, true);
    }
    for (var part = 0u; part < WIDTH; part++) { // unroll
      eliminate(unit * WIDTH + part, 0.5 * least_ridge);
    }
  }
}

// One level of the tree, given the values above it.
struct Branching {
  level: Level,
  centre: vec2f,
  pivots: vec2f,
  tilt: f32,
}

fn step_cost(node: Branching, x: vec2f) -> f32 {
  if (WIDTH == 1u) {
    let miss = x.x - node.centre.x;
    return node.pivots.x * miss * miss + node.level.ridge * (node.level.reach - x.x * x.x);
  }
  let miss = vec2f(x.x + node.tilt * x.y, x.y) - node.centre;
  return dot(node.pivots, miss * miss) + node.level.ridge * max(0.0, node.level.reach - dot(x, x));
}

struct Child {
  index: f32,
  value: vec2f,
  cost: f32,
  // On an axis: the index at which the cost is least, and the nearest untried ones below and above it.
  aim: f32,
  below: f32,
  above: f32,
}

fn before_first_child(node: Branching) -> Child {
  let curvature = max(node.pivots.x - node.level.ridge, 0x1p-20f * node.pivots.x);
  let aim = clamp(0.5 * (node.pivots.x * node.centre.x / curvature + node.level.top), 0.0, node.level.top);
  return Child(-1.0, vec2f(), -1.0, aim, floor(aim), floor(aim) + 1.0);
}

// The children in order of cost: a zigzag on an axis, or a scan of a table. After the last, the cost is HUGE.
fn next_child(node: Branching, previous: Child) -> Child {
  var child = previous;
  let top = node.level.top;
  if (WIDTH == 1u) {
    let up = child.below < 0.0 || (child.above <= top && child.above + child.below < 2.0 * child.aim);
    child.index = select(child.below, child.above, up);
    child.below -= f32(!up);
    child.above += f32(up);
    child.value = vec2f(2.0 * child.index - top, 0.0);
    child.cost = select(step_cost(node, child.value), HUGE, child.index > top);
    return child;
  }
  child.cost = HUGE;
  for (var index = 0u; index < MOST_POINTS; index++) {
    let value = point_at(node.level.points, min(index, u32(top)));
    let cost = step_cost(node, value);
    let untried = cost > previous.cost || (cost == previous.cost && f32(index) > previous.index);
    if (untried && cost < child.cost && f32(index) <= top) {
      child = Child(f32(index), value, cost, 0.0, 0.0, 0.0);
    }
  }
  return child;
}

fn path_metric_leaf() -> f32 {
  return 0.0;
}

fn visit_leaf(metric: f32, path: Decided) {
  for (var w = 0u; w < DECIDED_WORDS; w++) { // unroll
    decided[w] = select(decided[w], path[w], metric < leaves.x);
  }
  leaves = two_best(leaves, metric);
  radius = min(radius, metric + 2.0 * tolerance);
}

fn decide_group(at: u32, first_unit: u32) {
  for (var i = 0u; i < TRIANGLE + SIZE; i++) { // unroll if SMALL
    system[i] = weights[at + i];
  }
  for (var unit = 0u; unit < UNITS; unit++) { // unroll if SMALL
    let place = PLACES[first_unit + unit];
    let index = (hint[place / 32u] >> (place % 32u)) & top_index(unit);
    levels[unit] = Level(place, f32(top_index(unit)), POINTS_AT[unit], REACHES[unit], 0.0, unit_value(unit, index));
  }
  let least_ridge = max(0x1p-14f * mean_diagonal(), 1e-20);
  relax(least_ridge);
  factorise(least_ridge);
  factors = system;
  tree = levels;
  for (var unit = 0u; unit < UNITS; unit++) { // unroll
    path_values[unit] = tree[unit].value;
  }
  radius = 1.0001 * path_metric_root() + 2.0 * tolerance + 0x1p-10f * least_ridge;
  leaves = vec2f(HUGE);
  nodes = 0u;
  visit_root(0.0, decided);
  deferred |= nodes > NODE_BUDGET || leaves.x == HUGE;
  defer_if_close(0.5 * (leaves.y - leaves.x));
}
