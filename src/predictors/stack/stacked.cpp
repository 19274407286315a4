// A trained stack, on the graph that it was trained for.

#include <algorithm>
#include <utility>

#include "core/pair_set.h"
#include "predictors/given_scores.h"
#include "predictors/stack/examples.h"
#include "predictors/stack/learner.h"

namespace linklimit::stack {
namespace {

// Their descriptions take about 60 MB.
constexpr Count kPairsInRound = 1 << 17;

// Most links that join two components are certain to exist, since most real graphs are connected.
// A training graph has `growth` times the components, and only some of those lack a link that was
// missing all along. So the learner's probability v for such a pair is too low, and the links that
// are found for each component give growth v / (1 + ratio v).
struct Splitting {
  double growth;
  // As in Settings.
  double ratio;

  double corrected(double v) const { return std::min(growth, 1 + ratio) * v / (1 + ratio * v); }
};

struct Trained {
  Recipe recipe;
  Learner learner;
  Splitting splitting;
  // See rescaled().
  double shape;
  // For the sum of all candidates' probabilities.
  SamplingPlan census;
  // Scores some links in place of the learner, and all other pairs 0.
  PredictorFactory hidden;
  // These are scored even where the unlikely pairs are not.
  std::vector<Pair> asked;
};

// Takes the odds of a probability v, times a factor, for the mean of a pair's rate, and gives the
// chance of any event. The rate is a gamma variable of this shape; with 1, the odds are multiplied.
double rescaled(double v, double factor, double shape) {
  return -std::expm1(-shape * std::log1p(factor * v / (1 - v) / shape));
}

// The factor at which the rescaled probabilities, each counted 1 / its chance times, add up to
// `total`.
double factor_for_total(const std::vector<double>& probabilities,
                        const std::vector<double>& chances, double total, double shape) {
  double low = -60;
  double high = 60;
  while (high - low > 1e-4) {
    const double middle = (low + high) / 2;
    const double factor = std::exp(middle);
    double sum = 0;
    for (Count i = 0; i < length(chances); ++i)
      sum += rescaled(probabilities[i], factor, shape) / chances[i];
    (sum < total ? low : high) = middle;
  }
  return std::exp(low);
}

class Stacked : public Predictor {
 public:
  // The graph has more links than those that the learner saw, which shifts its features. But it
  // is known how many links are missing, and so what the probabilities must add up to.
  Stacked(const Evidence& evidence, const Trained& trained)
      : Predictor(evidence.graph),
        describer_(evidence, trained.recipe),
        learner_(trained.learner),
        splitting_(trained.splitting),
        shape_(trained.shape),
        hidden_(trained.hidden(evidence)),
        proposals_(describer_.propose(trained.census.depth)) {
    Examples sample = draw_examples(graph(), describer_, proposals_, {}, trained.census,
                                    learner_.key, evidence.runtime);
    if (sample.pairs.empty()) return;
    for (double& rate : sample.rates) rate *= trained.census.kept;
    const double q0 = trained.recipe.q0;
    factor_ = factor_for_total(probabilities(sample.pairs, evidence.runtime), sample.rates,
                               q0 / (1 - q0) * static_cast<double>(graph().link_count()), shape_);
  }

  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override {
    std::vector<double> scores = probabilities(pairs, runtime);
    const std::vector<double> given = hidden_->score(pairs, runtime);
    for (Count i = 0; i < length(scores); ++i)
      scores[i] = given[i] > 0 ? given[i] : rescaled(scores[i], factor_, shape_);
    return scores;
  }

  void scan(const Sinks& sinks, const Runtime& runtime) const override {
    for_each_round([&](const std::vector<Pair>& pairs) { list(pairs, *sinks.front(), runtime); });
  }

  // Calls visit(pairs) for all candidates, row by row.
  template <typename Visit>
  void for_each_round(const Visit& visit) const {
    std::vector<Pair> pairs;
    for (Node from = 0; from < graph().nodes(); ++from) {
      if (length(pairs) + graph().nodes() > kPairsInRound) visit(std::exchange(pairs, {}));
      graph().for_each_in_lower_row(from, [&](Node to, bool linked) {
        if (!linked) pairs.push_back({from, to});
      });
    }
    visit(pairs);
  }

  const Describer& describer() const { return describer_; }
  // Of the census's depth.
  const std::vector<Proposal>& proposals() const { return proposals_; }

 private:
  std::vector<double> probabilities(const std::vector<Pair>& pairs, const Runtime& runtime) const {
    // Pairs of one row share most of their work, so they go into the same round.
    std::vector<Node> order = first_ids(length(pairs));
    const auto row_of = [&pairs](Node i) { return std::max(pairs[i].from, pairs[i].to); };
    std::stable_sort(order.begin(), order.end(),
                     [&](Node a, Node b) { return row_of(a) < row_of(b); });
    std::vector<double> result(pairs.size());
    for (Count first = 0; first < length(pairs); first += kPairsInRound) {
      std::vector<Pair> round(std::min(kPairsInRound, length(pairs) - first));
      std::vector<std::uint64_t> codes(round.size());
      for (Count i = 0; i < length(round); ++i) {
        round[i] = pairs[order[first + i]];
        codes[i] = graph().space().code(round[i].from, round[i].to);
      }
      const Description description = describer_.describe(round, runtime);
      const std::vector<float> log_odds = learner_.log_odds(description, codes, runtime);
      for (Count i = 0; i < length(round); ++i) {
        const double v = describer_.admits(round[i]) ? logistic(log_odds[i]) : 0;
        result[order[first + i]] = description.opinions.apart[i] ? splitting_.corrected(v) : v;
      }
    }
    return result;
  }

  Describer describer_;
  Learner learner_;
  Splitting splitting_;
  double shape_;
  PredictorPtr hidden_;
  std::vector<Proposal> proposals_;
  double factor_ = 1;
};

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
        if (graph.is_unlinked(from, to)) found.insert(from, to);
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
  const Trained trained{Recipe(*spec.part("recipe"), nodes),
                        Learner::read(*spec.part("learner")),
                        {spec.number("growth"), spec.number("ratio")},
                        spec.parameters("shape", 1).front(),
                        SamplingPlan(*spec.part("census")),
                        build_factory(*spec.part("hidden"), nodes),
                        spec.part("asked")->pairs(nodes)};
  return [trained, depth = spec.count("depth", 0),
          at_once = spec.number("at_once") != 0](const Evidence& e) -> PredictorPtr {
    auto stack = std::make_unique<Stacked>(e, trained);
    if (depth > 0) {
      PredictorPtr likely = likely_pairs(
          *stack,
          depth > trained.census.depth ? stack->describer().propose(depth) : stack->proposals(),
          trained.asked, e.runtime);
      return std::make_unique<Pruned>(std::move(stack), std::move(likely));
    }
    if (at_once) return all_at_once(*stack, e.runtime);
    return stack;
  };
});

}  // namespace
}  // namespace linklimit::stack
