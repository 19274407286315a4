#include "families/overlap/posterior.h"

#include "families/overlap/moves.h"

namespace linklimit::overlap {
namespace {

constexpr Schedule kSchedule{50, 120};

// A sweep tries a birth or a death for each node, and a split or a merge for this many of the
// groups that the chain started with. It makes a few more attempts of each kind in any graph.
constexpr Count kGroupsForEachSplit = 3;
constexpr Count kFewestAttempts = 2;

class Chain {
 public:
  Chain(const Graph& graph, const std::vector<double>& alone, double q0, Key key,
        const Runtime& runtime)
      : state_(graph, q0, key, runtime) {
    start_chain(state_, alone);
    splits_ = length(state_.cover.groups()) / kGroupsForEachSplit;
  }

  void warm_up(Count /*done*/, Count /*sweeps*/) { sweep(); }

  Reading sweep() {
    update_background(state_);
    update_memberships(state_);
    repeat(try_birth_or_death, state_.graph.nodes());
    repeat(try_split_or_merge, splits_);
    update_rates(state_);
    state_.cover_prior.update(state_.cover, state_.random);
    return {mean_link_probability()};
  }

  Parameters draw() const { return {state_.background, state_.cover.groups()}; }
  static NoSummary finish() { return {}; }

 private:
  double mean_link_probability() const {
    double sum = 0;
    for (const auto [a, b] : state_.links) {
      sum += link_chance(state_.background[a] * state_.background[b] + state_.shared_rate(a, b));
    }
    return sum / static_cast<double>(state_.links.size());
  }

  void repeat(void (*attempt)(State&), Count times) {
    for (Count left = kFewestAttempts + times; left > 0; --left) {
      if (left % kRowsAtATime == 0) state_.runtime.check();
      attempt(state_);
    }
  }

  State state_;
  Count splits_ = 0;
};

}  // namespace

Posterior<Parameters> sample_posterior(const Graph& graph, const Sampling& sampling, Key key,
                                       const Runtime& runtime) {
  const std::vector<double> alone = fit_background(graph, runtime);
  const auto start = [&](Count, Key own) {
    return std::make_unique<Chain>(graph, alone, sampling.q0, own, runtime);
  };
  return run_chains(plan_chains(kSchedule, graph.nodes(), sampling), start, key, runtime);
}

}  // namespace linklimit::overlap
