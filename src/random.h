#ifndef APLSM_RANDOM_H_
#define APLSM_RANDOM_H_

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace aplsm {

// Random numbers from a seed drawn in R. The standard fixes the engine's
// output but not that of its distributions, so those are written out: a seed
// then gives the same numbers with every compiler.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  // Strictly between 0 and 1.
  double uniform() {
    return (static_cast<double>(engine_() >> 12U) + 0.5) * 0x1p-52;
  }

  double normal() {
    constexpr double kTwoPi = 6.283185307179586;
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(kTwoPi * uniform());
  }

  // This runs on one thread at every sampled step, so it draws from a cheaper
  // generator: the upper bits of a linear congruential one, seeded afresh.
  void shuffle(std::vector<int>& items) {
    std::uint64_t state = engine_();
    for (std::size_t n = items.size(); n > 1; --n) {
      state = state * 6364136223846793005U + 1442695040888963407U;
      std::swap(items[n - 1], items[((state >> 32U) * n) >> 32U]);
    }
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace aplsm

#endif  // APLSM_RANDOM_H_
