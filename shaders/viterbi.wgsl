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
  for (var state = 0u; state < STATES; state++) { // unroll
    paths[state] = select(UNREACHED, 0.0, state == 0u);
  }
}

fn member_metric(subset: u32, member: u32) -> Best {
  let first = (subset * PARALLEL + member) * WIDTH;
  var metric = metrics[subset_letter(first)];
  for (var place = 1u; place < WIDTH; place++) { // unroll
    metric += metrics[place * LETTERS + subset_letter(first + place)];
  }
  return Best(metric, member);
}

// The closest of a subset's parallel branches.
fn decode_subset(subset: u32) -> Best {
  var best = member_metric(subset, 0u);
  for (var member = 1u; member < PARALLEL; member++) { // unroll
    best = better(best, member_metric(subset, member));
  }
  return best;
}

// Where few subsets serve many edges, each is decoded once a step.
var<private> decoded: array<Best, max(1u, SHARED_SUBSETS)>;

fn extend(state: u32, edge: u32) -> Best {
  let at = state * EDGES + edge;
  var closest: Best;
  if (SHARED_SUBSETS > 0u) {
    closest = decoded[edge_subset(at)];
  } else {
    closest = decode_subset(edge_subset(at));
  }
  return Best(paths[edge_source(at)] + closest.metric, edge * PARALLEL + closest.index);
}

fn best_entering(state: u32) -> Best {
  var best = extend(state, 0u);
  for (var edge = 1u; edge < EDGES; edge++) { // unroll
    best = better(best, extend(state, edge));
  }
  return best;
}

// In the tail a state has only the one branch that the encoder would send. Its indices are not constants,
// so it works on copies, which lets `metrics` and `paths` stay in registers.
fn best_in_tail(step: u32) -> array<Best, STATES> {
  var distances = metrics;
  var before = paths;
  var best: array<Best, STATES>;
  for (var state = 0u; state < STATES; state++) {
    best[state].metric = UNREACHED;
  }
  for (var state = 0u; state < STATES; state++) {
    let branch = tail_branch(step, state);
    var metric = before[state];
    for (var place = 0u; place < WIDTH; place++) {
      metric += distances[place * LETTERS + branch_letter(branch, place)];
    }
    let to = next_state(branch);
    best[to] = better(best[to], Best(metric, u32(tables[BRANCH_CHOICES + branch])));
  }
  return best;
}

// Add, compare and select, once `metrics` holds this step's distances.
fn advance_paths(step: u32, sent: u32) {
  var best: array<Best, STATES>;
  if (step < DATA_STEPS) {
    for (var subset = 0u; subset < SHARED_SUBSETS; subset++) { // unroll
      decoded[subset] = decode_subset(subset);
    }
    for (var state = 0u; state < STATES; state++) { // unroll
      best[state] = best_entering(state);
    }
  } else {
    best = best_in_tail(step);
  }
  var choices: array<u32, CHOICE_WORDS>;
  for (var state = 0u; state < STATES; state++) { // unroll
    paths[state] = best[state].metric;
    choices[state / CHOICES_PER_WORD] |= best[state].index << (state % CHOICES_PER_WORD * CHOICE_BITS);
  }
  survivors[survivor_at(step, 0u)] = sent;
  for (var word = 0u; word < CHOICE_WORDS; word++) { // unroll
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
    let branch = u32(tables[CHOSEN_BRANCHES + state * EDGES * PARALLEL + choice]);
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
    for (var place = WIDTH; place > 0u; place--) {
      let block = (step * WIDTH + place - 1u) / BLOCK_LETTERS;
      if (branch_letter(branch, place - 1u) != branch_letter(sent, place - 1u) && block != last_wrong_block) {
        errors.z += 1u;
        last_wrong_block = block;
      }
    }
  }
  return vec3f(errors);
}
