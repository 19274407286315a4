#ifndef LINKLIMIT_FAMILIES_S1_CHAIN_H
#define LINKLIMIT_FAMILIES_S1_CHAIN_H

#include <optional>
#include <vector>

#include "core/chains.h"
#include "core/graph.h"
#include "families/directed/reciprocity_moves.h"
#include "families/s1/global_moves.h"

namespace linklimit::s1 {

struct Summary {
  // After each sweep.
  std::vector<double> beta;
  // The maximum that the chain went on to, if any, and its log-likelihood.
  Map best;
  double height = 0;

  template <typename Visit>
  void fields(Visit& visit) {
    visit(beta, best, height);
  }
};

// One Markov chain, for run_chains().
class Chain {
 public:
  Chain(const Graph& graph, double q0, const ChainPlan& plan, Key key, const Runtime& runtime);
  Chain(const Chain&) = delete;
  Chain& operator=(const Chain&) = delete;

  // Anneals from a spectral order to the posterior.
  void warm_up(Count done, Count sweeps);
  // All maps have as many parameters, so the log-likelihood stands in for the mass.
  Reading sweep();
  Map draw() const { return map(); }
  // In the plan's own sweeps, it anneals on to a maximum of the likelihood with q0 = 0.
  Summary finish();

 private:
  const Map& map() const { return likelihood_.map(); }
  void move_nodes(const Target& target);
  void move_beta(const Target& target);
  void update_priors();
  // Returns the cost of the map that it leaves.
  double move_directions(double cost);
  double mean_link_probability() const;
  void maximise(Count sweeps);

  const Graph& graph_;
  std::vector<Pair> links_;
  double q0_;
  ChainPlan plan_;
  Random random_;
  Runtime runtime_;
  double degree_sum_;  // of one side or role, expected in the complete network
  std::optional<ReciprocityMoves> reciprocity_;
  Likelihood likelihood_;
  Priors priors_;
  std::optional<GlobalMover> mover_;
  double log_likelihood_ = 0;
  std::vector<double> betas_;
};

}  // namespace linklimit::s1

#endif
