// What the tested pairs say: the links, and the pairs that were found to be absent.

#include <algorithm>
#include <array>
#include <cmath>

#include "core/accumulator.h"
#include "predictors/stack/features.h"
#include "predictors/stack/training.h"

namespace linklimit::stack {
namespace {

// The precision of the prior on a node's effect, in log odds.
constexpr double kEffectRidge = 0.7;
constexpr int kSweeps = 30;

const Names kTestsOfEnd = {"tests",     "absences",   "hit_effect",
                           "hit_doubt", "alike_hits", "twin_hits"};

// A test, as one of its two nodes sees it.
struct Outcome {
  Node partner;
  bool is_link;
  // Of the result, under the nodes' effects.
  double residual;
  double variance;
};

// How far other nodes' residuals agree with those of one node, where both were tested.
struct alignas(128) Agreement {
  explicit Agreement(Node nodes)
      : own_squares(nodes), products(nodes, 0), their_squares(nodes, 0) {}

  // A correlation that is shrunk where few tests are shared, or 0 if it is negative.
  double with(Node other) const {
    return std::max(products[other], 0.0) /
           std::sqrt((own_squares[other] + 1) * (their_squares[other] + 1));
  }

  Accumulator own_squares;
  std::vector<double> products;
  std::vector<double> their_squares;
};

// The log odds that a test finds a link are a sum of the two nodes' effects. A hit rate alone would
// depend on which partners a node was tested with.
class TestFeatures : public FeatureGroup {
 public:
  explicit TestFeatures(const Graph& graph)
      : graph_(graph),
        outcomes_(graph.nodes()),
        effects_(graph.nodes(), 0),
        doubts_(graph.nodes(), 0) {
    const Graph* absent = graph.absent();
    for (Node node = 0; node < graph.nodes(); ++node) {
      for (const Node partner : graph.neighbours(node))
        outcomes_[node].push_back({partner, true, 0, 0});
      if (absent == nullptr) continue;
      for (const Node partner : absent->neighbours(node))
        outcomes_[node].push_back({partner, false, 0, 0});
    }
    const Count absences = absent != nullptr ? absent->link_count() : 0;
    base_ =
        std::log(static_cast<double>(graph.link_count() + 1) / static_cast<double>(absences + 1));
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      for (Node node = 0; node < graph.nodes(); ++node) improve(node);
    }
  }

  Names names() const override { return joined({"hit_chance"}, for_both_ends(kTestsOfEnd)); }
  Names inputs() const override { return all_from("absent"); }

  void fill(const std::vector<Pair>& pairs, Cells cells, const Runtime& runtime) const override {
    std::vector<Agreement> agreements(runtime.threads(), Agreement(graph_.nodes()));
    for_each_end(
        pairs, graph_.nodes(), runtime,
        [&](Node node, int worker) { compare(node, agreements[worker]); },
        [&](Count row, bool is_to, Node partner, int worker) {
          const Node node = is_to ? pairs[row].to : pairs[row].from;
          if (!is_to) cells.set(row, 0, std::sqrt(chance(node, partner)));
          const auto tests = static_cast<double>(outcomes_[node].size());
          const auto [alike, twins] = shifts(agreements[worker], partner);
          cells.set(row, 1 + (is_to ? length(kTestsOfEnd) : 0), soft_log(tests),
                    soft_log(tests - graph_.degree(node)), effects_[node], doubts_[node], alike,
                    twins);
        });
  }

 private:
  double chance(Node a, Node b) const { return logistic(base_ + effects_[a] + effects_[b]); }

  // One bounded Newton step.
  void improve(Node node) {
    double gradient = -kEffectRidge * effects_[node];
    double information = kEffectRidge;
    for (Outcome& outcome : outcomes_[node]) {
      const double expected = chance(node, outcome.partner);
      outcome.residual = (outcome.is_link ? 1 : 0) - expected;
      outcome.variance = expected * (1 - expected);
      gradient += outcome.residual;
      information += outcome.variance;
    }
    effects_[node] += std::clamp(gradient / information, -1.0, 1.0);
    doubts_[node] = 1 / std::sqrt(information);
  }

  void compare(Node node, Agreement& agreement) const {
    for (const Node other : agreement.own_squares.touched())
      agreement.products[other] = agreement.their_squares[other] = 0;
    agreement.own_squares.clear();
    for (const Outcome& own : outcomes_[node]) {
      for (const Outcome& theirs : outcomes_[own.partner]) {
        if (theirs.partner == node) continue;
        // Never 0, so that the node counts as touched.
        agreement.own_squares.add(theirs.partner, square(own.residual) + 1e-12);
        agreement.products[theirs.partner] += own.residual * theirs.residual;
        agreement.their_squares[theirs.partner] += square(theirs.residual);
      }
    }
  }

  // How far the tests of the `partner` with agreeing nodes move the log odds. The second heeds only
  // close agreement.
  std::array<double, 2> shifts(const Agreement& agreement, Node partner) const {
    std::array<double, 2> residuals{};
    std::array<double, 2> variances = {0.1, 0.01};
    for (const Outcome& outcome : outcomes_[partner]) {
      const double alike = agreement.with(outcome.partner);
      const std::array<double, 2> weights = {alike, alike * alike * alike};
      for (int i = 0; i < 2; ++i) {
        residuals[i] += weights[i] * outcome.residual;
        variances[i] += weights[i] * outcome.variance;
      }
    }
    return {signed_log(residuals[0] / variances[0]), signed_log(residuals[1] / variances[1])};
  }

  const Graph& graph_;
  std::vector<std::vector<Outcome>> outcomes_;
  double base_;
  std::vector<double> effects_;
  // Their standard errors.
  std::vector<double> doubts_;
};

}  // namespace

FeatureGroupPtr test_features(const Graph& graph) { return std::make_unique<TestFeatures>(graph); }

}  // namespace linklimit::stack
