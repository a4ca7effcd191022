// Shortlists the pairs that may have the least determinant at each sample of a landscape. A lane takes one
// sample, and writes the three pairs with the least lower bounds, the next lower bound, and a 1 to say that it
// finished. The host scores those three in float64, and tries all pairs only if none is below that bound.

@compute @workgroup_size(LANES)
fn main(@builtin(global_invocation_id) id: vec3u) {
  var centre = corner_of(id.x);
  for (var k = 0u; k < AXES; k++) { // unroll
    centre[k] *= 2u;
  }
  place(centre);
  var bounds = vec4f(1e30);
  var pairs = vec4u();
  for (var pair = 0u; pair < PAIRS; pair++) {
    choose(pair);
    // For 0 < t < 1, (Δ + E)ᴴ(Δ + E) ⪰ (1 − t)·(ΔᴴΔ − ‖E‖²/t·I).
    const t = 1e-4;
    let error = entry_error(pair);
    let bound = log_determinant(-error * error / t - GRAM_ERROR * trace, 1.0 - t, -1e30) - LOG_ERROR;
    let stays = bounds <= vec4f(bound);
    let follows = vec4<bool>(true, stays.xyz);
    pairs = select(select(pairs.xxyz, vec4u(pair), follows), pairs, stays);
    bounds = select(select(bounds.xxyz, vec4f(bound), follows), bounds, stays);
  }
  let at = id.x * SAMPLE_WORDS;
  atomicStore(&output[at], pairs.x);
  atomicStore(&output[at + 1u], pairs.y);
  atomicStore(&output[at + 2u], pairs.z);
  atomicStore(&output[at + 3u], bitcast<u32>(bounds.w));
  atomicStore(&output[at + 4u], u32(loops_are_whole()));
}
