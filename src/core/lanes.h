#ifndef LINKLIMIT_CORE_LANES_H
#define LINKLIMIT_CORE_LANES_H

// Arithmetic on vectors of floats. A kernel is written once, for any width, and is compiled for
// each instruction set.

#include <array>
#include <cstdint>
#include <cstring>

#include "core/instructions.h"

// GCC 8, which R 4.1 has on Windows, lacks this built-in and the test for it. Defining
// LINKLIMIT_OLD_COMPILER takes the same path on any compiler.
#if defined(__has_builtin) && !defined(LINKLIMIT_OLD_COMPILER)
#if __has_builtin(__builtin_convertvector)
#define LINKLIMIT_CONVERTVECTOR
#endif
#endif

// Inlined code takes the instruction set of its caller. Vectors are passed by reference, as the
// convention for passing them by value depends on that set.
#define LINKLIMIT_INLINE inline __attribute__((always_inline))

namespace linklimit {

struct Width4 {
  using Floats = float __attribute__((vector_size(16)));
  using Ints = std::int32_t __attribute__((vector_size(16)));
  using Bits = std::uint32_t __attribute__((vector_size(16)));
};

#ifdef LINKLIMIT_WIDE_VECTORS
struct Width8 {
  using Floats = float __attribute__((vector_size(32)));
  using Ints = std::int32_t __attribute__((vector_size(32)));
  using Bits = std::uint32_t __attribute__((vector_size(32)));
};
struct Width16 {
  using Floats = float __attribute__((vector_size(64)));
  using Ints = std::int32_t __attribute__((vector_size(64)));
  using Bits = std::uint32_t __attribute__((vector_size(64)));
};
#endif

// Base-2 logarithms of the least and the greatest odds that the sums tell apart.
inline constexpr float kLeastOdds = -60;
inline constexpr float kGreatestOdds = 120;

inline constexpr std::uint32_t kMantissa = 0x007fffffU;
inline constexpr std::uint32_t kOne = 0x3f800000U;

template <typename Width>
struct Lanes {
  using Floats = typename Width::Floats;
  using Ints = typename Width::Ints;
  using Bits = typename Width::Bits;
  static constexpr int kWidth = sizeof(Floats) / sizeof(float);

  static LINKLIMIT_INLINE void to_floats(const Ints& values, Floats& result) {
#ifdef LINKLIMIT_CONVERTVECTOR
    result = __builtin_convertvector(values, Floats);
#else
    result = Floats{};
    for (int lane = 0; lane < kWidth; ++lane) result[lane] = static_cast<float>(values[lane]);
#endif
  }

  // These compare the bits as whole numbers. That takes one instruction, where GCC gives floats
  // two. The `bound` of the first must be positive, and that of the second negative.
  static LINKLIMIT_INLINE void at_most(float bound, Floats& values) {
    const Ints most = (Ints)(Floats{} + bound);
    const Ints bits = (Ints)values;
    values = (Floats)(bits < most ? bits : most);
  }
  static LINKLIMIT_INLINE void at_least(float bound, Floats& values) {
    const Bits most = (Bits)(Floats{} + bound);
    const Bits bits = (Bits)values;
    values = (Floats)(bits < most ? bits : most);
  }

  // Within 3e-6, for positive x.
  static LINKLIMIT_INLINE void log2(const Floats& x, int shift, Floats& result) {
    const Floats t = (Floats)(((Bits)x & kMantissa) | kOne) - 1.0F;
    Floats whole;
    to_floats((Ints)((Bits)x >> 23U) + (shift - 127), whole);
    const Floats square = t * t;
    const Floats low = 1.4425347554F - 0.7180332036F * t;
    const Floats middle = 0.4571561318F - 0.2773372254F * t;
    const Floats high = 0.1214685278F - 0.0257907128F * t;
    result = whole + t * (low + square * (middle + square * high));
  }

  // Within a factor of 1 + 3e-6.
  static LINKLIMIT_INLINE void exp2(const Floats& exponent, Floats& result) {
    Floats z = exponent;
    at_least(kLeastOdds, z);
    at_most(kGreatestOdds, z);
    // Adding 1.5 * 2^23 leaves the nearest whole number in the low bits.
    const Floats rounded = z + 0x1.8p23F;
    const Floats t = z - (rounded - 0x1.8p23F);
    const Floats power =
        0.99999919045F +
        t * (0.69312195755F + t * (0.2402498165F + t * (0.05591712282F + t * 0.00956051983F)));
    result = (Floats)((Bits)power + ((Bits)rounded << 23U));
  }

  static LINKLIMIT_INLINE Width4::Floats fold_to_four(const Floats& values) {
    std::array<Width4::Floats, kWidth / 4> parts;
    std::memcpy(parts.data(), &values, sizeof values);
    Width4::Floats total = parts[0];
    _Pragma("GCC unroll 4") for (int part = 1; part < kWidth / 4; ++part) total += parts[part];
    return total;
  }

  static LINKLIMIT_INLINE double sum(const Floats& values) {
    const Width4::Floats total = fold_to_four(values);
    return static_cast<double>(total[0] + total[1]) + static_cast<double>(total[2] + total[3]);
  }

  // The sum() of each of four vectors.
  static LINKLIMIT_INLINE Width4::Floats sums(const std::array<Floats, 4>& values) {
    using Four = Width4::Floats;
    const auto neighbours_added = [](Four a, Four b) {
      return Four{a[0], a[2], b[0], b[2]} + Four{a[1], a[3], b[1], b[3]};
    };
    return neighbours_added(neighbours_added(fold_to_four(values[0]), fold_to_four(values[1])),
                            neighbours_added(fold_to_four(values[2]), fold_to_four(values[3])));
  }

  // A product with its exponent kept apart: one logarithm then serves any number of factors.
  struct Product {
    Floats mantissa = Floats{} + 1.0F;
    Ints exponent = {};

    LINKLIMIT_INLINE void multiply(const Floats& factor) {
      const Bits bits = (Bits)(mantissa * factor);
      exponent += (Ints)(bits >> 23U) - 127;
      mantissa = (Floats)((bits & kMantissa) | kOne);
    }
    LINKLIMIT_INLINE void log2(Floats& result) const {
      Lanes::log2(mantissa, 0, result);
      Floats whole;
      to_floats(exponent, whole);
      result += whole;
    }
    LINKLIMIT_INLINE void log2_over(const Product& divisor, Floats& result) const {
      Lanes::log2(mantissa / divisor.mantissa, 0, result);
      Floats whole;
      to_floats(exponent - divisor.exponent, whole);
      result += whole;
    }
  };
};

}  // namespace linklimit

#endif
