// The timing loop of the C++ peers.
#pragma once
#include <chrono>
#include <cstdio>

// Calls `batch`, which returns the errors in `size` trials, until the time is up, and prints the report.
template <typename Batch> void report(double seconds, int size, Batch batch) {
  using clock = std::chrono::steady_clock;
  batch();
  double work = 0, errors = 0, elapsed = 0;
  for (const auto start = clock::now(); elapsed < seconds; work += size) {
    errors += batch();
    elapsed = std::chrono::duration<double>(clock::now() - start).count();
  }
  std::printf("{\"work\": %.0f, \"seconds\": %f, \"errors\": %.0f}\n", work, elapsed, errors);
}
