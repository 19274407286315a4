// Indices that follow the direction of links. Without directions, each link runs both ways.

#include "core/accumulator.h"
#include "predictors/predictor.h"

namespace linklimit {
namespace {

enum class Step { kAlong, kAgainst };

// For each node, those one step away.
Lists reached_by(const Graph& graph, Step step) {
  return {graph.nodes(), [&](const auto& add) {
            for (Node from = 0; from < graph.nodes(); ++from) {
              for (const Node to : graph.targets(from)) {
                step == Step::kAlong ? add(from, to) : add(to, from);
              }
            }
          }};
}

// Counts the ways from the first node of a pair to the second, by the given steps.
class Walks : public Predictor {
 public:
  Walks(const Graph& graph, const std::vector<Step>& steps) : Predictor(graph) {
    for (const Step step : steps) steps_.push_back(reached_by(graph, step));
  }

  void scan(const Sinks& sinks, const Runtime& runtime) const override {
    const bool ordered = graph().space().is_ordered();
    for_each_row(
        runtime, [](Node) { return true; },
        [&](Node from, Accumulator& ways, int worker) {
          for (const Node to : graph().targets(from)) ways.exclude(to);
          for (const Node to : ways.touched()) {
            if (ways[to] > 0 && (ordered || to < from) && graph().space().contains(from, to))
              sinks[worker]->add(from, to, ways[to]);
          }
        });
  }

  std::vector<double> score(const std::vector<Pair>& pairs, const Runtime& runtime) const override {
    const Lists asked(graph().nodes(), [&pairs](const auto& add) {
      for (Node i = 0; i < length(pairs); ++i) add(pairs[i].from, i);
    });
    std::vector<double> result(pairs.size());
    for_each_row(
        runtime, [&](Node from) { return !asked[from].empty(); },
        [&](Node from, const Accumulator& ways, int) {
          for (const Node i : asked[from]) result[i] = ways[pairs[i].to];
        });
    return result;
  }

  int reach() const override { return static_cast<int>(steps_.size()); }

 private:
  template <typename Wanted, typename Visit>
  void for_each_row(const Runtime& runtime, const Wanted& wanted, const Visit& visit) const {
    std::vector<Accumulator> sums(2 * runtime.threads(), Accumulator(graph().nodes()));
    runtime.for_each(
        graph().nodes(),
        [&](Count row, int worker) {
          const auto from = static_cast<Node>(row);
          if (!wanted(from)) return;
          Accumulator* ways = &sums[2 * worker];
          Accumulator* next = ways + 1;
          ways->add(from, 1);
          for (const Lists& step : steps_) {
            for (const Node node : ways->touched())
              next->add_below(step[node], graph().nodes(), (*ways)[node]);
            ways->clear();
            std::swap(ways, next);
          }
          visit(from, *ways, worker);
          ways->clear();
        },
        kRowsAtATime);
  }

  std::vector<Lists> steps_;
};

PredictorRegistration::Builder walks(const std::vector<Step>& steps) {
  return without_settings(
      [steps](const Evidence& evidence) { return std::make_unique<Walks>(evidence.graph, steps); });
}

constexpr Step kAlong = Step::kAlong;
constexpr Step kAgainst = Step::kAgainst;

const PredictorRegistration kReciprocity("reciprocity", walks({kAgainst}));
const PredictorRegistration kTransitive("cn_transitive", walks({kAlong, kAlong}));
const PredictorRegistration kCyclic("cn_cyclic", walks({kAgainst, kAgainst}));
const PredictorRegistration kSources("cn_sources", walks({kAgainst, kAlong}));
const PredictorRegistration kTargets("cn_targets", walks({kAlong, kAgainst}));
const PredictorRegistration kBifan("bifan", walks({kAlong, kAgainst, kAlong}));

}  // namespace
}  // namespace linklimit
