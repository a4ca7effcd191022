// The proposal for ML. It draws one error event: a sent word, and a rival that differs from it in one group.
// The channel and the noise are tilted towards that error, and the block counts only if it is the one made.

var<private> rival: Words;
var<private> event_bits: Words; // The bits of the event's group.

fn tilts_nothing() -> bool {
  return batch.settings.parts == 1.0;
}

// The event's number has a digit for each unit of its group. A digit is a move: a list of pairs of indices.
fn set_event(event: u32) {
  rival = sent;
  event_bits = Words();
  for (var u = 0u; u < ALL_UNITS; u++) { // unroll
    let number = event - FIRST_EVENTS[u];
    let at = MOVES + MOVES_AT[u] + number / MOVE_STRIDES[u] % MOVE_COUNTS[u];
    let pair = u32(tables[PAIRS + u32(tables[at]) + random_word() % u32(tables[at + 1u] - tables[at])]);
    let w = UNIT_PLACES[u] / 32u;
    let shift = UNIT_PLACES[u] % 32u;
    let field = select(0u, ((1u << UNIT_BITS[u]) - 1u) << shift, number < EVENT_COUNTS[u] && !tilts_nothing());
    sent[w] = (sent[w] & ~field) | (((pair % PAIR_BASE) << shift) & field);
    rival[w] = (rival[w] & ~field) | (((pair / PAIR_BASE) << shift) & field);
    event_bits[w] |= field;
  }
}

fn propose() -> f32 {
  let event = draw_part();
  set_event(event);
  encode_words(rival);
  let rival_values = values;
  encode_words(sent);
  for (var i = 0u; i < VALUES; i++) { // unroll
    values[i] = (rival_values[i] - values[i]) * (0.5 / batch.settings.noise);
  }
  let log_ratio = draw_whites();
  draw_noises(1.0);
  let shift = projections();
  return log_scale(event) + log_ratio + shift.x - 2.0 * shift.y;
}

// A block with several groups wrong is reached through each of them, and they share its weight.
fn credit(decision: Words) -> f32 {
  var other_error = 0u;
  for (var w = 0u; w < WORDS; w++) { // unroll
    other_error |= (decision[w] ^ rival[w]) & event_bits[w];
  }
  var wrong_groups = 0.0;
  for (var group = 0u; group < EVENT_GROUPS; group++) { // unroll
    var wrong = 0u;
    for (var w = 0u; w < WORDS; w++) { // unroll
      wrong |= (decision[w] ^ sent[w]) & GROUP_BITS[group * WORDS + w];
    }
    wrong_groups += f32(wrong != 0u);
  }
  return select(f32(other_error == 0u) / max(1.0, wrong_groups), 1.0, tilts_nothing());
}
