// The Viterbi decoder of every trellis code, for frames that start and end in state 0.
// src/engines/cpu/viterbi.ts is the float64 twin, and src/plans/trellis.ts describes the tables.

// Each step of a frame keeps the branch that was sent, then every state's choice, packed.
// Neighbouring lanes hold neighbouring words.
@group(0) @binding(3) var<storage, read_write> survivors: array<u32>;

const UNREACHED = 1e36f;
const CHOICE_WORDS = STEP_WORDS - 1u;

// The squared distance of what was received from each letter, for each place on the branch in hand.
var<private> metrics: array<f32, WIDTH * LETTERS>;
// The metric of the best path into each state.
var<private> paths: array<f32, STATES>;

struct Best {
  metric: f32,
  index: u32,
}

// Of equals, the first stays.
fn better(first: Best, second: Best) -> Best {
  let wins = second.metric < first.metric;
  return Best(select(first.metric, second.metric, wins), select(first.index, second.index, wins));
}

fn survivor_at(step: u32, word: u32) -> u32 {
  return ((slot * STEPS + step) * STEP_WORDS + word) * LANES + lane;
}

fn start_paths() {
  for (var state = 0u; state < STATES; state++) { // unroll if SMALL_STEP
    paths[state] = select(UNREACHED, 0.0, state == 0u);
  }
}

// A small code's branch metrics are straight-line sums, which `sum_members` writes here at each step.
var<private> member_sums: array<f32, max(1u, SUMMED_MEMBERS)>;

fn member_metric(subset: u32, member: u32) -> Best {
  let at = subset * PARALLEL + member;
  if (SUMMED_MEMBERS > 0u) {
    return Best(member_sums[at], member);
  }
  var metric = 0.0;
  for (var place = 0u; place < WIDTH; place++) {
    metric += metrics[place * LETTERS + u32(tables[SUBSET_LETTERS + at * WIDTH + place])];
  }
  return Best(metric, member);
}

// The closest of a subset's parallel branches. The tail sends only the first.
fn decode_subset(subset: u32, in_tail: bool) -> Best {
  var best = member_metric(subset, 0u);
  if (!in_tail) {
    for (var member = 1u; member < PARALLEL; member++) { // unroll if SMALL_STEP
      best = better(best, member_metric(subset, member));
    }
  }
  return best;
}

// Where few subsets serve many edges, each is decoded once a step.
var<private> decoded: array<Best, max(1u, SHARED_SUBSETS)>;
// In the tail, the one state that the encoder would go to from each state.
var<private> tail_targets: array<u32, STATES>;

fn extend(state: u32, edge: u32, in_tail: bool) -> Best {
  let at = state * EDGES + edge;
  var closest = Best();
  if (SHARED_SUBSETS > 0u) {
    closest = decoded[edge_subset(at)];
  } else {
    closest = decode_subset(edge_subset(at), in_tail);
  }
  let source = edge_source(at);
  let barred = in_tail && tail_targets[source] != state;
  return Best(select(paths[source] + closest.metric, UNREACHED, barred), edge * PARALLEL + closest.index);
}

fn best_entering(state: u32, in_tail: bool) -> Best {
  var best = extend(state, 0u, in_tail);
  for (var edge = 1u; edge < EDGES; edge++) { // unroll if SMALL_STEP
    best = better(best, extend(state, edge, in_tail));
  }
  return best;
}

fn best_paths(in_tail: bool) -> array<Best, STATES> {
  for (var subset = 0u; subset < SHARED_SUBSETS; subset++) { // unroll if SMALL_STEP
    decoded[subset] = decode_subset(subset, in_tail);
  }
  var best = array<Best, STATES>();
  for (var state = 0u; state < STATES; state++) { // unroll if SMALL_STEP
    best[state] = best_entering(state, in_tail);
  }
  return best;
}

// Add, compare and select, once `metrics` holds this step's distances.
fn advance_paths(step: u32, sent: u32) {
  sum_members();
  var best = array<Best, STATES>();
  if (step < DATA_STEPS) {
    best = best_paths(false);
  } else {
    for (var state = 0u; state < STATES; state++) { // unroll if SMALL_STEP
      tail_targets[state] = u32(tables[TAIL_TARGETS + (step - DATA_STEPS) * STATES + state]);
    }
    best = best_paths(true);
  }
  var choices = array<u32, CHOICE_WORDS>();
  for (var state = 0u; state < STATES; state++) { // unroll if SMALL_STEP
    paths[state] = best[state].metric;
    choices[state / CHOICES_PER_WORD] |= best[state].index << (state % CHOICES_PER_WORD * CHOICE_BITS);
  }
  survivors[survivor_at(step, 0u)] = sent;
  for (var word = 0u; word < CHOICE_WORDS; word++) { // unroll if SMALL_STEP
    survivors[survivor_at(step, 1u + word)] = choices[word];
  }
}

// Follows the survivor back from state 0, and returns its symbol, bit and block errors.
fn trace_back() -> vec3f {
  var errors = vec3u();
  var state = 0u;
  var last_wrong_block = STEPS * WIDTH;
  for (var left = STEPS; left > 0u; left--) {
    let step = left - 1u;
    let word = survivors[survivor_at(step, 1u + state / CHOICES_PER_WORD)];
    let choice = (word >> (state % CHOICES_PER_WORD * CHOICE_BITS)) & ((1u << CHOICE_BITS) - 1u);
    let branch = chosen_branch(state * EDGES * PARALLEL + choice)[0];
    let sent = survivors[survivor_at(step, 0u)];
    state = branch >> INPUT_BITS;
    if (branch == sent) {
      continue;
    }
    let wrong_bits = select(0u, (branch ^ sent) & ((1u << INPUT_BITS) - 1u), step < DATA_STEPS);
    for (var shift = 0u; shift < INPUT_BITS; shift += SYMBOL_BITS) {
      errors.x += u32(extractBits(wrong_bits, shift, SYMBOL_BITS) != 0u);
    }
    errors.y += countOneBits(wrong_bits);
    let decided_letters = branch_letters(branch);
    let sent_letters = branch_letters(sent);
    for (var back = 0u; back < WIDTH; back++) { // unroll if SMALL_STEP
      let place = WIDTH - 1u - back;
      let block = (step * WIDTH + place) / BLOCK_LETTERS;
      let wrong = decided_letters[place] != sent_letters[place];
      errors.z += u32(wrong && block != last_wrong_block);
      last_wrong_block = select(last_wrong_block, block, wrong);
    }
  }
  return vec3f(errors);
}
