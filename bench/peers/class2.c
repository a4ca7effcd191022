// The ceiling: Dalton's class II code with QPSK rotated by 0, pi/4, 0, pi/4, on 4x1 Rayleigh fading,
// derived by hand, one block to a lane of the CPU's widest vectors. Like the product, it draws from
// xoshiro128** and keeps all 32 bits in Box and Muller's transform.
// usage: class2 transmit|direct SNR_DB SECONDS SEED
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#if defined(__AVX512F__)
#define LANES 16
#elif defined(__AVX2__)
#define LANES 8
#else
#define LANES 4
#endif
#define INLINE static inline __attribute__((always_inline))

typedef float real __attribute__((vector_size(4 * LANES)));
typedef uint32_t word __attribute__((vector_size(4 * LANES)));
typedef int32_t mask __attribute__((vector_size(4 * LANES)));
typedef struct { real re, im; } cplx;
typedef struct { word s[4]; } generator;
// A matched filter's two outputs, and the channel energy that scales them.
typedef struct { cplx first, second; real energy; } matched;

static const float HALF_ROOT = 0.70710678f;
static const uint32_t SIGN = 0x80000000u;

INLINE real choose(mask m, real a, real b) { return (real)((m & (mask)a) | (~m & (mask)b)); }
INLINE real absolute(real x) { return (real)((word)x & ~SIGN); }
INLINE real flip(real x, word sign) { return (real)((word)x ^ (sign & SIGN)); }
INLINE real root(real x) {
  for (int i = 0; i < LANES; i++) x[i] = sqrtf(x[i]);
  return x;
}
INLINE cplx add(cplx a, cplx b) { return (cplx){a.re + b.re, a.im + b.im}; }
INLINE cplx sub(cplx a, cplx b) { return (cplx){a.re - b.re, a.im - b.im}; }
INLINE cplx conjugate(cplx a) { return (cplx){a.re, -a.im}; }
INLINE cplx scale(real k, cplx a) { return (cplx){k * a.re, k * a.im}; }
INLINE cplx mul(cplx a, cplx b) { return (cplx){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re}; }
INLINE word rotate(word x, int bits) { return (x << bits) | (x >> (32 - bits)); }

INLINE word next(generator *g) {
  word *s = g->s, result = rotate(s[1] * 5, 7) * 9, t = s[1] << 9;
  s[2] ^= s[0], s[3] ^= s[1], s[1] ^= s[2], s[0] ^= s[3], s[2] ^= t, s[3] = rotate(s[3], 11);
  return result;
}

INLINE real uniform(generator *g) { return __builtin_convertvector(next(g), real) * 0x1p-32f + 0x1p-33f; }

// -ln u, from the exponent and the series of atanh for a mantissa between 1/sqrt 2 and sqrt 2.
INLINE real minus_log(real u) {
  mask exponent = ((mask)u - 0x3f3504f3) >> 23;
  real m = (real)((word)u - ((word)exponent << 23)), z = (1 - m) / (1 + m), z2 = z * z;
  real series = z * (2 + z2 * (2 / 3.0f + z2 * (2 / 5.0f + z2 * (2 / 7.0f))));
  return series - 0.69314718f * __builtin_convertvector(exponent, real);
}

// CN(0, variance). The angle lies on the right half of the circle, and the top bit mirrors it.
INLINE cplx gaussian(generator *g, real variance) {
  real radius = root(variance * minus_log(uniform(g)));
  word bits = next(g);
  real t = __builtin_convertvector((mask)(bits << 1), real) * 0x1p-31f, t2 = t * t;
  real sine = t * (1.57079101f + t2 * (-0.64589285f + t2 * (0.07943434f + t2 * -0.00433310f)));
  real cosine = 0.99999995f + t2 * (-1.23369822f + t2 * (0.25365071f + t2 * (-0.02081057f + t2 * 0.00085818f)));
  return scale(radius, (cplx){flip(cosine, bits), sine});
}

// The sum and the difference of the code's two halves are Alamouti blocks over two antennas each.
INLINE matched alamouti(generator *g, cplx x1, cplx x2, real noise, int direct) {
  if (direct) {
    real energy = minus_log(uniform(g) * uniform(g));
    cplx n1 = gaussian(g, energy * noise), n2 = gaussian(g, energy * noise);
    return (matched){add(scale(energy, x1), n1), add(scale(energy, x2), n2), energy};
  }
  real one = (real){0} + 1;
  cplx h1 = gaussian(g, one), h2 = gaussian(g, one);
  cplx r1 = add(add(mul(x1, h1), mul(x2, h2)), gaussian(g, noise));
  cplx r2 = add(sub(mul(conjugate(x1), h2), mul(conjugate(x2), h1)), gaussian(g, noise));
  return (matched){add(mul(conjugate(h1), r1), mul(h2, conjugate(r2))),
                   sub(mul(conjugate(h2), r1), mul(h1, conjugate(r2))),
                   h1.re * h1.re + h1.im * h1.im + h2.re * h2.re + h2.im * h2.im};
}

// A pair's label has four bits: the first symbol's axis and sign, then the second's two signs.
// These are the symbols over sqrt 2, as they enter the matrix.
INLINE cplx first_symbol(word label) {
  real zero = {0}, value = flip(zero + HALF_ROOT, label << 30);
  mask upright = (label & 1) != 0;
  return (cplx){choose(upright, zero, value), choose(upright, value, zero)};
}
INLINE cplx second_symbol(word label) {
  real half = (real){0} + 0.5f;
  return (cplx){flip(half, label << 29), flip(half, label << 28)};
}

// Exact ML for a pair: given the first symbol, the second is a slicer's, so four scores decide.
INLINE word detect(cplx p, cplx q, real coupling) {
  cplx a = scale((real){0} + 2 * HALF_ROOT, add(p, q)), b = sub(p, q);
  real east = a.re + absolute(b.re - coupling), west = absolute(b.re + coupling) - a.re;
  real north = a.im + absolute(b.im - coupling), south = absolute(b.im + coupling) - a.im;
  mask is_west = west > east, is_south = south > north;
  mask upright = choose(is_south, south, north) + absolute(b.re) > choose(is_west, west, east) + absolute(b.im);
  mask negative = (upright & is_south) | (~upright & is_west);
  real pull = flip(coupling, (word)negative);
  mask left = choose(upright, b.re, b.re - pull) < 0, down = choose(upright, b.im - pull, b.im) < 0;
  return (word)((upright & 1) | (negative & 2) | (left & 4) | (down & 8));
}

enum { ROUNDS = 1 << 14 };
typedef struct { uint64_t blocks, symbols, bits; } errors;

INLINE word count_pairs(word x) { return x = (x & 0x33) + ((x >> 2) & 0x33), (x + (x >> 4)) & 0x0f; }

INLINE void simulate(generator *state, float snr, int direct, errors *total) {
  generator g = *state;
  real noise = (real){0} + 2 / snr;
  word blocks = {0}, symbols = {0}, bits = {0};
  for (int round = 0; round < ROUNDS; round++) {
    word sent = next(&g) >> 24;
    cplx d1 = first_symbol(sent), d2 = second_symbol(sent);
    cplx d3 = first_symbol(sent >> 4), d4 = second_symbol(sent >> 4);
    matched p = alamouti(&g, add(d1, d2), add(d3, d4), noise, direct);
    matched q = alamouti(&g, sub(d1, d2), sub(d3, d4), noise, direct);
    real coupling = HALF_ROOT * (p.energy - q.energy);
    word wrong = sent ^ (detect(p.first, q.first, coupling) | detect(p.second, q.second, coupling) << 4);
    word gray = wrong ^ ((wrong >> 1) & 0x11);
    blocks -= (word)(wrong != 0);
    symbols += count_pairs((wrong | wrong >> 1) & 0x55);
    bits += count_pairs(gray - ((gray >> 1) & 0x55));
  }
  for (int i = 0; i < LANES; i++) total->blocks += blocks[i], total->symbols += symbols[i], total->bits += bits[i];
  *state = g;
}

static uint32_t splitmix(uint64_t *state) {
  uint64_t z = *state += 0x9e3779b97f4a7c15u;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9u;
  return ((z ^ (z >> 27)) * 0x94d049bb133111ebu) >> 32;
}

static double now(void) {
  struct timespec time;
  timespec_get(&time, TIME_UTC);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  int direct = strcmp(argv[1], "direct") == 0;
  float snr = powf(10, atof(argv[2]) / 10);
  uint64_t seed = strtoull(argv[4], NULL, 10);
  generator g;
  for (int i = 0; i < 4 * LANES; i++) g.s[i / LANES][i % LANES] = splitmix(&seed);
  errors total = {0};
  double work = 0, start = now();
  do {
    if (direct) simulate(&g, snr, 1, &total);
    else simulate(&g, snr, 0, &total);
    work += ROUNDS * LANES;
  } while (now() - start < atof(argv[3]));
  printf("{\"work\": %.0f, \"seconds\": %f, \"errors\": %.0f, \"ser\": %g, \"ber\": %g}\n", work, now() - start,
         (double)total.blocks, total.symbols / (4 * work), total.bits / (8 * work));
}
