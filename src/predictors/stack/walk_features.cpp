// Entries of polynomials in B = D^-e A D^-e, for an exponent e. They are computed as those of the
// similar matrix D^-2e A, which needs one factor for each node and none for each link.

#include <algorithm>
#include <functional>
#include <utility>

#include "predictors/stack/features.h"
#include "predictors/stack/kernel.h"
#include "predictors/stack/row_blocks.h"

namespace linklimit::stack {
namespace {

constexpr int kWalkSteps = 12;
constexpr int kFilterDegree = 16;
// It damps the hubs, whose eigenvalues would else need polynomials of a far higher degree.
constexpr double kFilterExponent = 0.3;
constexpr int kBoundIterations = 30;
constexpr double kLeastChance = 0.02;

// Polynomials in one basis: the powers of B, or Chebyshev's polynomials of B / bound.
struct Polynomials {
  bool chebyshev;
  // For each node, d^-2e / bound, and d^e.
  std::vector<float> scale;
  std::vector<float> root;
  // For each polynomial, the coefficients from degree 0 on.
  std::vector<std::vector<float>> coefficients;
};

Polynomials basis_of(const Graph& graph, double exponent, bool chebyshev) {
  Polynomials basis{chebyshev, {}, {}, {}};
  for (const double degree : graph.degrees()) {
    basis.root.push_back(static_cast<float>(std::pow(std::max(degree, 1.0), exponent)));
    basis.scale.push_back(1 / (basis.root.back() * basis.root.back()));
  }
  return basis;
}

Polynomials random_walks(const Graph& graph) {
  Polynomials walks = basis_of(graph, 0.5, false);
  const auto add = [&walks](const std::function<double(int)>& weight) {
    std::vector<float>& terms = walks.coefficients.emplace_back();
    for (int steps = 0; steps <= kWalkSteps; ++steps)
      terms.push_back(static_cast<float>(weight(steps)));
  };
  for (const int length : {3, 4, 5}) add([length](int steps) { return steps == length ? 1 : 0; });
  for (const int parity : {0, 1})
    add([parity](int steps) { return steps > 5 && steps % 2 == parity ? 0.3 : 0; });
  add([](int steps) { return steps > 1 ? 0.2 * std::pow(0.8, steps - 2) : 0; });
  return walks;
}

// No eigenvalue exceeds the largest ratio (Mx)_i / x_i of a positive x (Collatz and Wielandt).
double eigenvalue_bound(const Graph& graph, const std::vector<float>& scale) {
  std::vector<double> x(graph.nodes(), 1);
  std::vector<double> next = x;
  double bound = 0;
  for (int iteration = 0; iteration < kBoundIterations; ++iteration) {
    bound = 0;
    for (Node node = 0; node < graph.nodes(); ++node) {
      double sum = 0;
      for (const Node other : graph.neighbours(node)) sum += x[other];
      next[node] = scale[node] * sum;
      bound = std::max(bound, next[node] / x[node]);
    }
    if (bound == 0) return 1;
    // The shift keeps x positive, and keeps a two-mode graph from oscillating.
    for (Node node = 0; node < graph.nodes(); ++node) x[node] = 0.2 * x[node] + next[node] / bound;
  }
  return bound;
}

std::vector<float> chebyshev_series(const std::function<double(double)>& f, double bound) {
  constexpr int kPoints = 256;
  std::vector<float> terms;
  for (int degree = 0; degree <= kFilterDegree; ++degree) {
    double sum = 0;
    for (int point = 0; point < kPoints; ++point) {
      const double angle = kPi * (point + 0.5) / kPoints;
      sum += f(bound * std::cos(angle)) * std::cos(degree * angle);
    }
    terms.push_back(static_cast<float>(sum * (degree == 0 ? 1 : 2) / kPoints));
  }
  return terms;
}

// Each keeps the eigenvalues that stand out from the noise, whose variance is the mean of (B^2)_ii.
Polynomials spectral_filters(const Graph& graph) {
  Polynomials filters = basis_of(graph, kFilterExponent, true);
  double energy = 0;
  double linked = 0;
  for (Node node = 0; node < graph.nodes(); ++node) {
    for (const Node other : graph.neighbours(node))
      energy += filters.scale[node] * filters.scale[other];
    linked += graph.degree(node) > 0 ? 1 : 0;
  }
  const double noise = linked > 0 ? energy / linked : 1;
  const double bound = eigenvalue_bound(graph, filters.scale);
  for (float& factor : filters.scale) factor /= static_cast<float>(bound);
  for (const double ridge : {2 * noise, 12 * noise}) {
    const auto kept = [ridge](double a) { return a * a / (a * a + ridge); };
    filters.coefficients.push_back(chebyshev_series([&](double a) { return a * kept(a); }, bound));
    filters.coefficients.push_back(
        chebyshev_series([&](double a) { return std::sqrt(ridge) * kept(a); }, bound));
    filters.coefficients.push_back(
        chebyshev_series([&](double a) { return std::max(a, 0.0) * kept(a) * kept(a); }, bound));
  }
  return filters;
}

// For each reading of the block in turn, the entry of each polynomial in D^-2e A.
std::vector<float> entries(const Graph& graph, const Polynomials& polynomials,
                           const RowBlock& block) {
  const Count count = length(polynomials.coefficients);
  std::vector<float> sums(block.readings.size() * count, 0);
  std::vector<Pack> newer(graph.nodes());
  std::vector<Pack> older(graph.nodes());
  for (int lane = 0; lane < length(block.sources); ++lane)
    newer[block.sources[lane]].lanes[lane] = 1;
  std::vector<float> scale = polynomials.scale;
  std::vector<float> weights(count);
  for (Count degree = 1; degree < length(polynomials.coefficients.front()); ++degree) {
    if (polynomials.chebyshev && degree == 2) {
      for (float& factor : scale) factor *= 2;
    }
    propagate(graph.neighbour_lists(), scale, polynomials.chebyshev ? 1 : 0, newer, older);
    newer.swap(older);
    for (Count i = 0; i < count; ++i) weights[i] = polynomials.coefficients[i][degree];
    float* sum = sums.data();
    for (const RowBlock::Reading& reading : block.readings) {
      const float value = newer[reading.other].lanes[reading.lane];
      for (const float weight : weights) *sum++ += weight * value;
    }
  }
  return sums;
}

class WalkFeatures : public FeatureGroup {
 public:
  explicit WalkFeatures(const Graph& graph)
      : graph_(graph), walks_(random_walks(graph)), filters_(spectral_filters(graph)) {}

  Names names() const override {
    return {"walk_3",        "walk_4",     "walk_5",      "walk_even",
            "walk_odd",      "walk_all",   "fine_odd",    "fine_even",
            "fine_positive", "coarse_odd", "coarse_even", "coarse_positive"};
  }

  void fill(const std::vector<Pair>& pairs, Cells cells, const Runtime& runtime) const override {
    // A fiftieth of what an endless walk gives.
    const double least_walk = 0.02 / graph_.nodes();
    const std::vector<RowBlock> blocks = row_blocks(pairs, graph_.nodes(), kLanes);
    runtime.for_each(length(blocks), [&](Count i, int) {
      write(walks_, blocks[i], cells, [&](double entry, float source, float other) {
        return soft_log(entry * other / source, least_walk);
      });
      // Times (d d')^e, an entry is on the scale of A.
      write(filters_, blocks[i], cells.from_column(length(walks_.coefficients)),
            [](double entry, float, float other) {
              return signed_log(entry * other * other, kLeastChance);
            });
    });
  }

 private:
  template <typename Transform>
  void write(const Polynomials& polynomials, const RowBlock& block, Cells cells,
             const Transform& transform) const {
    const std::vector<float> values = entries(graph_, polynomials, block);
    const float* value = values.data();
    for (const RowBlock::Reading& reading : block.readings) {
      for (Count i = 0; i < length(polynomials.coefficients); ++i) {
        cells.set(reading.position, i,
                  transform(*value++, polynomials.root[block.sources[reading.lane]],
                            polynomials.root[reading.other]));
      }
    }
  }

  const Graph& graph_;
  Polynomials walks_;
  Polynomials filters_;
};

}  // namespace

FeatureGroupPtr walk_features(const Graph& graph) { return std::make_unique<WalkFeatures>(graph); }

}  // namespace linklimit::stack
