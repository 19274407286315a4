#include "families/lowrank/posterior.h"

#include "families/lowrank/scale_moves.h"
#include "families/lowrank/search.h"

namespace linklimit::lowrank {
namespace {

constexpr Schedule kSchedule{16, 44};
// The sweeps over which the search watches a dimension. Fewer would keep spare ones, so they do not
// fall with the effort.
constexpr double kWindow = 16;
// A dimension that the search has dropped takes many births and stretches to come back. A round of
// them costs a twentieth of a Hamiltonian move.
constexpr int kScaleRounds = 4;

class Chain {
 public:
  Chain(const Arranged& seen, double q0, Count window, Key key, const Runtime& runtime)
      : likelihood_(seen, q0, kernels().back(), runtime),
        hamiltonian_(seen.graph),
        random_(key),
        links_(seen.graph.links()),
        state_(search_dimensions(likelihood_, hamiltonian_, q0, window, random_, runtime)) {}

  void warm_up(Count /*done*/, Count /*sweeps*/) { sweep(); }

  Reading sweep() {
    // The tuning dies away, so the chain keeps its posterior.
    hamiltonian_.move(state_, likelihood_, 3 / static_cast<double>(10 + sweeps_++), random_);
    stretch_activities(state_, likelihood_, random_);
    for (int round = 0; round < kScaleRounds; ++round) {
      stretch_dimension(state_, likelihood_, random_);
      change_rank(state_, likelihood_, random_);
    }
    move_directions(state_, likelihood_, random_);
    state_.parameters.update_priors(random_);
    return {mean_link_probability()};
  }

  Draw draw() const {
    Draw draw(state_.parameters);
    const Arranged& seen = likelihood_.seen();
    if (seen.layout.directed) return draw;
    restore_order(draw.activity, seen.label);
    for (std::vector<double>& values : draw.position) restore_order(values, seen.label);
    return draw;
  }

  static NoSummary finish() { return {}; }

 private:
  double mean_link_probability() const {
    const Draw draw(state_.parameters);
    const Arranged& seen = likelihood_.seen();
    if (seen.layout.directed) {
      return seen.reciprocity->mean_link_probability(draw.reciprocity, [&](Node from, Node to) {
        return std::exp(draw.logit(from, seen.layout.boundary + to));
      });
    }
    double sum = 0;
    for (const auto [a, b] : links_) sum += 1 / (1 + std::exp(-draw.logit(a, b)));
    return sum / static_cast<double>(links_.size());
  }

  Likelihood likelihood_;
  Hamiltonian hamiltonian_;
  Random random_;
  std::vector<Pair> links_;
  State state_;
  Count sweeps_ = 0;
};

}  // namespace

Posterior<Draw> sample_posterior(const Graph& graph, const Sampling& sampling, Key key,
                                 const Runtime& runtime) {
  const Count window = scaled_sweeps(kWindow, graph.nodes(), std::max(sampling.effort, 1.0));
  const Arranged seen(graph, sampling.q0);
  const auto start = [&](Count, Key own) {
    return std::make_unique<Chain>(seen, sampling.q0, window, own, runtime);
  };
  return run_chains(plan_chains(kSchedule, graph.nodes(), sampling), start, key, runtime);
}

}  // namespace linklimit::lowrank
