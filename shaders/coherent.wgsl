// What the coherent detectors share. `match_filter`, `add_forms` and `weigh` are generated from the code.

// Sufficient statistics, summed over the receive antennas: matched-filter outputs, then forms in the gains.
var<private> statistics: array<f32, STATISTICS>;
// Each group's metric, as a system (G, y) or as the statistics that its codebook combines.
var<private> weights: array<f32, WEIGHTS>;
// The groups' decisions, and a likely one, from which a sphere decoder starts.
alias Decided = array<u32, DECIDED_WORDS>;
var<private> decided: Decided;
var<private> hint: Decided;
// Two metrics this close cannot be told apart in f32. It is zero unless the kernel is guarded.
var<private> tolerance: f32;

const HUGE = 1e30f;

// The two smallest metrics so far, after one more.
fn two_best(best: vec2f, metric: f32) -> vec2f {
  return vec2f(min(best.x, metric), min(best.y, max(best.x, metric)));
}

fn defer_if_close(margin: f32) {
  if (GUARDED && margin < tolerance) {
    deferred = true;
  }
}

fn begin_observing() {
  statistics = array<f32, STATISTICS>();
  tolerance = 0.0;
}

// Takes in `received`, as heard by one antenna.
fn observe(rx: u32) {
  load_column(rx, true);
  match_filter();
  add_forms();
  for (var i = 0u; i < GUARDED_GAINS; i++) { // unroll if FEW_GAINS
    tolerance += METRIC_ROUNDING * column[i] * column[i];
  }
}

// `place` may differ from lane to lane, so the words are chosen among rather than indexed.
fn with_index(words: Decided, place: u32, index: u32) -> Decided {
  var result = words;
  for (var w = 0u; w < DECIDED_WORDS; w++) { // unroll
    result[w] |= select(0u, index << (place % 32u), DECIDED_WORDS == 1u || w == place / 32u);
  }
  return result;
}

fn decide(place: u32, index: u32) {
  decided = with_index(decided, place, index);
}
