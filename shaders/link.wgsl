// One sample of a link with a coherent receiver: a frame, which is often a single block.
fn sample() {
  var errors = array<vec3f, USERS>();
  begin_frame(batch.settings.noise);
  for (var block = 0u; block < DATA_BLOCKS; block++) { // unroll if ONE_BLOCK
    next_channel(block);
    draw_symbols();
    encode_words(sent);
    begin_observing();
    for (var rx = 0u; rx < RECEIVE; rx++) { // unroll if FEW_RECEIVERS
      receive(rx);
      observe(rx);
    }
    let decision = detect();
    for (var user = 0u; user < USERS; user++) { // unroll
      errors[user] += block_errors(user, decision);
    }
  }
  if (DEFERS && deferred) {
    return;
  }
  var all_errors = vec3f();
  for (var user = 0u; user < USERS; user++) { // unroll
    all_errors += errors[user];
    if (USERS > 1u) {
      count_errors(1u + user, errors[user]);
    }
  }
  count_errors(0u, all_errors);
}
