// Adds one sample's symbol, bit and block errors to a counter, laid out as in src/plans/error-tally.ts.
fn count_errors(counter: u32, errors: vec3f) {
  for (var i = 0u; i < 3u; i++) { // unroll
    sums[7u * counter + 2u * i] += errors[i];
    sums[7u * counter + 2u * i + 1u] += errors[i] * errors[i];
  }
  sums[7u * counter + 6u] += f32(errors.x > 0.0);
}
