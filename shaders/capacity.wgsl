// The mutual information of one channel draw: log2 det(I + ρ·GᵀG)/2T, with G the real equivalent channel
// (Dalton, 2002, equation 1.3 and section III.E). src/engines/cpu/capacity.ts is the float64 twin.
//
// I + ρ·GᵀG is kept as Uᵀ·D·U, and takes in G row by row through Givens rotations without square roots
// (Gentleman, 1973). Forming GᵀG instead would lose a rank-deficient channel to rounding from 60 dB on.

// D less the identity, and the part of U above its unit diagonal.
var<private> excess: array<f32, SIZE>;
var<private> upper: array<f32, PRIVATE_TRIANGLE>;
var<private> row: array<f32, SIZE>;

// A large U lies here instead, lane beside lane, since large private arrays are slow to compile.
@group(0) @binding(3) var<storage, read_write> spilled: array<f32>;

fn read_upper(at: u32) -> f32 {
  if (!SPILLS) {
    return upper[at];
  }
  return spilled[(slot * TRIANGLE + at) * LANES + lane];
}

fn write_upper(at: u32, value: f32) {
  if (!SPILLS) {
    upper[at] = value;
  } else {
    spilled[(slot * TRIANGLE + at) * LANES + lane] = value;
  }
}

fn take_row() {
  var weight = batch.settings.snr;
  for (var k = 0u; k < SIZE; k++) { // unroll if FEW_COLUMNS
    let pivot = row[k];
    let growth = weight * pivot * pivot;
    let inverse = 1.0 / (1.0 + excess[k] + growth);
    let keep = (1.0 + excess[k]) * inverse;
    let take = weight * pivot * inverse;
    weight *= keep;
    excess[k] += growth;
    for (var j = k + 1u; j < SIZE; j++) { // unroll if FEW_COLUMNS
      let at = j * (j - 1u) / 2u + k;
      let entry = row[j];
      let old = read_upper(at);
      row[j] = entry - pivot * old;
      write_upper(at, keep * old + take * entry);
    }
  }
}

// Takes in the rows that one antenna gives a part. Each entry is a linear form in that antenna's gains.
fn take_antenna(part: u32, antenna: u32) {
  var gains = array<vec2f, WIDTH>();
  for (var i = 0u; i < WIDTH; i++) { // unroll if FEW_COLUMNS
    gains[i] = channel[antenna * ANTENNA_STRIDE + i * GAIN_STRIDE];
  }
  for (var r = 0u; r < ROWS; r++) {
    for (var k = 0u; k < SIZE; k++) { // unroll if FEW_COLUMNS
      let form = FORMS + ((part * ROWS + r) * SIZE + k) * WIDTH * 2u;
      var entry = 0.0;
      for (var i = 0u; i < WIDTH; i++) { // unroll if FEW_COLUMNS
        entry += tables[form + 2u * i] * gains[i].x + tables[form + 2u * i + 1u] * gains[i].y;
      }
      row[k] = entry;
    }
    take_row();
  }
}

fn sample() {
  _ = fade(0u);
  var information = 0.0;
  for (var part = 0u; part < PARTS; part++) {
    excess = array<f32, SIZE>();
    for (var at = 0u; at < TRIANGLE; at++) { // unroll if FEW_COLUMNS
      write_upper(at, 0.0);
    }
    for (var antenna = 0u; antenna < ANTENNAS; antenna++) {
      take_antenna(part, antenna);
    }
    for (var k = 0u; k < SIZE; k++) { // unroll if FEW_COLUMNS
      information += tables[WEIGHTS + part] * shannon_rate(excess[k]);
    }
  }
  record(0u, information);
  sums[2] += f32(information < batch.settings.rate);
}
