// Proves tiles of a grid to lie below the floor. Each lane takes one tile, and sets its bit on success.
// The host searches the other tiles again in float64, so this kernel decides nothing but what to skip.

// The most that log₂ det(ΔᴴΔ) of the pair can be within `radii` steps of the present place.
fn box_bound(pair: u32, radii: array<f32, AXES>) -> f32 {
  choose(pair);
  var reach = entry_error(pair);
  for (var k = 0u; k < ANGLES; k++) { // unroll
    reach += radii[k] * slope(pair, k);
  }
  return upper_bound(reach, reach * batch.balance, 0.0);
}

// Walks the tree of boxes made by halving the tile, depth first and without a stack. Bit b of a point's
// position moves it BIT_STEPS[b] along axis BIT_AXES[b], so a box is 2^depth positions in a row.
// A box tries the two last offenders, and is halved if none clears it. A single point goes on to try every pair.
// Every SCAN_PERIOD-th box tries the first SCAN, in all lanes at once, in case there is a stronger offender.
fn determinants_are_below(corner: array<u32, AXES>) -> bool {
  var recent = vec2u(0u, min(1u, PAIRS - 1u));
  var position = 0u;
  var depth = TILE_BITS;
  var spent = 0u;
  for (var box = 0u; position < (1u << TILE_BITS) && spent < BUDGET; box++) {
    var low = corner;
    var extent = array<u32, AXES>();
    for (var bit = 0u; bit < TILE_BITS; bit++) { // unroll
      low[BIT_AXES[bit]] += ((position >> bit) & 1u) * BIT_STEPS[bit];
      extent[BIT_AXES[bit]] += select(0u, BIT_STEPS[bit], bit < depth);
    }
    var centre = array<u32, AXES>();
    var radii = array<f32, AXES>();
    var cleared = false;
    for (var k = 0u; k < AXES; k++) { // unroll
      let last = batch.axes[k].z - 1u;
      let first = min(low[k], last);
      let width = min(extent[k], last - first);
      centre[k] = 2u * first + width;
      radii[k] = 0.5 * f32(width);
      cleared = cleared | (low[k] > last);
    }
    place(centre);
    let others = select(select(0u, SCAN, box % SCAN_PERIOD == 0u), PAIRS, depth == 0u);
    let tries = min(2u + others, BUDGET - spent);
    let before = recent;
    var least = 1e30;
    var i = 0u;
    for (; i < tries && !cleared; i++) {
      let pair = select(i - 2u, select(before.y, before.x, i == 0u), i < 2u);
      let bound = box_bound(pair, radii);
      recent = select(recent, vec2u(pair, recent.x), bound < least && pair != recent.x);
      least = min(least, bound);
      cleared = bound < batch.floor;
    }
    spent += i + 2u;
    if (cleared) {
      position += 1u << depth;
      depth = countTrailingZeros(position);
    } else if (depth > 0u) {
      depth--;
    } else {
      return false;
    }
  }
  return position == (1u << TILE_BITS);
}

// Adds up lower bounds on the pairwise error probabilities, in units of the floor's union bound, until they
// pass 1. A node of the quadrature gives (shift^Nt / det(ΔᴴΔ + shift·I))^Nr. Here a tile is one point.
fn union_bound_is_worse(corner: array<u32, AXES>) -> bool {
  var centre: array<u32, AXES>;
  for (var k = 0u; k < AXES; k++) { // unroll
    centre[k] = 2u * corner[k];
  }
  place(centre);
  const WORSE = 1.0 + 1e-4 + 2.4e-7 * f32(min(PAIRS, BUDGET));
  var total = 0.0;
  for (var pair = 0u; pair < min(PAIRS, BUDGET / (NODES + 1u)) && total <= WORSE; pair++) {
    choose(pair);
    var sum = 0.0;
    for (var node = 0u; node < NODES; node++) {
      let shift = tables[SHIFTS + node];
      let gain = upper_bound(entry_error(pair), 1e-4, shift) - f32(ANTENNAS) * log2(shift);
      sum += exp2(clamp(-f32(RECEIVE) * gain - batch.floor, -120.0, 60.0));
    }
    total += multiplicity(pair) * sum / f32(2u * NODES);
  }
  return total > WORSE;
}

@compute @workgroup_size(LANES)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let corner = corner_of(id.x);
  var cleared: bool;
  if (BOUND_IS_OBJECTIVE) {
    cleared = union_bound_is_worse(corner);
  } else {
    cleared = determinants_are_below(corner);
  }
  if (cleared && loops_are_whole()) {
    atomicOr(&output[id.x / 32u], 1u << (id.x % 32u));
  }
}
