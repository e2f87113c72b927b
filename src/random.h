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

  void shuffle(std::vector<int>& items) {
    for (std::size_t n = items.size(); n > 1; --n) {
      const double pick = uniform() * static_cast<double>(n);
      std::swap(items[n - 1], items[static_cast<std::size_t>(pick)]);
    }
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace aplsm

#endif  // APLSM_RANDOM_H_
