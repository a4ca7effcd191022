// Searches three rotation angles of Dalton's class I code with QPSK, in float64, over all 32,640 pairs.
// `plain` takes every pair at every point. `pruned` leaves a point once a pair puts it below the best so far,
// and tries recent offenders first. Both start at the known optimum, so that the best is there from the start,
// and then take random rows of the sub-grid, which is FIRST x SIDE x SIDE steps.
// usage: class1_search plain|pruned STEPS_IN_PI FIRST SIDE SECONDS SEED
#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <complex>
#include <cstdio>
#include <random>
#include <string>
#include <vector>

using Complex = std::complex<double>;
using Matrix = std::array<Complex, 16>;
using Pair = std::array<int, 2>;

constexpr int WORDS = 256, RECENT = 16;
static std::vector<Complex> phasors; // One for each step of a turn.
static std::vector<Pair> pairs;
static std::array<Pair, RECENT> recent;
static Complex points[4][4];

static void place(std::array<int, 4> steps) {
  const int turn = phasors.size();
  for (int k = 0; k < 4; k++)
    for (int i = 0; i < 4; i++) points[k][i] = phasors[(steps[k] + i * turn / 4) % turn];
}

static Matrix encode(int word) {
  const Complex a = points[0][word & 3], b = points[1][word >> 2 & 3];
  const Complex c = points[2][word >> 4 & 3], d = points[3][word >> 6];
  const double l = std::real(a * conj(c) + b * conj(d));
  const Complex x = a - l * c, y = b - l * d;
  return {a, b, c, d, -conj(b), conj(a), -conj(d), conj(c), c, d, x, y, -conj(d), conj(c), -conj(y), conj(x)};
}

// |det(A - B)|^2, by Laplace's expansion in 2x2 minors.
static double squaredDet(const Matrix &a, const Matrix &b) {
  Matrix m;
  for (int i = 0; i < 16; i++) m[i] = a[i] - b[i];
  const auto top = [&](int i, int j) { return m[i] * m[4 + j] - m[j] * m[4 + i]; };
  const auto low = [&](int i, int j) { return m[8 + i] * m[12 + j] - m[8 + j] * m[12 + i]; };
  return std::norm(top(0, 1) * low(2, 3) - top(0, 2) * low(1, 3) + top(0, 3) * low(1, 2) +
                   top(1, 2) * low(0, 3) - top(1, 3) * low(0, 2) + top(2, 3) * low(0, 1));
}

// The least squared determinant, or the first that is below `floor`.
static double overAllPairs(double floor) {
  static Matrix codewords[WORDS];
  for (int word = 0; word < WORDS; word++) codewords[word] = encode(word);
  double least = 1e300;
  for (const Pair &pair : pairs) {
    least = std::min(least, squaredDet(codewords[pair[0]], codewords[pair[1]]));
    if (least >= floor) continue;
    std::rotate(recent.begin(), recent.end() - 1, recent.end());
    recent[0] = pair;
    break;
  }
  return least;
}

static double recentFirst(double floor) {
  for (auto pair = recent.begin(); pair != recent.end(); pair++) {
    const double value = squaredDet(encode((*pair)[0]), encode((*pair)[1]));
    if (value >= floor) continue;
    std::rotate(recent.begin(), pair, pair + 1);
    return value;
  }
  return overAllPairs(floor);
}

int main(int argc, char **argv) {
  if (argc != 7) return 2;
  const bool prunes = std::string(argv[1]) == "pruned";
  const int half = std::stoi(argv[2]), first = std::stoi(argv[3]), side = std::stoi(argv[4]);
  const double seconds = std::stod(argv[5]);
  std::mt19937 random(std::stoi(argv[6]));
  for (int i = 0; i < 2 * half; i++) phasors.push_back(std::polar(1.0, i * std::acos(-1.0) / half));
  for (int a = 0; a < WORDS; a++)
    for (int b = 0; b < a; b++) pairs.push_back({a, b});
  // In a shuffled list an offender comes sooner.
  if (prunes) std::shuffle(pairs.begin(), pairs.end(), random);
  std::copy_n(pairs.begin(), RECENT, recent.begin());

  place({0, 0, 32 * half / 128, 19 * half / 128});
  double best = overAllPairs(0), work = 0, elapsed = 0;
  using clock = std::chrono::steady_clock;
  const int row = prunes ? side : 8;
  for (const auto start = clock::now(); elapsed < seconds; work += row) {
    const int second = random() % first, third = random() % side;
    for (int fourth = 0; fourth < row; fourth++) {
      place({0, second, third, fourth});
      best = std::max(best, prunes ? recentFirst(best * (1 - 2e-9)) : overAllPairs(0));
    }
    elapsed = std::chrono::duration<double>(clock::now() - start).count();
  }
  std::printf("{\"work\": %.0f, \"seconds\": %f, \"value\": %.9f}\n", work, elapsed, std::sqrt(best));
}
