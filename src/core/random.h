#ifndef LINKLIMIT_CORE_RANDOM_H
#define LINKLIMIT_CORE_RANDOM_H

#include <array>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/types.h"

namespace linklimit {

// Names a random stream. Keys for tasks are derived by hashing, so no two tasks overlap.
using Key = std::uint64_t;

// The SplitMix64 finaliser.
inline std::uint64_t scramble(std::uint64_t bits) {
  bits += 0x9e3779b97f4a7c15ULL;
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9ULL;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebULL;
  return bits ^ (bits >> 31U);
}

inline Key derive(Key key, std::uint64_t index) { return scramble(scramble(key) ^ index); }

struct Choice {
  Count index;
  // Of the distribution that it was drawn from.
  double entropy;
};

// xoshiro256++ with its own distributions: those of <random> differ between platforms.
class Random {
 public:
  explicit Random(Key key)
      : state_{derive(key, ~0ULL), derive(key, ~1ULL), derive(key, ~2ULL), derive(key, ~3ULL)} {}

  std::uint64_t bits() {
    const std::uint64_t result = rotate(state_[0] + state_[3], 23) + state_[0];
    const std::uint64_t shifted = state_[1] << 17U;
    state_[2] ^= state_[0];
    state_[3] ^= state_[1];
    state_[1] ^= state_[2];
    state_[0] ^= state_[3];
    state_[2] ^= shifted;
    state_[3] = rotate(state_[3], 45);
    return result;
  }

  // In the open interval (0, 1).
  double uniform() { return (static_cast<double>(bits() >> 12U) + 0.5) * 0x1.0p-52; }

  // Uniform on 0, ..., bound - 1, without bias.
  Count below(Count bound) {
    const auto range = static_cast<std::uint64_t>(bound);
    const std::uint64_t rejected = (0 - range) % range;
    std::uint64_t draw = bits();
    while (draw < rejected) draw = bits();
    return static_cast<Count>(draw % range);
  }

  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * kPi * uniform());
  }

  // Faster than normal() for many values.
  void fill_normal(std::vector<double>& values);

  // The Metropolis test. It refuses a ratio that is not a number.
  bool accept(double log_ratio) { return log_ratio >= 0 || std::log(uniform()) < log_ratio; }

  // An index, in proportion to the exponentials of `log_weights`, which are overwritten.
  Choice choose(std::vector<double>& log_weights);

  // Unit scale, by the method of Marsaglia and Tsang.
  double gamma(double shape);

  // Failures before the first success; a double, since it can pass every integer type.
  double failures(double probability) {
    if (probability >= 1) return 0;
    if (probability <= 0) return kInfinity;
    return std::floor(std::log(uniform()) / std::log1p(-probability));
  }

  template <typename T>
  void shuffle(std::vector<T>& values) {
    for (Count i = length(values) - 1; i > 0; --i) std::swap(values[i], values[below(i + 1)]);
  }

  // `count` distinct values below `bound`, sorted, in memory that follows `count`.
  std::vector<Count> distinct(Count count, Count bound);

 private:
  static std::uint64_t rotate(std::uint64_t bits, unsigned by) {
    return (bits << by) | (bits >> (64U - by));
  }
  std::array<std::uint64_t, 4> state_;
};

}  // namespace linklimit

#endif
