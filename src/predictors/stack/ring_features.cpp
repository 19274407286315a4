// A node's ball of radius r is a set of bits. On a large graph nodes share bits, and the size of a
// set is estimated from the bits that stay clear (Whang, Vander-Zanden and Taylor 1990).

#include <algorithm>
#include <array>

#include "core/lanes.h"
#include "predictors/stack/features.h"

namespace linklimit::stack {
namespace {

using Word = std::uint64_t;
constexpr Count kWordBits = 64;
constexpr int kRadius = 3;
constexpr Node kMostExactNodes = 8192;
constexpr Count kSharedBits = 2048;

LINKLIMIT_INLINE Count count_both(const Word* a, const Word* b, Count words) {
  Count count = 0;
  for (Count i = 0; i < words; ++i) count += __builtin_popcountll(a[i] & b[i]);
  return count;
}

#ifdef LINKLIMIT_SSE4
LINKLIMIT_SSE4 Count count_both_at_once(const Word* a, const Word* b, Count words) {
  return count_both(a, b, words);
}
#endif

Count bits_in_both(const Word* a, const Word* b, Count words) {
#ifdef LINKLIMIT_SSE4
  static const bool has_instruction = may_use(Instructions::kSse4);
  if (has_instruction) return count_both_at_once(a, b, words);
#endif
  return count_both(a, b, words);
}

class RingFeatures : public FeatureGroup {
 public:
  RingFeatures(const Graph& graph, Key key, const Runtime& runtime)
      : exact_(graph.nodes() <= kMostExactNodes),
        words_(exact_ ? (graph.nodes() + kWordBits - 1) / kWordBits : kSharedBits / kWordBits),
        bit_(first_ids(graph.nodes())),
        balls_(graph.nodes() * kRadius * words_, 0),
        bits_set_(graph.nodes() * kRadius) {
    for (Node node = 0; node < graph.nodes() && !exact_; ++node)
      bit_[node] = static_cast<Node>(derive(key, node) % kSharedBits);
    for (int radius = 1; radius <= kRadius; ++radius) {
      runtime.for_each(
          graph.nodes(), [&](Count node, int) { grow(graph, static_cast<Node>(node), radius); },
          kRowsAtATime);
    }
  }

  Names names() const override {
    return {"ring_1_3", "ring_2_2",  "ring_2_3",  "ring_3_1",   "ring_3_2",
            "ring_3_3", "overlap_2", "overlap_3", "third_from", "third_to"};
  }

  void fill(const std::vector<Pair>& pairs, Cells cells, const Runtime& runtime) const override {
    runtime.for_each(
        length(pairs), [&](Count i, int) { describe(pairs[i], i, cells); }, kPairsAtATime);
  }

 private:
  Count offset(Node node, int radius) const { return Count{node} * kRadius + radius - 1; }
  const Word* ball(Node node, int radius) const { return &balls_[offset(node, radius) * words_]; }
  bool holds(Node centre, int radius, Node node) const {
    return (ball(centre, radius)[bit_[node] / kWordBits] >> (bit_[node] % kWordBits) & 1U) != 0;
  }

  void grow(const Graph& graph, Node node, int radius) {
    Word* own = &balls_[offset(node, radius) * words_];
    const auto mark = [&](Node member) {
      own[bit_[member] / kWordBits] |= Word{1} << (bit_[member] % kWordBits);
    };
    mark(node);
    for (const Node other : graph.neighbours(node)) {
      if (radius == 1) {
        mark(other);
      } else {
        const Word* smaller = ball(other, radius - 1);
        for (Count i = 0; i < words_; ++i) own[i] |= smaller[i];
      }
    }
    bits_set_[offset(node, radius)] = static_cast<Node>(bits_in_both(own, own, words_));
  }

  double members(Count bits) const {
    const auto set = static_cast<double>(bits);
    return exact_ ? set : -kSharedBits * std::log1p(-set / (kSharedBits + 1));
  }
  double size(Node node, int radius) const { return members(bits_set_[offset(node, radius)]); }

  double in_both(Node a, int radius_a, Node b, int radius_b) const {
    const Count both = bits_in_both(ball(a, radius_a), ball(b, radius_b), words_);
    const Count either = bits_set_[offset(a, radius_a)] + bits_set_[offset(b, radius_b)] - both;
    return both == 0 ? 0 : std::max(size(a, radius_a) + size(b, radius_b) - members(either), 0.0);
  }

  void describe(Pair pair, Count row, Cells cells) const {
    const Node a = pair.from;
    const Node b = pair.to;
    // within[i][j] counts the nodes at most i from a and at most j from b.
    std::array<std::array<double, kRadius + 1>, kRadius + 1> within{};
    for (int i = kRadius; i > 0; --i) {
      within[i][0] = holds(a, i, b) ? 1 : 0;
      within[0][i] = holds(b, i, a) ? 1 : 0;
      for (int j = kRadius; j > 0; --j) {
        within[i][j] = in_both(a, i, b, j);
        if (within[i][j] == 0) break;
      }
      if (within[i][kRadius] == 0) break;
    }
    const auto ring = [&within](int i, int j) {
      const double count =
          within[i][j] - within[i - 1][j] - within[i][j - 1] + within[i - 1][j - 1];
      return soft_log(std::max(count, 0.0));
    };
    const auto overlap = [&](int r) {
      return std::sqrt(within[r][r] / std::max(size(a, r) + size(b, r) - within[r][r], 1.0));
    };
    cells.set(row, 0, ring(1, 3), ring(2, 2), ring(2, 3), ring(3, 1), ring(3, 2), ring(3, 3),
              overlap(2), overlap(3), soft_log(size(a, 3) - size(a, 2)),
              soft_log(size(b, 3) - size(b, 2)));
  }

  bool exact_;
  Count words_;
  std::vector<Node> bit_;
  std::vector<Word> balls_;
  std::vector<Node> bits_set_;
};

}  // namespace

FeatureGroupPtr ring_features(const Graph& graph, Key key, const Runtime& runtime) {
  return std::make_unique<RingFeatures>(graph, key, runtime);
}

}  // namespace linklimit::stack
