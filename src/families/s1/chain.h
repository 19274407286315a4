#ifndef LINKLIMIT_FAMILIES_S1_CHAIN_H
#define LINKLIMIT_FAMILIES_S1_CHAIN_H

#include <vector>

#include "core/graph.h"
#include "core/random.h"
#include "core/runtime.h"
#include "families/s1/likelihood.h"
#include "families/s1/node_moves.h"
#include "families/s1/prior.h"

namespace linklimit::s1 {

struct Samples {
  std::vector<Map> draws;
  // Recorded after each move of beta, however many draws are kept.
  std::vector<double> beta;
  std::vector<double> log_likelihood;
};

// One Markov chain. Its stages run in the order below; each sweep reports `progress`.
class Chain {
 public:
  Chain(const Graph& graph, double q0, Key key, const Runtime& runtime, double progress);

  // Anneals from a spectral order to the posterior.
  void burn_in(Count sweeps);
  // Keeps evenly spaced draws; `sweeps` is at least `draws`.
  Samples sample(Count sweeps, Count draws);
  // Anneals on to a maximum of the likelihood with q0 = 0, and returns that log-likelihood.
  double maximise(Count sweeps);

  const Map& map() const { return likelihood_.map(); }

 private:
  void sweep(const Target& target);
  void move_beta(const Target& target);
  void update_priors();

  const Graph& graph_;
  double q0_;
  Random random_;
  Runtime runtime_;
  double progress_;
  double degree_sum_;  // of one side, expected in the complete network
  Likelihood likelihood_;
  ReachPriors priors_;
};

}  // namespace linklimit::s1

#endif
