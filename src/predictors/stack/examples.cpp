#include "predictors/stack/examples.h"

#include <algorithm>
#include <unordered_set>

#include "core/pair_sampler.h"

namespace linklimit::stack {

SamplingPlan::SamplingPlan(const Record& fields)
    : sure(fields.number("sure")),
      depth(fields.count("depth", 1)),
      uniform(fields.count("uniform", 1)),
      kept(fields.parameters("kept", 1, 1).front()) {}

Examples draw_examples(const Graph& graph, const Describer& describer,
                       const std::vector<Proposal>& proposals, const std::vector<Pair>& removed,
                       const SamplingPlan& plan, Key key, const Runtime& runtime) {
  const Count uniform =
      std::min(static_cast<Count>(std::ceil(plan.uniform * plan.kept)), graph.candidate_count());
  const double uniform_rate = static_cast<double>(uniform) /
                              static_cast<double>(std::max<Count>(graph.candidate_count(), 1)) /
                              plan.kept;
  const auto rate_of = [&](const Proposal& proposal) {
    return std::clamp(plan.sure / static_cast<double>(proposal.place), std::min(uniform_rate, 1.0),
                      1.0);
  };
  const auto code = [&graph](Pair pair) { return graph.space().code(pair.from, pair.to); };
  const auto proposal_of = [&](Pair pair) -> const Proposal* {
    const auto found =
        std::partition_point(proposals.begin(), proposals.end(),
                             [&](const Proposal& p) { return code(p.pair) < code(pair); });
    return found != proposals.end() && code(found->pair) == code(pair) ? &*found : nullptr;
  };

  Random random(derive(key, 0));
  Examples examples;
  const auto take = [&](Pair pair, double rate) {
    if (!describer.admits(pair)) return;
    examples.pairs.push_back(pair);
    examples.rates.push_back(rate);
  };
  std::unordered_set<std::uint64_t> is_removed;
  for (const Pair& pair : removed) {
    is_removed.insert(code(pair));
    const Proposal* proposal = proposal_of(pair);
    if (random.uniform() < plan.kept)
      take(pair, proposal != nullptr ? rate_of(*proposal) : uniform_rate);
  }
  examples.removed = length(examples.pairs);
  for (const Proposal& proposal : proposals) {
    const double rate = rate_of(proposal);
    if (random.uniform() < rate * plan.kept && is_removed.count(code(proposal.pair)) == 0)
      take(proposal.pair, rate);
  }
  if (uniform == 0) return examples;
  for (const Pair& pair : sample_unlinked(graph, uniform, derive(key, 1), runtime)) {
    if (proposal_of(pair) == nullptr && is_removed.count(code(pair)) == 0) take(pair, uniform_rate);
  }
  return examples;
}

}  // namespace linklimit::stack
