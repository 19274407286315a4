// For small odds x both terms are power series in x = e^s_i e^s_j angle^-beta, and each power
// separates: two arcs need only their masses, centres and variances under the weights e^(n s).

#include "families/s1/pair_sum.h"

#include <array>

namespace linklimit {
namespace {

constexpr double kTolerance = 1e-4;
constexpr int kPowers = 3;
// Cutting the series after x^3 then errs by less than kTolerance.
constexpr double kLargestOdds = 0.045;
constexpr Count kLeafSize = 4;
// An exact sum opens every arc, so its leaves are only there to divide the work.
constexpr Count kExactLeafSize = 128;
// Threads share a few dozen pieces, and none so small that handing it out would show.
constexpr Count kArcsForEachPieceNode = 64;
constexpr Count kSmallestPiece = 256;

struct Moments {
  double mass = 0;
  double centre = 0;
  double variance = 0;
};

Moments join(const Moments& a, const Moments& b) {
  const double mass = a.mass + b.mass;
  const double share = b.mass / mass;
  const double gap = b.centre - a.centre;
  return {mass, a.centre + share * gap,
          (1 - share) * (a.variance + share * gap * gap) + share * b.variance};
}

// Consecutive nodes of one layer, and the two halves that they split into.
struct Arc {
  const S1Layer* layer;
  Count first;
  Count last;
  Count left = -1;
  Count right = -1;
  std::array<Moments, kPowers> moments{};

  double low() const { return layer->theta[first]; }
  double high() const { return layer->theta[last - 1]; }
  double width() const { return high() - low(); }
  bool is_leaf() const { return left < 0; }
};

class PairSum {
 public:
  PairSum(const std::vector<S1Layer>& layers, double beta, S1Term term, bool exact)
      : beta_(beta), term_(term), exact_(exact) {
    double nodes = 0;
    double neighbours = 0;
    for (const S1Layer& layer : layers) {
      roots_.push_back(build(layer, 0, length(layer.node)));
      nodes += static_cast<double>(layer.node.size());
      for (Count i = 1; i < length(layer.node); ++i)
        neighbours += pair_term(layer, i - 1, layer, i);
    }
    // Pairs with smaller odds add less than kTolerance / 10 of the total, all together.
    negligible_odds_ = kTolerance / 5 * neighbours / (nodes * nodes);
  }

  // Splits the work into pairs of arcs, which threads then share.
  double total(const Runtime& runtime) const {
    std::vector<Count> pieces;
    for (const Count root : roots_)
      cut(root, length(arcs_) / kArcsForEachPieceNode + kSmallestPiece, pieces);
    return ordered_sum(length(pieces), runtime, [&](Count i) {
      double sum = within(arcs_[pieces[i]], runtime);
      for (Count j = 0; j < i; ++j) sum += between(arcs_[pieces[i]], arcs_[pieces[j]], runtime);
      return sum;
    });
  }

 private:
  Count build(const S1Layer& layer, Count first, Count last) {
    Arc arc{&layer, first, last};
    if (last - first > (exact_ ? kExactLeafSize : kLeafSize)) {
      arc.left = build(layer, first, (first + last) / 2);
      arc.right = build(layer, (first + last) / 2, last);
    }
    for (int n = 0; n < kPowers && !exact_; ++n) {
      if (!arc.is_leaf())
        arc.moments[n] = join(arcs_[arc.left].moments[n], arcs_[arc.right].moments[n]);
      for (Count i = first; i < last && arc.is_leaf(); ++i) {
        const Moments node{std::exp((n + 1) * (layer.strength[i] - layer.top_strength)),
                           layer.theta[i], 0};
        arc.moments[n] = i == first ? node : join(arc.moments[n], node);
      }
    }
    arcs_.push_back(arc);
    return length(arcs_) - 1;
  }

  void cut(Count id, Count most_nodes, std::vector<Count>& pieces) const {
    const Arc& arc = arcs_[id];
    if (arc.last - arc.first <= most_nodes) return pieces.push_back(id);
    cut(arc.left, most_nodes, pieces);
    cut(arc.right, most_nodes, pieces);
  }

  double pair_term(const S1Layer& a, Count i, const S1Layer& b, Count j) const {
    const double log_odds =
        a.strength[i] + b.strength[j] - beta_ * std::log(angle_between(a.theta[i], b.theta[j]));
    if (term_ == S1Term::kProbability) return 1 / (1 + std::exp(-log_odds));
    if (log_odds == kInfinity) return 0;
    return std::max(log_odds, 0.0) + std::log1p(std::exp(-std::abs(log_odds)));
  }

  double pair_by_pair(const Arc& a, const Arc& b) const {
    double sum = 0;
    for (Count i = a.first; i < a.last; ++i) {
      for (Count j = &a == &b ? i + 1 : b.first; j < b.last; ++j)
        sum += pair_term(*a.layer, i, *b.layer, j);
    }
    return sum;
  }

  double within(const Arc& arc, const Runtime& runtime) const {
    if (arc.is_leaf()) return pair_by_pair(arc, arc);
    const Arc& left = arcs_[arc.left];
    const Arc& right = arcs_[arc.right];
    return within(left, runtime) + within(right, runtime) + between(left, right, runtime);
  }

  double between(const Arc& a, const Arc& b, const Runtime& runtime) const {
    double sum = 0;
    if (!exact_ && in_bulk(a, b, sum)) return sum;
    if (a.is_leaf() && b.is_leaf()) return pair_by_pair(a, b);
    const bool split_a = b.is_leaf() || (!a.is_leaf() && a.width() > b.width());
    const Arc& whole = split_a ? b : a;
    const Arc& split = split_a ? a : b;
    if (split.last - split.first > 128) runtime.check();
    return between(arcs_[split.left], whole, runtime) + between(arcs_[split.right], whole, runtime);
  }

  bool in_bulk(const Arc& a, const Arc& b, double& sum) const {
    const double width = a.width() + b.width();
    const double direct = std::max(a.low() - b.high(), b.low() - a.high());
    const double gap = std::min(direct, 2 * kPi - direct - width);
    if (gap <= 0) return false;
    const double strengths = a.layer->top_strength + b.layer->top_strength;
    const double odds = std::exp(strengths - beta_ * std::log(gap));
    if (odds < negligible_odds_) return true;
    if (odds > kLargestOdds) return false;

    // Taylor's remainder after the variance, with the higher powers' share; across the antipode
    // the angle has a kink, and only the first derivative bounds the error.
    const double spread = width / gap;
    const bool kink = direct < kPi && direct + width > kPi;
    const double variance = (a.moments[0].variance + b.moments[0].variance) / (gap * gap);
    const double third = beta_ * (beta_ + 1) * (beta_ + 2) / 6 * spread;
    const double error = kink ? beta_ * spread : third * (variance + 3 * odds * spread * spread);
    if (error > kTolerance || beta_ * spread > 0.3) return false;

    for (int n = 0; n < kPowers; ++n) {
      const Moments& x = a.moments[n];
      const Moments& y = b.moments[n];
      const double angle = angle_between(x.centre, y.centre);
      const double power = (n + 1) * beta_;
      const double curvature =
          power * (power + 1) / 2 * (x.variance + y.variance) / (angle * angle);
      const double value = x.mass * y.mass *
                           std::exp((n + 1) * strengths - power * std::log(angle)) *
                           (1 + curvature);
      sum += (n % 2 == 0 ? value : -value) / (term_ == S1Term::kProbability ? 1 : n + 1);
    }
    return true;
  }

  double beta_;
  S1Term term_;
  bool exact_;
  double negligible_odds_ = 0;
  std::vector<Arc> arcs_;
  std::vector<Count> roots_;
};

}  // namespace

double sum_over_s1_pairs(const std::vector<S1Layer>& layers, double beta, S1Term term, bool exact,
                         const Runtime& runtime) {
  return PairSum(layers, beta, term, exact).total(runtime);
}

}  // namespace linklimit
