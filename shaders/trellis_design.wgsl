// A trellis's points over an orthogonal design. The linear combiner loses nothing (Memarzadeh 2001, section
// 3.4): up to a constant, ‖R − S·H‖² is the sum over the block's points of |y − a·s|², with a² = gain·‖H‖².

// y and a for each point of the period.
var<private> combined: array<vec3f, PERIOD_STEPS * WIDTH>;

fn send_block(block: u32) {
  var symbols = array<f32, 2u * BLOCK_LETTERS>();
  for (var k = 0u; k < BLOCK_LETTERS; k++) { // unroll if SMALL_SIGNAL
    let point = sent_point(letters[block * BLOCK_LETTERS + k]);
    symbols[2u * k] = point[0];
    symbols[2u * k + 1u] = point[1];
  }
  codeword = Codeword();
  for (var i = 0u; i < TERMS; i++) { // unroll if SMALL_SIGNAL
    codeword[term_entry(i)] += term_weight(i) * symbols[term_coordinate(i)];
  }

  // R·Hᴴ and ‖H‖², with the channel that the receiver knows.
  var matched = Codeword();
  var strength = 0.0;
  for (var rx = 0u; rx < RECEIVE; rx++) { // unroll if SMALL_SIGNAL
    for (var t = 0u; t < DELAY; t++) { // unroll if SMALL_SIGNAL
      let received = hear(rx, t);
      for (var tx = 0u; tx < TRANSMIT; tx++) { // unroll if SMALL_SIGNAL
        let product = conj_times(known[gain_index(rx, 0u, tx)], received);
        matched[2u * (t * TRANSMIT + tx)] += product.x;
        matched[2u * (t * TRANSMIT + tx) + 1u] += product.y;
      }
    }
    for (var tx = 0u; tx < TRANSMIT; tx++) { // unroll if SMALL_SIGNAL
      strength += dot(known[gain_index(rx, 0u, tx)], known[gain_index(rx, 0u, tx)]);
    }
  }

  var filtered = array<f32, 2u * BLOCK_LETTERS>();
  for (var i = 0u; i < TERMS; i++) { // unroll if SMALL_SIGNAL
    filtered[term_coordinate(i)] += term_weight(i) * matched[term_entry(i)];
  }
  let amplitude = sqrt(max(DESIGN_GAIN * strength, 1e-30));
  for (var k = 0u; k < BLOCK_LETTERS; k++) { // unroll if SMALL_SIGNAL
    let y = vec2f(filtered[2u * k], filtered[2u * k + 1u]) * (1.0 / amplitude);
    combined[block * BLOCK_LETTERS + k] = vec3f(y, amplitude);
  }
}

fn measure_branch(step_in_period: u32) {
  for (var place = 0u; place < WIDTH; place++) { // unroll if SMALL_SIGNAL
    let seen = combined[step_in_period * WIDTH + place];
    for (var letter = 0u; letter < LETTERS; letter++) { // unroll if SMALL_SIGNAL
      let miss = seen.xy - seen.z * vec2f(point_part(2u * letter), point_part(2u * letter + 1u));
      metrics[place * LETTERS + letter] = dot(miss, miss);
    }
  }
}
