#include "families/s1/kernel.h"

#include "core/lanes.h"

namespace linklimit::s1 {
namespace {

constexpr Count kBatch = 32;

constexpr std::uint32_t kMagnitude = 0x7fffffffU;

template <typename Width>
struct Sums {
  using Math = Lanes<Width>;
  using Floats = typename Width::Floats;
  using Ints = typename Width::Ints;
  using Bits = typename Width::Bits;
  using Product = typename Math::Product;
  static constexpr int kWidth = Math::kWidth;

  static LINKLIMIT_INLINE void log2_odds(const Pack& pack, int lane, const Probe& probe,
                                         Floats& reach, Floats& result) {
    Bits angle;
    std::memcpy(&angle, &pack.angle[lane], sizeof angle);
    std::memcpy(&reach, &pack.reach[lane], sizeof reach);
    Floats offset;
    Math::to_floats((Ints)(angle - probe.place.angle), offset);
    Floats distance;
    Math::log2((Floats)((Bits)offset & kMagnitude) + 0.5F, -32, distance);
    result = (reach + probe.place.reach - distance) * probe.beta;
  }

  // With odds x, 1 - (1 - q0) p = (1 + q0 x) / (1 + x).
  template <bool kMissing>
  static LINKLIMIT_INLINE double unlinked_sum(const Pack* packs, Count count, Probe probe) {
    Product all;
    Product missing;
    Floats reach;
    // Two short passes over a batch keep more of the processor busy than one long pass.
    std::array<Floats, kBatch * kLanes / kWidth> batch;
    for (Count first = 0; first < count; first += kBatch) {
      Floats* last = batch.data();
      for (Count pack = first; pack < std::min(first + kBatch, count); ++pack) {
        for (int lane = 0; lane < kLanes; lane += kWidth) {
          log2_odds(packs[pack], lane, probe, reach, *last++);
        }
      }
      for (const Floats* exponent = batch.data(); exponent < last; ++exponent) {
        Floats odds;
        Math::exp2(*exponent, odds);
        all.multiply(1.0F + odds);
        if constexpr (kMissing) missing.multiply(1.0F + probe.q0 * odds);
      }
    }
    Floats cost;
    all.log2_over(missing, cost);
    return kLn2 * Math::sum(cost);
  }

  static LINKLIMIT_INLINE double unlinked_cost(const Pack* packs, Count count, Probe probe) {
    return probe.q0 > 0 ? unlinked_sum<true>(packs, count, probe)
                        : unlinked_sum<false>(packs, count, probe);
  }

  static LINKLIMIT_INLINE LinkCosts link_costs(const Pack* packs, Count count, Probe probe) {
    Product all;
    Product missing;
    const Floats zero = {};
    const Floats greatest = zero + kGreatestOdds;
    Floats exponents = {};
    Floats reach;
    Floats odds;
    for (Count pack = 0; pack < count; ++pack) {
      for (int lane = 0; lane < kLanes; lane += kWidth) {
        log2_odds(packs[pack], lane, probe, reach, odds);
        odds = odds < greatest ? odds : greatest;
        exponents += reach > kVacant.reach ? odds : zero;
        Math::exp2(odds, odds);
        all.multiply(1.0F + odds);
        missing.multiply(1.0F + probe.q0 * odds);
      }
    }
    Floats linked;
    Floats unlinked;
    all.log2_over(Product(), linked);
    all.log2_over(missing, unlinked);
    return {kLn2 * Math::sum(linked - exponents), kLn2 * Math::sum(unlinked)};
  }
};

double unlinked_portable(const Pack* packs, Count count, const Probe& probe) {
  return Sums<Width4>::unlinked_cost(packs, count, probe);
}
LinkCosts links_portable(const Pack* packs, Count count, const Probe& probe) {
  return Sums<Width4>::link_costs(packs, count, probe);
}

#ifdef LINKLIMIT_WIDE_VECTORS
LINKLIMIT_AVX2 double unlinked_avx2(const Pack* packs, Count count, const Probe& probe) {
  return Sums<Width8>::unlinked_cost(packs, count, probe);
}
LINKLIMIT_AVX2 LinkCosts links_avx2(const Pack* packs, Count count, const Probe& probe) {
  return Sums<Width8>::link_costs(packs, count, probe);
}
LINKLIMIT_AVX512 double unlinked_avx512(const Pack* packs, Count count, const Probe& probe) {
  return Sums<Width16>::unlinked_cost(packs, count, probe);
}
LINKLIMIT_AVX512 LinkCosts links_avx512(const Pack* packs, Count count, const Probe& probe) {
  return Sums<Width16>::link_costs(packs, count, probe);
}
#endif

std::vector<Kernel> supported_kernels() {
  std::vector<Kernel> found{{unlinked_portable, links_portable}};
#ifdef LINKLIMIT_WIDE_VECTORS
  if (has_avx2()) {
    found.push_back({unlinked_avx2, links_avx2});
  }
  if (has_avx512()) {
    found.push_back({unlinked_avx512, links_avx512});
  }
#endif
  return found;
}

}  // namespace

const std::vector<Kernel>& kernels() {
  static const std::vector<Kernel> supported = supported_kernels();
  return supported;
}

}  // namespace linklimit::s1
