// The optimal detector of a frame in unknown Rayleigh fading (Dalton, 2002, section III.G).
// With S the frame's pilots and data, and Γ = S·Sᴴ + σ²I, it minimises tr(Rᴴ·Γ⁻¹·R) + Nr·ln det Γ.
// By the matrix inversion lemma that is σ²·Nr·ln det(A/σ²) − tr(Zᴴ·A⁻¹·Z),
// for A = SᴴS + σ²I and Z = SᴴR.

// Each row holds A's, then Z's. Only A's lower triangle is used.
const ROW = TRANSMIT + RECEIVE;
alias Normal = array<vec2f, TRANSMIT * ROW>;

var<private> heard: array<vec2f, DATA_BLOCKS * DELAY * RECEIVE>;

fn codeword_entry(codeword: u32, t: u32, tx: u32) -> vec2f {
  let at = CODEWORDS + 2u * ((codeword * DELAY + t) * TRANSMIT + tx);
  return vec2f(tables[at], tables[at + 1u]);
}

fn with_block(before: Normal, block: u32, codeword: u32) -> Normal {
  var normal = before;
  for (var t = 0u; t < DELAY; t++) { // unroll if SMALL_FRAME
    for (var i = 0u; i < TRANSMIT; i++) { // unroll if SMALL_FRAME
      let s = codeword_entry(codeword, t, i);
      for (var j = 0u; j < i + 1u; j++) { // unroll if SMALL_FRAME
        normal[i * ROW + j] += conj_times(s, codeword_entry(codeword, t, j));
      }
      for (var rx = 0u; rx < RECEIVE; rx++) { // unroll if SMALL_FRAME
        normal[i * ROW + TRANSMIT + rx] += conj_times(s, heard[(block * DELAY + t) * RECEIVE + rx]);
      }
    }
  }
  return normal;
}

fn frame_metric(whole: Normal, variance: f32) -> f32 {
  var normal = whole;
  var metric = 0.0;
  for (var k = 0u; k < TRANSMIT; k++) { // unroll if SMALL_FRAME
    let pivot = max(normal[k * ROW + k].x, variance);
    // Without pilots S may lack rank, and at a high SNR its pivot is then only rounding error.
    deferred |= GUARDED && PILOTS == 0u && pivot < 0x1p-18f * whole[k * ROW + k].x;
    metric += variance * f32(RECEIVE) * log(pivot / variance);
    for (var rx = TRANSMIT; rx < TRANSMIT + RECEIVE; rx++) { // unroll if SMALL_FRAME
      metric -= dot(normal[k * ROW + rx], normal[k * ROW + rx]) / pivot;
    }
    for (var i = k + 1u; i < TRANSMIT; i++) { // unroll if SMALL_FRAME
      let factor = normal[i * ROW + k] / pivot;
      for (var j = k + 1u; j < i + 1u; j++) { // unroll if SMALL_FRAME
        normal[i * ROW + j] -= conj_times(normal[j * ROW + k], factor);
      }
      for (var rx = TRANSMIT; rx < TRANSMIT + RECEIVE; rx++) { // unroll if SMALL_FRAME
        normal[i * ROW + rx] -= times(factor, normal[k * ROW + rx]);
      }
    }
  }
  return metric;
}

// Orthogonal pilots add a multiple of I to A, and the same multiple of the least-squares estimate to Z.
fn pilot_normal(variance: f32) -> Normal {
  let energy = f32(PILOTS * DELAY) / f32(TRANSMIT);
  var normal = Normal();
  for (var i = 0u; i < TRANSMIT; i++) { // unroll if SMALL_FRAME
    normal[i * ROW + i] = vec2f(energy + variance, 0.0);
    for (var rx = 0u; rx < RECEIVE; rx++) { // unroll if SMALL_FRAME
      normal[i * ROW + TRANSMIT + rx] = energy * known[gain_index(rx, 0u, i)];
    }
  }
  return normal;
}

// A hypothesis holds each block's codeword, the first block's in its lowest bits.
fn codeword_of(hypothesis: u32, block: u32) -> u32 {
  return (hypothesis >> (block * BLOCK_BITS)) & ((1u << BLOCK_BITS) - 1u);
}

fn best_hypothesis() -> u32 {
  let variance = batch.settings.noise * batch.settings.noise;
  let pilots = pilot_normal(variance);
  var best = 1e30f;
  var runner_up = 1e30f;
  var winner = 0u;
  for (var later = 0u; later < 1u << ((DATA_BLOCKS - 1u) * BLOCK_BITS); later++) {
    var shared_part = pilots;
    for (var block = 1u; block < DATA_BLOCKS; block++) { // unroll if SMALL_FRAME
      shared_part = with_block(shared_part, block, codeword_of(later << BLOCK_BITS, block));
    }
    for (var first = 0u; first < 1u << BLOCK_BITS; first++) {
      let metric = frame_metric(with_block(shared_part, 0u, first), variance);
      winner = select(winner, (later << BLOCK_BITS) | first, metric < best);
      runner_up = min(runner_up, max(best, metric));
      best = min(best, metric);
    }
  }
  deferred |= GUARDED && runner_up - best < 0x1p-17f * abs(best);
  return winner;
}

fn sample() {
  var truth = 0u;
  begin_frame(batch.settings.noise);
  for (var block = 0u; block < DATA_BLOCKS; block++) { // unroll if SMALL_FRAME
    next_channel(block);
    draw_symbols();
    encode_words(sent);
    truth |= codeword_of(sent[0], 0u) << (block * BLOCK_BITS);
    for (var rx = 0u; rx < RECEIVE; rx++) { // unroll if SMALL_FRAME
      receive(rx);
      for (var t = 0u; t < DELAY; t++) { // unroll if SMALL_FRAME
        heard[(block * DELAY + t) * RECEIVE + rx] = vec2f(received[2u * t], received[2u * t + 1u]);
      }
    }
  }
  let differing = truth ^ best_hypothesis();
  var errors = vec3u();
  for (var block = 0u; block < DATA_BLOCKS; block++) {
    let wrong = word_errors(0u, codeword_of(differing, block));
    errors += vec3u(wrong, min(wrong.x, 1u));
  }
  if (!deferred) {
    count_errors(0u, vec3f(errors));
  }
}
