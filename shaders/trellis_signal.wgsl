// What both signals of a trellis code share: the block that is sent, and what the channel makes of it.

// Row by row, with real and imaginary parts in turn.
alias Codeword = array<f32, 2u * DELAY * TRANSMIT>;
var<private> codeword: Codeword;

// What one receive antenna hears at one channel use.
fn hear(rx: u32, t: u32) -> vec2f {
  var received = batch.settings.noise * random_gaussian();
  for (var tx = 0u; tx < TRANSMIT; tx++) { // unroll if SMALL_SIGNAL
    let at = 2u * (t * TRANSMIT + tx);
    received += times(vec2f(codeword[at], codeword[at + 1u]), channel[gain_index(rx, t, tx)]);
  }
  return received;
}
