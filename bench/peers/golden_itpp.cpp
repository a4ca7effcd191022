// The Golden code with 16-QAM on 2x2 Rayleigh fading, decoded by IT++'s Schnorr-Euchner sphere decoder
// on the real 8x8 model. The radius grows until the sphere holds a point, so the decision is exact ML.
// usage: golden_itpp SNR_DB SECONDS SEED
#include <itpp/itcomm.h>

#include "timing.hpp"

using namespace itpp;
using complex = std::complex<double>;

// The codeword of one unit symbol, scaled to unit power per channel use.
static cmat dispersion(int symbol) {
  const complex j(0, 1);
  const double t = (1 + std::sqrt(5)) / 2, u = 1 - t;
  const complex a = 1.0 + j * u, b = 1.0 + j * t;
  cvec s = zeros_c(4);
  s(symbol) = 1 / std::sqrt(10);
  cmat word(2, 2);
  word(0, 0) = a * (s(0) + t * s(1)), word(0, 1) = a * (s(2) + t * s(3));
  word(1, 0) = j * b * (s(2) + u * s(3)), word(1, 1) = b * (s(0) + u * s(1));
  return word;
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  const int size = 64;
  const double deviation = std::sqrt(0.5 / inv_dB(atof(argv[1])));
  RNG_reset(atoi(argv[3]));
  ND_UPAM modem(8, 4);
  const cmat words[] = {dispersion(0), dispersion(1), dispersion(2), dispersion(3)};
  mat model(8, 8);
  QLLRvec decided;

  report(atof(argv[2]), size, [&] {
    int errors = 0;
    for (int block = 0; block < size; block++) {
      // Two unit-energy PAM symbols over sqrt 2 make a QAM symbol.
      const cmat h = randn_c(2, 2) / std::sqrt(2);
      for (int symbol = 0; symbol < 4; symbol++) {
        for (int i = 0; i < 4; i++) {
          const complex gain = words[symbol](i / 2, 0) * h(0, i % 2) + words[symbol](i / 2, 1) * h(1, i % 2);
          model(2 * i, 2 * symbol) = model(2 * i + 1, 2 * symbol + 1) = gain.real();
          model(2 * i + 1, 2 * symbol) = gain.imag(), model(2 * i, 2 * symbol + 1) = -gain.imag();
        }
      }
      const bvec sent = randb(16);
      const vec received = model * modem.modulate_bits(sent) + deviation * randn(8);
      modem.sphere_decoding(received, model, 3.5 * deviation, 1e3, 1.5, decided);
      errors += (decided < 0) != sent;
    }
    return errors;
  });
}
