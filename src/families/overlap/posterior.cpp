#include "families/overlap/posterior.h"

#include <cstdio>
#include "core/log_product.h"
#include "core/tune.h"
#include "families/overlap/moves.h"

namespace linklimit::overlap {
namespace {

// Sweeps for 1,000 nodes at an effort of 1.
#define kBurnIn tune("O1", 50)
#define kSampling tune("O2", 80)
constexpr Count kFewestSweeps = 8;

// A sweep tries a birth or a death for this many nodes, and a split or a merge for this many of the
// groups that the chain started with. It makes a few attempts of each kind in any graph.
constexpr Count kNodesForEachBirth = 2;
constexpr Count kGroupsForEachSplit = 3;
constexpr Count kFewestAttempts = 2;

constexpr Tolerance kProbabilityTolerance{0.04, 0.1};

class Chain {
 public:
  Chain(const Graph& graph, double q0, Key key, const Runtime& runtime)
      : state_(graph, q0, key, runtime) {
    start_chain(state_);
    splits_ = length(state_.cover.groups()) / kGroupsForEachSplit;
  }

  void sweep() {
    update_background(state_);
    update_memberships(state_);
    repeat(try_birth_or_death, state_.graph.nodes() / kNodesForEachBirth);
    repeat(try_split_or_merge, splits_);
    update_rates(state_);
    state_.cover_prior.update(state_.cover, state_.random);
    if (tune("V", 0)) std::printf("K %ld M %ld p %.3f rate %.2f %.2f level %.2f\n", length(state_.cover.groups()), state_.cover.memberships(), watched()[0], state_.rate_prior.mean, state_.rate_prior.deviation, state_.level);
  }

  Parameters parameters() const { return {state_.background, state_.cover.groups()}; }

  // The mean probability of the links.
  std::vector<double> watched() const {
    double sum = 0;
    for (const auto [a, b] : state_.links) {
      sum += link_chance(state_.background[a] * state_.background[b] + state_.shared_rate(a, b));
    }
    return {sum / static_cast<double>(state_.links.size())};
  }

 private:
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
  const auto sweeps = [&](double planned) {
    const double scaled = planned * sampling.effort * sweep_scale(graph.nodes());
    return std::max<Count>(std::lround(scaled), kFewestSweeps);
  };
  const auto start = [&](Key own) {
    auto chain = std::make_unique<Chain>(graph, sampling.q0, own, runtime);
    for (Count left = sweeps(kBurnIn); left > 0; --left) chain->sweep();
    return chain;
  };
  const Rounds rounds{sampling.chains, sweeps(kSampling),
                      static_cast<int>(tune("EXT", affordable_extensions(graph, sampling.effort)))};
  return run_chains<Parameters>(rounds, {kProbabilityTolerance}, sampling.draws, start, key, runtime);
}

}  // namespace linklimit::overlap
