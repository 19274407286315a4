// Which pairs a trained stack scores to find its best ones.

#include <algorithm>
#include <utility>

#include "core/pair_set.h"
#include "predictors/given_scores.h"
#include "predictors/stack/stacked.h"

namespace linklimit::stack {
namespace {

// All candidates at the nodes that most probably lack links, by the `scores` of some `pairs`. They
// fill about one round, or are half as many as those.
std::vector<Pair> pairs_of_likely_nodes(const Graph& graph, const std::vector<Pair>& pairs,
                                        const std::vector<double>& scores) {
  std::vector<double> expected(graph.nodes(), 0);
  for (Count i = 0; i < length(pairs); ++i) {
    expected[pairs[i].from] += scores[i];
    expected[pairs[i].to] += scores[i];
  }
  PairSet found(graph.space());
  Count left = std::max(kPairsInRound, length(pairs) / 2);
  for (const Node node : falling_order(expected)) {
    if (left <= 0) break;
    graph.space().for_each_partner(node, [&](Node partner) {
      graph.space().for_each_pair_of(node, partner, [&](Node from, Node to) {
        if (graph.is_candidate(from, to)) found.insert(from, to);
      });
    });
    left -= graph.space().partner_count(node);
  }
  return found.pairs();
}

// The proposals, the pairs of the nodes that they point to and those `asked`, and 0 for all others.
PredictorPtr likely_pairs(const Stacked& stack, const std::vector<Proposal>& proposals,
                          const std::vector<Pair>& asked, const Runtime& runtime) {
  std::vector<Pair> pairs(proposals.size());
  for (Count i = 0; i < length(pairs); ++i) pairs[i] = proposals[i].pair;
  std::vector<double> scores = stack.score(pairs, runtime);
  std::vector<Pair> more = pairs_of_likely_nodes(stack.graph(), pairs, scores);
  more.insert(more.end(), asked.begin(), asked.end());
  const std::vector<double> more_scores = stack.score(more, runtime);
  pairs.insert(pairs.end(), more.begin(), more.end());
  scores.insert(scores.end(), more_scores.begin(), more_scores.end());
  return table_scores(stack.graph(), pairs, scores, 0);
}

// Ranks by the `likely` pairs of a stack.
class Pruned : public Predictor {
 public:
  Pruned(std::unique_ptr<Stacked> stack, PredictorPtr likely)
      : Predictor(stack->graph()), stack_(std::move(stack)), likely_(std::move(likely)) {}
  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override {
    return likely_->score(pairs, runtime);
  }
  void scan(const Sinks& sinks, const Runtime& runtime) const override {
    likely_->scan(sinks, runtime);
  }
  Scale scale() const override { return likely_->scale(); }
  const Predictor& unpruned() const override { return *stack_; }

 private:
  std::unique_ptr<Stacked> stack_;
  PredictorPtr likely_;
};

// All candidates, scored once for several scans.
PredictorPtr all_at_once(const Stacked& stack, const Runtime& runtime) {
  const Graph& graph = stack.graph();
  const Count nodes = graph.nodes();
  auto matrix = std::make_shared<std::vector<double>>(nodes * nodes, 0);
  stack.for_each_round([&](const std::vector<Pair>& pairs) {
    const std::vector<double> scores = stack.score(pairs, runtime);
    for (Count i = 0; i < length(pairs); ++i) {
      const Pair cell = pair_from_code(graph.space().code(pairs[i].from, pairs[i].to));
      (*matrix)[cell.from * nodes + cell.to] = scores[i];
    }
  });
  return matrix_scores(graph, std::move(matrix));
}

const PredictorRegistration kStacked("stacked", [](const Record& spec, Node nodes) {
  return [trained = std::make_shared<const Trained>(spec, nodes), depth = spec.count("depth", 0),
          asked = spec.part("asked")->pairs(nodes),
          at_once = spec.number("at_once") != 0](const Evidence& e) -> PredictorPtr {
    auto stack = std::make_unique<Stacked>(e, trained);
    if (depth > 0) {
      PredictorPtr likely = likely_pairs(*stack, stack->proposals(depth), asked, e.runtime);
      return std::make_unique<Pruned>(std::move(stack), std::move(likely));
    }
    if (at_once) return all_at_once(*stack, e.runtime);
    return stack;
  };
});

}  // namespace
}  // namespace linklimit::stack
