#include "families/s1/kernel.h"

#include "core/lanes.h"

namespace linklimit::s1 {
namespace {

constexpr Count kBatch = 32;

constexpr std::uint32_t kMagnitude = 0x7fffffffU;
// The product of two such odds still fits a float.
constexpr float kMostLog2Odds = 60;
constexpr float kMostOdds = 0x1p60F;
// So does that of two of these and a reciprocity.
constexpr float kMostLog2OddsOfDirection = 48;
constexpr float kMostOddsOfDirection = 0x1p48F;

template <typename Width>
struct Sums {
  using Math = Lanes<Width>;
  using Floats = typename Width::Floats;
  using Ints = typename Width::Ints;
  using Bits = typename Width::Bits;
  using Product = typename Math::Product;
  static constexpr int kWidth = Math::kWidth;

  // Some lanes of a pack, as seen from a place.
  struct Seen {
    LINKLIMIT_INLINE Seen(const Pack& pack, int lane, Place place, float beta) {
      Bits angle;
      std::memcpy(&angle, &pack.angle[lane], sizeof angle);
      std::memcpy(&reach, &pack.reach[lane], sizeof reach);
      Math::to_floats((Ints)((angle - place.angle) | 1U), distance);
      distance = (Floats)((Bits)distance & kMagnitude);
      Floats log2_turns;
      Math::log2(distance, -32, log2_turns);
      log2_odds = (reach - log2_turns) * beta + place.reach * beta;
    }

    Floats reach;
    Floats distance;  // in Angle units
    Floats log2_odds;
  };

  // The weights of a dyad's states add up to 1 + single (a + b) + both a b, at odds a and b.
  struct DyadTotal {
    // Each link of a state counts with this `chance`.
    DyadTotal(const Reciprocity& reciprocity, float chance)
        : single(static_cast<float>(chance * (1 + chance * reciprocity.echo))),
          both(static_cast<float>(chance * chance * reciprocity.factor)) {}
    // In this order no product is so small that it slows the processor.
    LINKLIMIT_INLINE void multiply(const Floats& a, const Floats& b, Product& product) const {
      product.multiply(1.0F + single * b + a * (single + both * b));
    }

    float single;
    float both;
  };

  // With odds x, 1 - (1 - q0) p = (1 + q0 x) / (1 + x).
  template <bool kMissing, bool kDirected>
  struct Unlinked {
    LINKLIMIT_INLINE explicit Unlinked(const Probe& probe)
        : q0(probe.q0),
          complete(kDirected ? *probe.reciprocity : Reciprocity(), 1),
          unseen(kDirected ? *probe.reciprocity : Reciprocity(), probe.q0) {}

    // The odds of two pairs, or of the two directions of a dyad.
    LINKLIMIT_INLINE void add(const Floats& odds, const Floats& more) {
      Floats a = odds;
      Floats b = more;
      Math::at_most(kDirected ? kMostOddsOfDirection : kMostOdds, a);
      Math::at_most(kDirected ? kMostOddsOfDirection : kMostOdds, b);
      if constexpr (kDirected) {
        complete.multiply(a, b, all);
        if constexpr (kMissing) unseen.multiply(a, b, missing);
      } else {
        const Floats first = 1.0F + a;
        all.multiply(first + first * b);
        if constexpr (kMissing) missing.multiply((1.0F + q0 * a) * (1.0F + q0 * b));
      }
    }
    LINKLIMIT_INLINE double cost() const {
      Floats result;
      all.log2_over(missing, result);
      return kLn2 * Math::sum(result);
    }

    Product all;
    Product missing;
    float q0;
    DyadTotal complete;
    DyadTotal unseen;
  };

  // With `kStepped`, the second cost is for odds that are `factor` times as high.
  template <bool kMissing, bool kDirected, bool kStepped>
  static LINKLIMIT_INLINE std::array<double, 2> unlinked_sums(Span<Pack> packs, Probe probe,
                                                              float factor) {
    Unlinked<kMissing, kDirected> here(probe);
    Unlinked<kMissing, kDirected> stepped(probe);
    const Place sender = probe.place.role(0);
    const Place receiver = probe.place.role(1);
    // Two short passes over a batch keep more of the processor busy than one long pass.
    std::array<Floats, kBatch * kLanes / kWidth + 1> batch;
    for (Count first = 0; first < packs.size(); first += kBatch) {
      Floats* last = batch.data();
      for (Count pack = first; pack < std::min(first + kBatch, packs.size());
           pack += kDirected ? 2 : 1) {
#pragma GCC unroll 4
        for (int lane = 0; lane < kLanes; lane += kWidth) {
          *last++ = Seen(packs[pack], lane, receiver, probe.beta).log2_odds;
          if constexpr (kDirected)
            *last++ = Seen(packs[pack + 1], lane, sender, probe.beta).log2_odds;
        }
      }
      *last = Floats{} + kLeastOdds;
      for (const Floats* exponent = batch.data(); exponent < last; exponent += 2) {
        Floats odds;
        Floats more;
        Math::exp2(exponent[0], odds);
        Math::exp2(exponent[1], more);
        here.add(odds, more);
        if constexpr (kStepped) stepped.add(odds * factor, more * factor);
      }
    }
    return {here.cost(), kStepped ? stepped.cost() : 0};
  }

  template <bool kStepped>
  static LINKLIMIT_INLINE std::array<double, 2> unlinked(Span<Pack> packs, Probe probe,
                                                         float step) {
    const float factor = kStepped ? std::exp2(probe.beta * step) : 1;
    if (probe.reciprocity != nullptr) {
      return probe.q0 > 0 ? unlinked_sums<true, true, kStepped>(packs, probe, factor)
                          : unlinked_sums<false, true, kStepped>(packs, probe, factor);
    }
    return probe.q0 > 0 ? unlinked_sums<true, false, kStepped>(packs, probe, factor)
                        : unlinked_sums<false, false, kStepped>(packs, probe, factor);
  }

  static LINKLIMIT_INLINE void add_nearness(const Seen& seen, const Floats& reaches, Floats& sum) {
    const Floats zero = {};
    Floats range;
    Math::exp2(reaches < -1.0F ? reaches : zero - 1.0F, range);
    const Floats gap = range + seen.distance * 0x1p-32F;
    sum += seen.reach > kVacant.reach ? range * (range + 0.5F) / (gap * gap) : zero;
  }

  // The odds of what is seen are taken over those of the likelier direction, which may be too small
  // for a float.
  static LINKLIMIT_INLINE LinkCosts dyads(Span<Pack> packs, Probe probe) {
    const auto factor = static_cast<float>(probe.reciprocity->factor);
    const auto echo = static_cast<float>(probe.reciprocity->echo);
    Unlinked<true, true> unlinked(probe);
    Product seen;
    const Floats zero = {};
    Floats exponents = {};
    Floats nearness = {};
    for (Count pack = 0; pack < packs.size(); pack += 2) {
      const SeenStates& states = probe.states[pack / 2];
      for (int lane = 0; lane < kLanes; lane += kWidth) {
        Seen in(packs[pack], lane, probe.place.role(1), probe.beta);
        Seen out(packs[pack + 1], lane, probe.place.role(0), probe.beta);
        Math::at_most(kMostLog2OddsOfDirection, in.log2_odds);
        Math::at_most(kMostLog2OddsOfDirection, out.log2_odds);
        const Ints leads = out.log2_odds > in.log2_odds;
        const Floats higher = leads ? out.log2_odds : in.log2_odds;
        const Floats lower = leads ? in.log2_odds : out.log2_odds;
        Floats high;
        Floats low;
        Floats ratio;
        Math::exp2(higher, high);
        Math::exp2(lower, low);
        Math::exp2(lower - higher, ratio);
        unlinked.add(high, low);

        std::array<Floats, 3> weights;
        std::memcpy(weights.data(), &states.forward[lane], sizeof(Floats));
        std::memcpy(&weights[1], &states.backward[lane], sizeof(Floats));
        std::memcpy(&weights[2], &states.mutual[lane], sizeof(Floats));
        const Floats alone =
            leads ? weights[0] + weights[1] * ratio : weights[0] * ratio + weights[1];
        const Floats odds = alone + weights[2] * (factor * low + echo * (1.0F + ratio));
        seen.multiply(in.reach > kVacant.reach ? odds : zero + 1.0F);
        exponents += in.reach > kVacant.reach ? higher : zero;
        add_nearness(in, (in.reach + out.reach) / 2.0F + probe.place.reach, nearness);
      }
    }
    Floats linked;
    unlinked.all.log2_over(seen, linked);
    return {kLn2 * Math::sum(linked - exponents), unlinked.cost(), Math::sum(nearness)};
  }

  static LINKLIMIT_INLINE LinkCosts links(Span<Pack> packs, Probe probe) {
    if (probe.reciprocity != nullptr) return dyads(packs, probe);
    Product all;
    Product missing;
    const Floats zero = {};
    Floats exponents = {};
    Floats nearness = {};
    for (const Pack& pack : packs) {
      for (int lane = 0; lane < kLanes; lane += kWidth) {
        const Seen seen(pack, lane, probe.place, probe.beta);
        Floats exponent = seen.log2_odds;
        Math::at_most(kMostLog2Odds, exponent);
        exponents += seen.reach > kVacant.reach ? exponent : zero;
        Floats odds;
        Math::exp2(exponent, odds);
        all.multiply(1.0F + odds);
        missing.multiply(1.0F + probe.q0 * odds);

        add_nearness(seen, seen.reach + probe.place.reach, nearness);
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
