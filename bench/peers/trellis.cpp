// Two trellis codes on 2×1 slow Rayleigh fading, 130 channel uses a frame, in optimised scalar C++:
// Ungerboeck's 8-state 8-PSK code over Alamouti, and Tarokh, Seshadri and Calderbank's 8-state QPSK code.
// The trellis is known to the compiler, and noise is drawn a frame at a time so that its loop vectorises.
// Usage: trellis ungerboeck|tsc SNR_DB SECONDS SEED
#include <array>
#include <cmath>
#include <complex>
#include <cstdint>
#include <cstdlib>
#include <cstring>

#include "timing.hpp"

using Complex = std::complex<float>;
constexpr int USES = 130, STATES = 8, INPUTS = 4, TAIL = 2;
constexpr float PI = 3.14159265f, UNREACHED = 1e30f;

struct Branch {
  int to, letter;
};

// Parity checks 11, 02 and 04 in octal. A letter is an 8-PSK point.
constexpr Branch ungerboeck(int state, int input) {
  const int sum = state ^ (input & 1 ? 02 : 0) ^ (input & 2 ? 04 : 0), parity = sum & 1;
  return {(sum ^ (parity * 011)) >> 1, 2 * input + parity};
}

// A letter is two QPSK points, the first antenna's as the high digit.
constexpr Branch tsc(int state, int input) {
  const int older = 2 * (state >> 2);
  return {input | (state & 1) << 2, 4 * (((state & 3) + older) % 4) + (input + older) % 4};
}

struct Trellis {
  struct Entering {
    int from, input, letter;
  };
  Branch leaving[STATES][INPUTS]{};
  Entering entering[STATES][INPUTS]{};
  int tail[TAIL][STATES]{};

  constexpr Trellis(Branch (*branch)(int, int)) {
    int count[STATES]{};
    for (int from = 0; from < STATES; from++) {
      for (int input = 0; input < INPUTS; input++) {
        const auto [to, letter] = leaving[from][input] = branch(from, input);
        entering[to][count[to]++] = {from, input, letter};
      }
    }
    for (int step = TAIL - 1, arrives = 1; step >= 0; step--) {
      int before = 0;
      for (int from = 0; from < STATES; from++) {
        for (int input = INPUTS - 1; input >= 0; input--) {
          if (arrives >> leaving[from][input].to & 1) tail[step][from] = input, before |= 1 << from;
        }
      }
      arrives = before;
    }
  }
};

constexpr Trellis UNGERBOECK(ungerboeck), TSC(tsc);

// Wyrand: one wide multiplication for 64 bits.
struct Random {
  uint64_t state;
  uint64_t next() {
    state += 0xa0761d6478bd642full;
    const auto product = static_cast<unsigned __int128>(state) * (state ^ 0xe7037ed1a0b428dbull);
    return static_cast<uint64_t>(product >> 64) ^ static_cast<uint64_t>(product);
  }
};

// CN(0, 1) by Box and Muller's method: the noise, then the two gains, rounded up to whole vectors.
constexpr int DRAWS = 144;
static void draw_gaussians(Random &random, Complex *out) {
  float radius[DRAWS], angle[DRAWS], re[DRAWS], im[DRAWS];
  for (int i = 0; i < DRAWS; i++) {
    const uint64_t word = random.next();
    radius[i] = (static_cast<uint32_t>(word) + 0.5f) * 0x1p-32f;
    angle[i] = static_cast<int32_t>(word >> 32) * (PI * 0x1p-31f);
  }
  for (int i = 0; i < DRAWS; i++) radius[i] = std::sqrt(std::fmax(0.0f, -std::log(radius[i])));
  for (int i = 0; i < DRAWS; i++) re[i] = radius[i] * std::cos(angle[i]);
  for (int i = 0; i < DRAWS; i++) im[i] = radius[i] * std::sin(angle[i]);
  for (int i = 0; i < DRAWS; i++) out[i] = {re[i], im[i]};
}

template <const Trellis &T> static void encode(Random &random, uint8_t *inputs, uint8_t *letters) {
  uint64_t bits = 0;
  for (int step = 0, state = 0; step < USES; step++, bits >>= 2) {
    if (step % 32 == 0) bits = random.next();
    inputs[step] = step < USES - TAIL ? bits & 3 : T.tail[step - USES + TAIL][state];
    letters[step] = T.leaving[state][inputs[step]].letter;
    state = T.leaving[state][inputs[step]].to;
  }
}

// Viterbi's algorithm with a full traceback. Returns whether any input is decided wrongly.
template <const Trellis &T, int LETTERS>
static bool frame_fails(const float (*metrics)[LETTERS], const uint8_t *inputs) {
  std::array<float, STATES> paths, next;
  paths.fill(UNREACHED);
  paths[0] = 0;
  uint8_t survivors[USES][STATES];
  for (int step = 0; step < USES; step++, paths = next) {
#pragma GCC unroll 8
    for (int state = 0; state < STATES; state++) {
      float least = UNREACHED;
      int best = 0;
#pragma GCC unroll 4
      for (const auto [from, input, letter] : T.entering[state]) {
        const float metric = paths[from] + metrics[step][letter];
        best = metric < least ? from * INPUTS + input : best;
        least = std::fmin(least, metric);
      }
      next[state] = least;
      survivors[step][state] = best;
    }
  }
  int wrong = 0;
  for (int step = USES - 1, state = 0; step >= 0; step--) {
    const int branch = survivors[step][state];
    wrong += step < USES - TAIL && branch % INPUTS != inputs[step];
    state = branch / INPUTS;
  }
  return wrong > 0;
}

static Complex psk[8];
static float psk_re[8], psk_im[8];

static bool concatenated_frame(Random &random, float deviation) {
  uint8_t inputs[USES], letters[USES];
  Complex draws[DRAWS];
  float metrics[USES][8];
  encode<UNGERBOECK>(random, inputs, letters);
  draw_gaussians(random, draws);
  const Complex h1 = draws[USES] * std::sqrt(0.5f), h2 = draws[USES + 1] * std::sqrt(0.5f);
  for (int t = 0; t < USES; t += 2) {
    const Complex s1 = psk[letters[t]], s2 = psk[letters[t + 1]];
    const Complex r1 = s1 * h1 + s2 * h2 + deviation * draws[t];
    const Complex r2 = conj(s1) * h2 - conj(s2) * h1 + deviation * draws[t + 1];
    const Complex y[2] = {conj(h1) * r1 + h2 * conj(r2), conj(h2) * r1 - h1 * conj(r2)};
    for (int k = 0; k < 2; k++) {
      for (int i = 0; i < 8; i++) metrics[t + k][i] = -y[k].real() * psk_re[i] - y[k].imag() * psk_im[i];
    }
  }
  return frame_fails<UNGERBOECK, 8>(metrics, inputs);
}

static bool space_time_frame(Random &random, float deviation) {
  uint8_t inputs[USES], letters[USES];
  Complex draws[DRAWS];
  float metrics[USES][16], re[16], im[16];
  encode<TSC>(random, inputs, letters);
  draw_gaussians(random, draws);
  for (int i = 0; i < 16; i++) {
    const Complex faded = (psk[2 * (i / 4)] * draws[USES] + psk[2 * (i % 4)] * draws[USES + 1]) * std::sqrt(0.5f);
    re[i] = faded.real(), im[i] = faded.imag();
  }
  for (int t = 0; t < USES; t++) {
    const Complex r = Complex(re[letters[t]], im[letters[t]]) + deviation * draws[t];
    for (int i = 0; i < 16; i++) {
      metrics[t][i] = (r.real() - re[i]) * (r.real() - re[i]) + (r.imag() - im[i]) * (r.imag() - im[i]);
    }
  }
  return frame_fails<TSC, 16>(metrics, inputs);
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  const auto frame = std::strcmp(argv[1], "tsc") == 0 ? space_time_frame : concatenated_frame;
  const float deviation = std::pow(10.0f, -std::atof(argv[2]) / 20);
  Random random{Random{std::strtoull(argv[4], nullptr, 10)}.next()};
  for (int i = 0; i < 8; i++) {
    psk[i] = std::polar(1.0f, PI * i / 4);
    psk_re[i] = psk[i].real(), psk_im[i] = psk[i].imag();
  }
  constexpr int BATCH = 1000;
  report(std::atof(argv[3]), BATCH, [&] {
    int errors = 0;
    for (int i = 0; i < BATCH; i++) errors += frame(random, deviation);
    return errors;
  });
}
