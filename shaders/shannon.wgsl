// Shannon's rate, and the sums from which its mean and interval are found.

// log2(1 + snr). Near 1, `log2` has no relative accuracy, so a series takes over.
fn shannon_rate(snr: f32) -> f32 {
  let small = min(snr, 1.0);
  return select(log2(1.0 + snr), 1.44269504 * small * (1.0 - small * (0.5 - small / 3.0)), snr < 0x1p-7f);
}

fn record(quantity: u32, rate: f32) {
  sums[2u * quantity] += rate;
  sums[2u * quantity + 1u] += rate * rate;
}
