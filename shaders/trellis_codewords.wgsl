// A trellis whose letters are whole blocks: a space-time trellis code, or an outer code whose points cannot
// be combined one by one. A letter's metric is ‖R − S·H‖², with H as the receiver knows it at each channel use.

fn distance_from(letter: u32, received: vec2f, rx: u32, t: u32) -> f32 {
  var expected = vec2f();
  for (var tx = 0u; tx < TRANSMIT; tx++) { // unroll if SMALL_SIGNAL
    let at = 2u * ((letter * DELAY + t) * TRANSMIT + tx);
    expected += times(vec2f(codeword_part(at), codeword_part(at + 1u)), known[gain_index(rx, t, tx)]);
  }
  return dot(received - expected, received - expected);
}

fn send_block(block: u32) {
  codeword = sent_codeword(letters[block]);
  for (var letter = 0u; letter < LETTERS; letter++) { // unroll if SMALL_SIGNAL
    metrics[block * LETTERS + letter] = 0.0;
  }
  for (var rx = 0u; rx < RECEIVE; rx++) { // unroll if SMALL_SIGNAL
    for (var t = 0u; t < DELAY; t++) { // unroll if SMALL_SIGNAL
      let received = hear(rx, t);
      for (var letter = 0u; letter < LETTERS; letter++) { // unroll if SMALL_SIGNAL
        metrics[block * LETTERS + letter] += distance_from(letter, received, rx, t);
      }
    }
  }
}

// A period is one branch, whose metrics `send_block` has already filled.
fn measure_branch(step_in_period: u32) {}
