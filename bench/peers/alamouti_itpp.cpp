// Alamouti's code with QPSK on 2x1 Rayleigh fading in IT++: its generators and its modem, on whole vectors.
// usage: alamouti_itpp SNR_DB SECONDS SEED
#include <itpp/itcomm.h>

#include "timing.hpp"

using namespace itpp;

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  const int size = 1024;
  // Each antenna has half the power. The noise is doubled instead, which leaves the decisions as they are.
  const double deviation = std::sqrt(2 / inv_dB(atof(argv[1])));
  RNG_reset(atoi(argv[3]));
  const QPSK modem;
  cvec combined(2 * size);

  report(atof(argv[2]), size, [&] {
    const bvec sent = randb(4 * size);
    const cvec s = modem.modulate_bits(sent), h = randn_c(2 * size), noise = randn_c(2 * size);
    for (int i = 0; i < 2 * size; i += 2) {
      const auto r1 = s(i) * h(i) + s(i + 1) * h(i + 1) + deviation * noise(i);
      const auto r2 = conj(s(i)) * h(i + 1) - conj(s(i + 1)) * h(i) + deviation * noise(i + 1);
      combined(i) = conj(h(i)) * r1 + h(i + 1) * conj(r2);
      combined(i + 1) = conj(h(i + 1)) * r1 - h(i) * conj(r2);
    }
    const bvec wrong = modem.demodulate_bits(combined) + sent;
    int errors = 0;
    for (int i = 0; i < 4 * size; i += 4) errors += int(wrong(i) | wrong(i + 1) | wrong(i + 2) | wrong(i + 3));
    return errors;
  });
}
