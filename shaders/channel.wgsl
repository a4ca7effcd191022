// The fading channel, and what the receiver knows of it. src/engines/cpu/channel.ts is the float64 twin.
// Call `begin_frame` once, then `next_channel` before each data block.

// Gains are stored by receive antenna, then channel use, then transmit antenna. USES is 1 without Doppler.
var<private> channel: array<vec2f, GAINS>;
var<private> known: array<vec2f, GAINS>;
// Clarke fading draws its paths again for each block, from this saved state, instead of storing them.
var<private> paths_generator: vec4u;

fn gain_index(rx: u32, channel_use: u32, tx: u32) -> u32 {
  return (rx * USES + channel_use % USES) * TRANSMITTERS + tx;
}

// White gains for each use of the block that comes `age` blocks after the paths were drawn.
fn sum_paths(age: u32) {
  let resume = generator;
  if (age == 0u) {
    paths_generator = generator;
  }
  generator = paths_generator;
  for (var link = 0u; link < RECEIVE * TRANSMITTERS; link++) {
    var gains = array<vec2f, USES>(); // Without a value, Dawn on lavapipe zeroes it only the first time.
    for (var path = 0u; path < PATHS; path++) {
      let weight = random_gaussian();
      for (var u = 0u; u < USES; u++) { // unroll
        gains[u] += tables[CLARKE_BASIS + (age * USES + u) * PATHS + path] * weight;
      }
    }
    for (var u = 0u; u < USES; u++) { // unroll
      channel[gain_index(link / TRANSMITTERS, u, link % TRANSMITTERS)] = gains[u];
    }
  }
  if (age != 0u) {
    generator = resume;
  }
}

// Turns white gains into the channel's. A first-order recursion along each array gives the Kronecker
// correlation r^|i−j| exactly.
fn colour_gains() {
  for (var i = 1u; i < TX_CORRELATED * GAINS; i++) { // unroll if FEW_GAINS
    if (i % TRANSMIT != 0u) {
      channel[i] = TX_CORR * channel[i - 1u] + sqrt(1.0 - TX_CORR * TX_CORR) * channel[i];
    }
  }
  for (var i = USES * TRANSMITTERS; i < RX_CORRELATED * GAINS; i++) { // unroll if FEW_GAINS
    channel[i] = RX_CORR * channel[i - USES * TRANSMITTERS] + sqrt(1.0 - RX_CORR * RX_CORR) * channel[i];
  }
  for (var i = 0u; i < SHIFTED * GAINS; i++) { // unroll if FEW_GAINS
    channel[i] = AMPLITUDES[i % TRANSMITTERS / TRANSMIT] * (vec2f(LINE_OF_SIGHT, 0.0) + SCATTER * channel[i]);
  }
}

// Moves the channel to a block of the frame, and says whether it has changed.
fn fade(block: u32) -> bool {
  let age = block % COHERENCE;
  if (DOPPLER) {
    sum_paths(age);
  } else if (age != 0u) {
    return false;
  } else if (SCATTER > 0.0) {
    for (var i = 0u; i < GAINS; i++) { // unroll if FEW_GAINS
      channel[i] = random_gaussian();
    }
  }
  colour_gains();
  return true;
}

fn pilot(channel_use: u32, tx: u32) -> vec2f {
  let at = PILOT_ROOTS + 2u * (channel_use * tx % max(1u, PILOTS * DELAY));
  return vec2f(tables[at], tables[at + 1u]);
}

// Sends the pilots, if any, and takes the least-squares estimate (Dalton, 2002, equation 3.36).
fn begin_frame(noise: f32) {
  if (PILOTS == 0u) {
    return;
  }
  known = array<vec2f, GAINS>();
  for (var n = 0u; n < PILOTS * DELAY; n++) {
    if (n % DELAY == 0u) {
      _ = fade(n / DELAY);
    }
    for (var rx = 0u; rx < RECEIVE; rx++) { // unroll if FEW_GAINS
      var received = noise * random_gaussian();
      for (var tx = 0u; tx < TRANSMITTERS; tx++) { // unroll if FEW_GAINS
        received += times(pilot(n, tx), channel[gain_index(rx, n, tx)]);
      }
      received *= f32(TRANSMIT) / f32(max(1u, PILOTS * DELAY));
      for (var i = 0u; i < USES * TRANSMITTERS; i++) { // unroll if FEW_GAINS
        known[rx * USES * TRANSMITTERS + i] += conj_times(pilot(n, i % TRANSMITTERS), received);
      }
    }
  }
}

// Sets `channel` and `known` for a data block, counted from 0.
fn next_channel(data_block: u32) {
  if (fade(PILOTS + data_block) && PILOTS == 0u) {
    for (var i = 0u; i < GAINS; i++) { // unroll if FEW_GAINS
      known[i] = channel[i];
    }
    for (var i = 0u; i < MISESTIMATED * GAINS; i++) { // unroll if FEW_GAINS
      known[i] += AMPLITUDES[i % TRANSMITTERS / TRANSMIT] * CSI_DEVIATION * random_gaussian();
    }
  }
}
