// The Monte Carlo loop. A workgroup takes one chunk, and each lane an equal slice of it.
// The kernel supplies `fn sample()`, which draws one sample and adds its outcome to `sums`.

struct Batch {
  key: vec4u,
  first_run: vec2u, // The number of the dispatch's first run: low word, high word.
  last_chunk: u32,
  last_chunk_samples: u32,
  settings: Settings,
}

@group(0) @binding(0) var<uniform> batch: Batch;
// For each chunk: the samples done, those deferred, the sums, and a bit for each sample that was deferred.
@group(0) @binding(1) var<storage, read_write> output: array<atomic<u32>>;
@group(0) @binding(2) var<storage, read> tables: array<f32>;

var<private> sums: array<f32, SUMS>;
// A sample that f32 or the kernel's budget cannot decide sets this and adds nothing. The host replays it.
var<private> deferred: bool;
// The lane, and its chunk within the dispatch, for kernels that address scratch memory.
var<private> lane: u32;
var<private> slot: u32;
var<workgroup> lane_values: array<f32, LANES * COLUMNS>;

const TOTALS = 2u + SUMS;
const COLUMNS = min(TOTALS, 17u);
const LANE_SAMPLES = CHUNK_SAMPLES / LANES;

fn seed_run(first_sample: u32) {
  let low = batch.first_run.x + slot * (CHUNK_SAMPLES / RUN_SAMPLES) + first_sample / RUN_SAMPLES;
  let high = batch.first_run.y + u32(low < batch.first_run.x);
  generator = threefry(vec4u(low, high, 0u, 0u), batch.key);
  // Where a lane has less than a run, it passes over the words of the samples before its own.
  for (var word = 0u; word < (first_sample % RUN_SAMPLES) * SAMPLE_WORDS; word++) {
    _ = random_word();
  }
}

// Adds up the columns of `lane_values` in a fixed order, so that a chunk's sums are the same in any dispatch.
fn store_totals(first: u32) {
  workgroupBarrier();
  let index = first + lane;
  if (lane < COLUMNS && index < TOTALS) {
    var total = 0.0;
    for (var other = 0u; other < LANES; other++) {
      let value = lane_values[other * COLUMNS + lane];
      total = select(total + value, max(total, value), index >= TOTALS - MAXIMA);
    }
    atomicStore(&output[slot * CHUNK_WORDS + index], bitcast<u32>(total));
  }
  if (first + COLUMNS < TOTALS) {
    workgroupBarrier();
  }
}

@compute @workgroup_size(LANES)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) invocation: u32) {
  lane = invocation;
  slot = group.x;
  let samples = select(CHUNK_SAMPLES, batch.last_chunk_samples, slot == batch.last_chunk);
  let end = min(samples, (lane + 1u) * LANE_SAMPLES);
  var done = 0.0;
  var handed_over = 0.0;
  for (var first = lane * LANE_SAMPLES; first < end; first += RUN_SAMPLES) {
    seed_run(first);
    let run_end = min(end, first + RUN_SAMPLES);
    for (var number = first; number < run_end; number++) {
      deferred = false;
      sample();
      done += 1.0;
      if (DEFERS && deferred) {
        handed_over += 1.0;
        atomicOr(&output[slot * CHUNK_WORDS + 2u + SUMS + number / 32u], 1u << (number % 32u));
      }
    }
  }
  lane_values[lane * COLUMNS] = done;
  lane_values[lane * COLUMNS + 1u] = handed_over;
  for (var i = 2u; i < TOTALS; i++) { // unroll
    lane_values[lane * COLUMNS + i % COLUMNS] = sums[i - 2u];
    if (i % COLUMNS == COLUMNS - 1u || i == TOTALS - 1u) {
      store_totals(i - i % COLUMNS);
    }
  }
}
