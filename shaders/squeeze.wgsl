// A linear filter for a full-rate code fails wherever H loses rank, which no finite set of tilts covers.
// A squeeze draws one transmit antenna's row of `whites`, mean included, near the span of the other rows.

alias Row = array<vec2f, RECEIVE>;

// The parts of an antenna's row outside that span: without its mean, and with it.
fn outside_span(antenna: u32) -> array<Row, 2> {
  var rows = array<Row, TRANSMIT + 1u>();
  for (var i = 0u; i <= TRANSMIT; i++) {
    let tx = (antenna + min(i + 1u, TRANSMIT)) % TRANSMIT;
    for (var rx = 0u; rx < RECEIVE; rx++) {
      let mean = select(tables[WHITE_MEANS + tx * RECEIVE + rx], 0.0, i == TRANSMIT - 1u);
      rows[i][rx] = whites[rx * TRANSMIT + tx] + vec2f(mean, 0.0);
    }
    for (var j = 0u; j < min(i, TRANSMIT - 1u); j++) {
      var along = vec2f();
      for (var rx = 0u; rx < RECEIVE; rx++) {
        along += conj_times(rows[j][rx], rows[i][rx]);
      }
      along /= row_energy(rows[j]);
      for (var rx = 0u; rx < RECEIVE; rx++) {
        rows[i][rx] -= times(along, rows[j][rx]);
      }
    }
  }
  return array(rows[TRANSMIT - 1u], rows[TRANSMIT]);
}

fn row_energy(row: Row) -> f32 {
  var total = 0.0;
  for (var rx = 0u; rx < RECEIVE; rx++) {
    total += dot(row[rx], row[rx]);
  }
  return total;
}

// Each antenna has RUNGS squeezes, of different precisions.
fn squeeze(index: u32) {
  if (RUNGS == 0u) {
    return;
  }
  let antenna = index / max(1u, RUNGS);
  let outside = outside_span(antenna);
  for (var rx = 0u; rx < RECEIVE; rx++) {
    whites[rx * TRANSMIT + antenna] += inverseSqrt(tables[PRECISIONS + index]) * outside[0][rx] - outside[1][rx];
  }
}

// The squeezes' part of the mixture's density, over the true density.
fn log_squeezed_density() -> f32 {
  var total = -HUGE;
  for (var antenna = 0u; antenna < TRANSMIT && RUNGS > 0u; antenna++) {
    let outside = outside_span(antenna);
    for (var index = antenna * RUNGS; index < antenna * RUNGS + RUNGS; index++) {
      let tilt = row_energy(outside[0]) - tables[PRECISIONS + index] * row_energy(outside[1]);
      total = log_add(total, log_scale(TILTS + index) + tilt);
    }
  }
  return total;
}
