// Draws a channel and noise that favour one codeword difference Δ. `values` must hold Δ/2σ.
// An antenna's gains are mean + gain·L·w for a white w, so the tilt exp(−‖Δh‖²/4σ²) is exp(−‖M·w + m‖²).
// With ‖w‖² + ‖M·w + m‖² = ‖R·w + z‖² + rest, and R triangular, the tilted w is R⁻¹(ξ − z) for a white ξ.

const AUGMENTED = TRANSMIT + 1u;

var<private> whites: array<vec2f, GAINS>;
var<private> noises: array<vec2f, RECEIVE * DELAY>; // In units of σ.
var<private> images: array<vec2f, DELAY * AUGMENTED>; // [M m], before the antenna's gain and mean.
var<private> upper: array<vec2f, TRANSMIT * AUGMENTED>; // [R z]

// One of the proposal's parts, by the alias method. A slot holds a threshold, an alias and a logarithm.
fn draw_part() -> u32 {
  let drawn = random_word() % u32(batch.settings.parts);
  let kept = f32(random_word() >> 8u) < tables[PARTS + 3u * drawn];
  return select(u32(tables[PARTS + 3u * drawn + 1u]), drawn, kept);
}

fn log_scale(part: u32) -> f32 {
  return tables[PARTS + 3u * part + 2u];
}

fn received_at(t: u32) -> vec2f {
  return vec2f(received[2u * t], received[2u * t + 1u]);
}

// Turns a white `column` into gains.
fn colour_column(gain: f32, mean: f32) {
  for (var i = 2u; i < TX_CORRELATED * 2u * TRANSMIT; i++) { // unroll if SMALL_TILT
    column[i] = TX_CORR * column[i - 2u] + sqrt(1.0 - TX_CORR * TX_CORR) * column[i];
  }
  for (var i = 0u; i < 2u * TRANSMIT; i++) { // unroll if SMALL_TILT
    column[i] = gain * column[i] + select(0.0, mean, i % 2u == 0u);
  }
}

fn find_images() {
  for (var j = 0u; j < TRANSMIT + SHIFTED; j++) { // unroll if SMALL_TILT
    for (var i = 0u; i < 2u * TRANSMIT; i++) { // unroll if SMALL_TILT
      column[i] = f32(i == 2u * j);
    }
    colour_column(1.0, f32(j == TRANSMIT));
    transmit();
    for (var t = 0u; t < DELAY; t++) { // unroll if SMALL_TILT
      images[t * AUGMENTED + j] = received_at(t);
    }
  }
}

// Givens rotations keep the small singular values, which MᴴM would round away.
fn factorise_tilt(gain: f32, mean: f32) {
  for (var i = 0u; i < TRANSMIT * TRANSMIT + TRANSMIT; i++) { // unroll if SMALL_TILT
    upper[i] = vec2f(f32(i % AUGMENTED == i / AUGMENTED), 0.0);
  }
  for (var t = 0u; t < DELAY; t++) { // unroll if SMALL_TILT
    var row = array<vec2f, AUGMENTED>();
    for (var j = 0u; j < TRANSMIT + SHIFTED; j++) { // unroll if SMALL_TILT
      row[j] = select(gain, mean, j == TRANSMIT) * images[t * AUGMENTED + j];
    }
    for (var k = 0u; k < TRANSMIT; k++) { // unroll if SMALL_TILT
      let pivot = upper[k * AUGMENTED + k].x;
      let size = sqrt(pivot * pivot + dot(row[k], row[k]));
      let cosine = pivot / size;
      let sine = row[k] / size;
      upper[k * AUGMENTED + k].x = size;
      for (var j = k + 1u; j < TRANSMIT + SHIFTED; j++) { // unroll if SMALL_TILT
        let above = upper[k * AUGMENTED + j];
        upper[k * AUGMENTED + j] = cosine * above + conj_times(sine, row[j]);
        row[j] = cosine * row[j] - times(sine, above);
      }
    }
  }
}

// Draws `whites`, and returns the logarithm of the true density over the tilted one.
fn draw_whites() -> f32 {
  find_images();
  var log_ratio = 0.0;
  for (var rx = 0u; rx < RECEIVE; rx++) { // unroll if SMALL_TILT
    if (rx < MODES) {
      factorise_tilt(MODE_GAINS[rx % MODES], MODE_MEANS[rx % MODES]);
    }
    let first = rx * TRANSMIT;
    for (var k = 0u; k < TRANSMIT; k++) { // unroll if SMALL_TILT
      whites[first + k] = random_gaussian();
    }
    for (var above = 0u; above < TRANSMIT; above++) { // unroll if SMALL_TILT
      let k = TRANSMIT - 1u - above;
      let drawn = whites[first + k];
      var rest = drawn - upper[k * AUGMENTED + TRANSMIT];
      for (var j = TRANSMIT - above; j < TRANSMIT; j++) { // unroll if SMALL_TILT
        rest -= times(upper[k * AUGMENTED + j], whites[first + j]);
      }
      let pivot = upper[k * AUGMENTED + k].x;
      whites[first + k] = rest / pivot;
      log_ratio += dot(drawn, drawn) - dot(whites[first + k], whites[first + k]) - 2.0 * log(pivot);
    }
  }
  return log_ratio;
}

// Sets `channel` from `whites`, and draws `noises` about side·Δh/2σ.
fn draw_noises(side: f32) {
  for (var rx = 0u; rx < RECEIVE; rx++) { // unroll if SMALL_TILT
    for (var i = 0u; i < 2u * TRANSMIT; i++) { // unroll if SMALL_TILT
      column[i] = whites[rx * TRANSMIT + i / 2u][i % 2u];
    }
    colour_column(MODE_GAINS[rx % MODES], MODE_MEANS[rx % MODES]);
    for (var k = 0u; k < TRANSMIT; k++) { // unroll if SMALL_TILT
      channel[rx * TRANSMIT + k] = vec2f(column[2u * k], column[2u * k + 1u]);
    }
    transmit();
    for (var t = 0u; t < DELAY; t++) { // unroll if SMALL_TILT
      noises[rx * DELAY + t] = random_gaussian() + side * received_at(t);
    }
  }
  known = channel;
}

// ‖δ‖² and Re δᴴn over all antennas, for δ = Δh/2σ.
fn projections() -> vec2f {
  var total = vec2f();
  for (var rx = 0u; rx < RECEIVE; rx++) { // unroll if SMALL_TILT
    load_column(rx, false);
    transmit();
    for (var t = 0u; t < DELAY; t++) { // unroll if SMALL_TILT
      total += vec2f(dot(received_at(t), received_at(t)), dot(received_at(t), noises[rx * DELAY + t]));
    }
  }
  return total;
}
