// The rates of zero-forcing beams for one channel draw (Memarzadeh, 2001, equations 6.4 to 6.6).
// User i is receive antenna i of the channel, and hears a beam w as hᵢᴴw. The transmitter steers by `known`.
// src/engines/cpu/broadcast.ts is the float64 twin.

var<private> beams: array<vec2f, GAINS>;
// R of the known channels' QR decomposition, with the diagonal inverted.
var<private> triangle: array<vec2f, RECEIVE * RECEIVE>;

// Modified Gram–Schmidt: leaves Q in `beams`.
fn orthogonalize() {
  beams = known;
  for (var k = 0u; k < RECEIVE; k++) { // unroll if FEW_BEAMS
    var energy = 1e-20;
    for (var a = 0u; a < TRANSMIT; a++) { // unroll if FEW_BEAMS
      energy += dot(beams[k * TRANSMIT + a], beams[k * TRANSMIT + a]);
    }
    let inverse = inverseSqrt(energy);
    triangle[k * RECEIVE + k].x = inverse;
    for (var a = 0u; a < TRANSMIT; a++) { // unroll if FEW_BEAMS
      beams[k * TRANSMIT + a] *= inverse;
    }
    for (var j = k + 1u; j < RECEIVE; j++) { // unroll if FEW_BEAMS
      var overlap = vec2f();
      for (var a = 0u; a < TRANSMIT; a++) { // unroll if FEW_BEAMS
        overlap += conj_times(beams[k * TRANSMIT + a], beams[j * TRANSMIT + a]);
      }
      triangle[k * RECEIVE + j] = overlap;
      for (var a = 0u; a < TRANSMIT; a++) { // unroll if FEW_BEAMS
        beams[j * TRANSMIT + a] -= times(overlap, beams[k * TRANSMIT + a]);
      }
    }
  }
}

// Solves W·Rᴴ = Q in place. Beam k then has gain 1 on user k's known channel, and 0 on the others'.
fn steer() {
  for (var back = 0u; back < RECEIVE; back++) { // unroll if FEW_BEAMS
    let k = RECEIVE - 1u - back;
    for (var a = 0u; a < TRANSMIT; a++) { // unroll if FEW_BEAMS
      var entry = beams[k * TRANSMIT + a];
      for (var j = RECEIVE - back; j < RECEIVE; j++) { // unroll if FEW_BEAMS
        entry -= conj_times(triangle[k * RECEIVE + j], beams[j * TRANSMIT + a]);
      }
      beams[k * TRANSMIT + a] = entry * triangle[k * RECEIVE + k].x;
    }
  }
}

// The mean of the users' rates, each alone with all the power on a beam matched to its known channel.
fn time_sharing() -> f32 {
  var total = 0.0;
  for (var i = 0u; i < RECEIVE; i++) { // unroll if FEW_BEAMS
    var heard = vec2f();
    var energy = 1e-20;
    for (var a = 0u; a < TRANSMIT; a++) { // unroll if FEW_BEAMS
      heard += conj_times(channel[i * TRANSMIT + a], known[i * TRANSMIT + a]);
      energy += dot(known[i * TRANSMIT + a], known[i * TRANSMIT + a]);
    }
    total += shannon_rate(batch.settings.power * dot(heard, heard) / energy);
  }
  return total / f32(RECEIVE);
}

fn sample() {
  next_channel(0u);
  orthogonalize();
  steer();
  // Each beam's power, over its squared norm.
  var drive = array<f32, RECEIVE>();
  for (var k = 0u; k < RECEIVE; k++) { // unroll if FEW_BEAMS
    var energy = 0.0;
    for (var a = 0u; a < TRANSMIT; a++) { // unroll if FEW_BEAMS
      energy += dot(beams[k * TRANSMIT + a], beams[k * TRANSMIT + a]);
    }
    drive[k] = batch.settings.power * select(batch.settings.other, batch.settings.first, k == 0u) / energy;
  }
  var sum_rate = 0.0;
  for (var i = 0u; i < RECEIVE; i++) { // unroll if FEW_BEAMS
    var signal = drive[i];
    var disturbance = 1.0;
    // Only the error in the known channel leaks, so rounding cannot spoil a null at any power.
    for (var k = 0u; k < MISESTIMATED * RECEIVE; k++) { // unroll if FEW_BEAMS
      var heard = vec2f(f32(k == i), 0.0);
      for (var a = 0u; a < TRANSMIT; a++) { // unroll if FEW_BEAMS
        heard += conj_times(channel[i * TRANSMIT + a] - known[i * TRANSMIT + a], beams[k * TRANSMIT + a]);
      }
      let received = drive[k] * dot(heard, heard);
      signal = select(signal, received, k == i);
      disturbance += select(received, 0.0, k == i);
    }
    let rate = shannon_rate(signal / disturbance);
    record(2u + i, rate);
    sum_rate += rate;
  }
  record(0u, sum_rate);
  record(1u, time_sharing());
}
