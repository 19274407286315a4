#include "families/s1/kernel.h"

#include "core/lanes.h"

namespace linklimit::s1 {
namespace {

constexpr Count kBatch = 32;

constexpr std::uint32_t kMagnitude = 0x7fffffffU;
// The product of two such odds still fits a float.
constexpr float kMostLog2Odds = 60;
constexpr float kMostOdds = 0x1p60F;

template <typename Width>
struct Sums {
  using Math = Lanes<Width>;
  using Floats = typename Width::Floats;
  using Ints = typename Width::Ints;
  using Bits = typename Width::Bits;
  using Product = typename Math::Product;
  static constexpr int kWidth = Math::kWidth;

  // Some lanes of a pack, as a probe sees them.
  struct Seen {
    LINKLIMIT_INLINE Seen(const Pack& pack, int lane, const Probe& probe) {
      Bits angle;
      std::memcpy(&angle, &pack.angle[lane], sizeof angle);
      std::memcpy(&reach, &pack.reach[lane], sizeof reach);
      Math::to_floats((Ints)((angle - probe.place.angle) | 1U), distance);
      distance = (Floats)((Bits)distance & kMagnitude);
      Floats log2_turns;
      Math::log2(distance, -32, log2_turns);
      log2_odds = (reach - log2_turns) * probe.beta + probe.place.reach * probe.beta;
    }

    Floats reach;
    Floats distance;  // in Angle units
    Floats log2_odds;
  };

  // With odds x, 1 - (1 - q0) p = (1 + q0 x) / (1 + x).
  template <bool kMissing>
  struct Unlinked {
    LINKLIMIT_INLINE void add(const Floats& odds, const Floats& more, float q0) {
      Floats a = odds;
      Floats b = more;
      Math::at_most(kMostOdds, a);
      Math::at_most(kMostOdds, b);
      const Floats first = 1.0F + a;
      all.multiply(first + first * b);
      if constexpr (kMissing) missing.multiply((1.0F + q0 * a) * (1.0F + q0 * b));
    }
    LINKLIMIT_INLINE double cost() const {
      Floats result;
      all.log2_over(missing, result);
      return kLn2 * Math::sum(result);
    }

    Product all;
    Product missing;
  };

  // With `kStepped`, the second cost is for odds that are `factor` times as high.
  template <bool kMissing, bool kStepped>
  static LINKLIMIT_INLINE std::array<double, 2> unlinked_sums(Span<Pack> packs, Probe probe,
                                                              float factor) {
    Unlinked<kMissing> here;
    Unlinked<kMissing> stepped;
    // Two short passes over a batch keep more of the processor busy than one long pass.
    std::array<Floats, kBatch * kLanes / kWidth + 1> batch;
    for (Count first = 0; first < packs.size(); first += kBatch) {
      Floats* last = batch.data();
      for (Count pack = first; pack < std::min(first + kBatch, packs.size()); ++pack) {
#pragma GCC unroll 4
        for (int lane = 0; lane < kLanes; lane += kWidth)
          *last++ = Seen(packs[pack], lane, probe).log2_odds;
      }
      *last = Floats{} + kLeastOdds;
      for (const Floats* exponent = batch.data(); exponent < last; exponent += 2) {
        Floats odds;
        Floats more;
        Math::exp2(exponent[0], odds);
        Math::exp2(exponent[1], more);
        here.add(odds, more, probe.q0);
        if constexpr (kStepped) stepped.add(odds * factor, more * factor, probe.q0);
      }
    }
    return {here.cost(), kStepped ? stepped.cost() : 0};
  }

  template <bool kStepped>
  static LINKLIMIT_INLINE std::array<double, 2> unlinked(Span<Pack> packs, Probe probe,
                                                         float step) {
    const float factor = kStepped ? std::exp2(probe.beta * step) : 1;
    return probe.q0 > 0 ? unlinked_sums<true, kStepped>(packs, probe, factor)
                        : unlinked_sums<false, kStepped>(packs, probe, factor);
  }

  static LINKLIMIT_INLINE LinkCosts links(Span<Pack> packs, Probe probe) {
    Product all;
    Product missing;
    const Floats zero = {};
    Floats exponents = {};
    Floats nearness = {};
    for (const Pack& pack : packs) {
      for (int lane = 0; lane < kLanes; lane += kWidth) {
        const Seen seen(pack, lane, probe);
        Floats exponent = seen.log2_odds;
        Math::at_most(kMostLog2Odds, exponent);
        exponents += seen.reach > kVacant.reach ? exponent : zero;
        Floats odds;
        Math::exp2(exponent, odds);
        all.multiply(1.0F + odds);
        missing.multiply(1.0F + probe.q0 * odds);

        Floats range = seen.reach + probe.place.reach;
        Math::exp2(range < -1.0F ? range : zero - 1.0F, range);
        const Floats gap = range + seen.distance * 0x1p-32F;
        nearness += seen.reach > kVacant.reach ? range * (range + 0.5F) / (gap * gap) : zero;
      }
    }
    Floats of_all;
    Floats of_missing;
    all.log2(of_all);
    missing.log2(of_missing);
    return {kLn2 * Math::sum(of_all - exponents), kLn2 * Math::sum(of_all - of_missing),
            Math::sum(nearness)};
  }
};

// NOLINTBEGIN(bugprone-macro-parentheses)
// The kernel for one width, compiled with the attribute `TARGET`.
#define LINKLIMIT_S1_KERNEL(NAME, TARGET, WIDTH)                                                \
  struct NAME {                                                                                 \
    TARGET static double one(Span<Pack> packs, const Probe& probe) {                            \
      return Sums<WIDTH>::unlinked<false>(packs, probe, 0)[0];                                  \
    }                                                                                           \
    TARGET static std::array<double, 2> two(Span<Pack> packs, const Probe& probe, float step) { \
      return Sums<WIDTH>::unlinked<true>(packs, probe, step);                                   \
    }                                                                                           \
    TARGET static LinkCosts links(Span<Pack> packs, const Probe& probe) {                       \
      return Sums<WIDTH>::links(packs, probe);                                                  \
    }                                                                                           \
  }
// NOLINTEND(bugprone-macro-parentheses)

LINKLIMIT_S1_KERNEL(Portable, , Width4);
#ifdef LINKLIMIT_SSE4
LINKLIMIT_S1_KERNEL(Sse4, LINKLIMIT_SSE4, Width4);
#endif
#ifdef LINKLIMIT_WIDE_VECTORS
LINKLIMIT_S1_KERNEL(Avx2, LINKLIMIT_AVX2, Width8);
LINKLIMIT_S1_KERNEL(Avx512, LINKLIMIT_AVX512, Width16);
#endif

std::vector<Kernel> supported_kernels() {
  std::vector<Kernel> found{{Portable::one, Portable::two, Portable::links}};
#ifdef LINKLIMIT_SSE4
  if (may_use(Instructions::kSse4)) found.push_back({Sse4::one, Sse4::two, Sse4::links});
#endif
#ifdef LINKLIMIT_WIDE_VECTORS
  if (may_use(Instructions::kAvx2)) found.push_back({Avx2::one, Avx2::two, Avx2::links});
  if (may_use(Instructions::kAvx512)) found.push_back({Avx512::one, Avx512::two, Avx512::links});
#endif
  return found;
}

}  // namespace

const std::vector<Kernel>& kernels() {
  static const std::vector<Kernel> supported = supported_kernels();
  return supported;
}

}  // namespace linklimit::s1
