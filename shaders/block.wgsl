// Draws, encodes and transmits one block, and counts the errors in a decision.
// `encode` and `transmit` are generated from the code. Complex vectors hold real and imaginary parts in turn.

// Every unit's index is a bit field of these words.
alias Words = array<u32, WORDS>;

var<private> sent: Words;
var<private> variables: array<f32, VARIABLES>;
var<private> values: array<f32, VALUES>; // The matrix's distinct real values.
var<private> column: array<f32, 2 * COLUMN_GAINS>; // The gains of one receive antenna.
var<private> received: array<f32, 2 * DELAY>; // What that antenna hears.

fn draw_symbols() {
  for (var w = 0u; w < WORDS; w++) { // unroll
    sent[w] = random_word();
  }
  if (ALLOWED_COUNT > 0u) {
    sent[0] = u32(tables[ALLOWED + sent[0] % max(1u, ALLOWED_COUNT)]);
  }
}

fn set_variables(words: Words) {
  for (var u = 0u; u < ALL_UNITS; u++) { // unroll if FEW_UNITS
    let top = (1u << UNIT_BITS[u]) - 1u;
    let index = (words[UNIT_PLACES[u] / 32u] >> (UNIT_PLACES[u] % 32u)) & top;
    if (UNIT_IS_AXIS[u]) {
      variables[UNIT_VARIABLES[u]] = f32(i32(2u * index - top));
    } else {
      let at = UNIT_POINTS + UNIT_POINTS_AT[u] + 2u * index;
      variables[UNIT_VARIABLES[u]] = tables[at];
      variables[UNIT_VARIABLES[u] + 1u] = tables[at + 1u];
    }
  }
}

fn encode_words(words: Words) {
  set_variables(words);
  encode();
}

fn load_column(rx: u32, as_known: bool) {
  for (var i = 0u; i < COLUMN_GAINS; i++) { // unroll if FEW_GAINS
    let gain = select(channel[rx * COLUMN_GAINS + i], known[rx * COLUMN_GAINS + i], as_known);
    column[2u * i] = gain.x;
    column[2u * i + 1u] = gain.y;
  }
}

// Sets `received` to S·h + n for one receive antenna.
fn receive(rx: u32) {
  load_column(rx, false);
  transmit();
  for (var t = 0u; t < DELAY; t++) { // unroll if FEW_ROWS
    let noise = batch.settings.noise * random_gaussian();
    received[2u * t] += noise.x;
    received[2u * t + 1u] += noise.y;
  }
}

// The symbol and bit errors in word `w` of a user, given the bits in which the indices differ.
fn word_errors(w: u32, differing: u32) -> vec2u {
  // An axis has Gray labels, and the Gray code of a difference is the difference of the Gray codes.
  let wrong = differing & USED_BITS[w];
  let bits = countOneBits(wrong ^ ((wrong >> 1u) & GRAY_BITS[w]));
  // Adding ones to a symbol's lower bits carries into its top bit exactly when one of them is wrong.
  let lower = USED_BITS[w] & ~TOP_BITS[w];
  let symbols = countOneBits((((wrong & lower) + lower) | wrong) & TOP_BITS[w]);
  return vec2u(symbols, bits);
}

// One user's symbol, bit and block errors.
fn block_errors(user: u32, decision: Words) -> vec3f {
  var errors = vec2u();
  for (var w = 0u; w < USER_WORDS; w++) { // unroll
    errors += word_errors(w, sent[user * USER_WORDS + w] ^ decision[user * USER_WORDS + w]);
  }
  return vec3f(vec3i(vec3u(errors, min(errors.x, 1u))));
}
