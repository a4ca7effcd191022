// One weighted block. The proposal supplies `propose`, which draws the channel and the noise and returns the
// weight's logarithm, and `credit`, the part of that weight which a wrong decision earns.

// Weights are counted in a unit near the error rate. One beyond this is left to the host, which has the range.
const LARGEST_LOG_WEIGHT = 30.0;

fn sample() {
  draw_symbols();
  let log_weight = propose();
  encode_words(sent);
  begin_observing();
  for (var rx = 0u; rx < RECEIVE; rx++) { // unroll if FEW_RECEIVERS
    load_column(rx, false);
    transmit();
    for (var i = 0u; i < 2u * DELAY; i++) { // unroll if FEW_ROWS
      received[i] += batch.settings.noise * noises[rx * DELAY + i / 2u][i % 2u];
    }
    observe(rx);
  }
  let decision = detect();
  let errors = block_errors(0u, decision);
  let share = credit(decision) * errors.z;
  deferred |= share > 0.0 && log_weight > LARGEST_LOG_WEIGHT;
  if (deferred || share == 0.0) {
    return;
  }
  let weight = share * exp(max(-80.0, log_weight));
  count_errors(0u, errors);
  count_errors(1u, weight * errors);
  sums[SUMS - 1u] = max(sums[SUMS - 1u], weight);
}
