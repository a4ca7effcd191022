// One block whose statistics are drawn directly, by their exact law (see src/analysis/channel-modes.ts).
// `spread` is generated from the code. The statistics are OUTPUTS filter outputs, then each mode's energy.

// The energy of `degree` Rayleigh gains is −ln of a product of uniforms. Eight at a time stay within f32.
fn random_energy(degree: u32) -> f32 {
  if (degree == 1u) {
    return exponential(random_word());
  }
  var energy = 0.0;
  var product = 1.0;
  for (var i = 0u; i < degree; i++) { // unroll if FEW_GAINS
    product *= wrap_uniform(centred_uniform(random_word()));
    if (i % 8u == 7u || i + 1u == degree) {
      energy += minus_log(max(product, 0x1p-126f), product - 1.0);
      product = 1.0;
    }
  }
  return energy;
}

fn sample() {
  var deviations = array<f32, MODES>();
  tolerance = 0.0;
  for (var mode = 0u; mode < MODES; mode++) { // unroll
    let energy = random_energy(DEGREES[mode]);
    statistics[OUTPUTS + mode] = energy;
    deviations[mode] = batch.settings.noise * sqrt(energy);
    tolerance += f32(GUARDED) * METRIC_ROUNDING * energy;
  }
  draw_symbols();
  set_variables(sent);
  spread();
  var noise = vec2f();
  for (var i = 0u; i < OUTPUTS; i++) { // unroll
    if (i % 2u == 0u) {
      noise = random_gaussian();
    }
    statistics[i] = statistics[OUTPUTS + OWNERS[i]] * statistics[i] + deviations[OWNERS[i]] * noise[i % 2u];
  }
  let errors = block_errors(0u, detect());
  if (!(DEFERS && deferred)) {
    count_errors(0u, errors);
  }
}
