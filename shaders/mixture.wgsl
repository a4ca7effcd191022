// The proposal for linear detectors: a mixture of TILTS tilts, and then of the squeezes of squeeze.wgsl.
// A block is drawn from one part, and weighed against them all (Veach and Guibas, 1995).

// Sets `values` to a tilt's Δ/2σ, and returns 1 if it shifts the noise too, or else 0.
fn load_tilt(tilt: u32) -> f32 {
  let at = DIFFERENCES + tilt * (VALUES + 1u);
  for (var i = 0u; i < VALUES; i++) { // unroll
    values[i] = tables[at + i] * (0.5 / batch.settings.noise);
  }
  return tables[at + VALUES];
}

// ln(eᵃ + eᵇ)
fn log_add(a: f32, b: f32) -> f32 {
  return max(a, b) + log(1.0 + exp(max(-80.0, -abs(a - b))));
}

fn propose() -> f32 {
  let part = draw_part();
  let side = select(1.0, -1.0, random_word() >= 0x80000000u);
  let shifts = load_tilt(select(0u, part, part < TILTS));
  _ = draw_whites();
  if (part >= TILTS) {
    squeeze(part - TILTS);
  }
  draw_noises(side * shifts);

  var log_density = log_squeezed_density();
  for (var tilt = 0u; tilt < TILTS; tilt++) {
    let shifted = load_tilt(tilt);
    let shift = projections();
    let either_side = log_add(2.0 * shift.y, -2.0 * shift.y) - log(2.0) - shift.x;
    log_density = log_add(log_density, log_scale(tilt) - shift.x + shifted * either_side);
  }
  return -log_density;
}

fn credit(decision: Words) -> f32 {
  return 1.0;
}
