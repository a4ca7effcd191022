// One frame of a trellis code: encode, send, decode and count. src/engines/cpu/trellis.ts is the float64 twin.
// The frame goes by in periods, each the fewest branches that fill whole blocks. A signal supplies
// `send_block`, which sends a block of `letters`, and `measure_branch`, which then fills `metrics`.

var<private> letters: array<u32, PERIOD_STEPS * WIDTH>;

// A branch's number is its state, followed by its input bits.
fn tail_branch(step: u32, state: u32) -> u32 {
  return (state << INPUT_BITS) | u32(tables[TAIL_INPUTS + (step - DATA_STEPS) * STATES + state]);
}

fn draw_branch(step: u32, state: u32) -> u32 {
  let input = random_word() >> (32u - INPUT_BITS);
  if (step < DATA_STEPS) {
    return (state << INPUT_BITS) | input;
  }
  return tail_branch(step, state);
}

fn sample() {
  begin_frame(batch.settings.noise);
  start_paths();
  var state = 0u;
  for (var period = 0u; period < STEPS / PERIOD_STEPS; period++) {
    var sent = array<u32, PERIOD_STEPS>();
    for (var i = 0u; i < PERIOD_STEPS; i++) { // unroll if SMALL_PERIOD
      sent[i] = draw_branch(period * PERIOD_STEPS + i, state);
      state = branch_end(sent[i])[0];
      let sending = branch_letters(sent[i]);
      for (var place = 0u; place < WIDTH; place++) { // unroll if SMALL_PERIOD
        letters[i * WIDTH + place] = sending[place];
      }
    }
    for (var block = 0u; block < PERIOD_BLOCKS; block++) { // unroll if SMALL_PERIOD
      next_channel(period * PERIOD_BLOCKS + block);
      send_block(block);
    }
    for (var i = 0u; i < PERIOD_STEPS; i++) { // unroll if SMALL_PERIOD
      measure_branch(i);
      advance_paths(period * PERIOD_STEPS + i, sent[i]);
    }
  }
  count_errors(0u, trace_back());
}
