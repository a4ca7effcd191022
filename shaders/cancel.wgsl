// Decodes each user with the others projected out of the real equivalent channel (Murali et al., section 4).
// The projection keeps the noise white, and leaves the Schur complement of the others' block of G.
// The MMSE form adds σ²/(2·E x²) to that block's diagonal. Successive cancellation takes the users in order
// of received energy, and subtracts those already decided instead of projecting them out.

// The system of all users, each of whom has OWN coordinates.
var<private> all_users: array<f32, TRIANGLE + SIZE>;

fn has_user(users: u32, user: u32) -> bool {
  return ((users >> user) & 1u) == 1u;
}

fn strongest_user(done: u32) -> u32 {
  var strongest = 0u;
  var most = -1.0;
  for (var user = 0u; user < USERS; user++) { // unroll if SMALL
    var energy = 0.0;
    for (var k = user * OWN; k < user * OWN + OWN; k++) { // unroll if SMALL
      energy += all_users[entry(k, k)] / OWN_INVERSE_ENERGIES[k % OWN];
    }
    if (!has_user(done, user) && energy > most) {
      strongest = user;
      most = energy;
    }
  }
  return strongest;
}

fn subtract_users(done: u32, decision: Words) {
  set_variables(decision);
  for (var j = 0u; j < SIZE; j++) { // unroll if SMALL
    let x = select(0.0, variables[j / OWN * (VARIABLES / USERS) + OWN_VARIABLES[j % OWN]], has_user(done, j / OWN));
    for (var i = 0u; i < SIZE; i++) { // unroll if SMALL
      system[TRIANGLE + i] -= system[entry(i, j)] * x;
    }
  }
}

// Leaves a user's system in the last coordinates. Returns the share of its size that the weakest pivot kept.
fn isolate(user: u32, done: u32) -> f32 {
  var sizes = array<f32, SIZE>();
  for (var k = 0u; k < SIZE - OWN; k++) { // unroll if SMALL
    swap_coordinates(k, SIZE - OWN + k % OWN, k / OWN == user);
    let owner = select(k / OWN, USERS - 1u, k / OWN == user);
    let ridge = f32(MMSE_FORM) * 0.5 * batch.settings.noise * batch.settings.noise * OWN_INVERSE_ENERGIES[k % OWN];
    // A huge pivot eliminates a coordinate without touching the others.
    system[entry(k, k)] += select(ridge, HUGE, has_user(done, owner));
    sizes[k] = max(system[entry(k, k)], 1.0 / HUGE);
  }
  var weakest = 1.0;
  for (var k = 0u; k < SIZE - OWN; k++) { // unroll if SMALL
    weakest = min(weakest, system[entry(k, k)] / sizes[k]);
    eliminate(k, 0.0);
  }
  return weakest;
}

fn detect() -> Words {
  weigh();
  let rounding = tolerance;
  var decision = Words();
  var done = 0u;
  for (var stage = 0u; stage < USERS; stage++) {
    var user = stage;
    system = all_users;
    if (SUCCESSIVE) {
      user = strongest_user(done);
      subtract_users(done, decision);
    }
    let weakest = isolate(user, done);
    deferred |= weakest <= WEAKEST_PIVOT;
    tolerance = rounding / max(weakest, WEAKEST_PIVOT);
    weigh_user();
    decided = array<u32, DECIDED_WORDS>();
    for (var w = 0u; w < WORDS; w++) { // unroll
      hint[w % USER_WORDS] = select(hint[w % USER_WORDS], sent[w], w / USER_WORDS == user);
    }
    decide_groups();
    for (var w = 0u; w < WORDS; w++) { // unroll
      decision[w] = select(decision[w], decided[w % USER_WORDS], w / USER_WORDS == user);
    }
    done |= u32(SUCCESSIVE) << user;
  }
  return decision;
}
