#ifndef LINKLIMIT_FAMILIES_DCSBM_BLOCK_LIKELIHOOD_H
#define LINKLIMIT_FAMILIES_DCSBM_BLOCK_LIKELIHOOD_H

#include <vector>

#include "core/runtime.h"
#include "families/dcsbm/lattice.h"
#include "families/dcsbm/parameters.h"

namespace linklimit::dcsbm {

// A logistic law for one log omega. Its tails are heavier than the posterior's, so a chain that
// proposes from it cannot get stuck in them.
struct OmegaProposal {
  double centre;
  double scale;

  double draw(Random& random) const;
  // Minus the log density.
  double cost(double log_omega) const;
};

// The likelihood of the pairs between two groups, or inside one, as a function of their log omega.
// Costs are negative log-likelihoods, less the constant that the factor 1 - q0 gives the links.
class BlockLikelihood {
 public:
  // `share` is 1/2 for a group with itself, whose pairs the masses give in both orders.
  BlockLikelihood(const OnLattice& rows, const OnLattice& columns, double share, double q0);

  // `log_weights` is the sum for the pair's two nodes.
  void add_link(double log_weights);
  // Takes out a node's pair with itself.
  void remove_loop(double log_weights);

  double cost(double log_omega) const;
  // Close to the posterior, and not a function of the present omega.
  OmegaProposal proposal(const OmegaPrior& prior) const;

 private:
  // Both are spread over the sum of the two log weights. `links_` is empty without links or q0.
  OnLattice pairs_;
  OnLattice links_;
  double q0_;
  double link_count_ = 0;
  double link_log_weights_ = 0;
};

// Builds the likelihoods of the blocks for given groups and weights. Both arguments must outlive
// it, and only the omegas and the priors may change meanwhile.
class BlockLikelihoods {
 public:
  BlockLikelihoods(const Observation& seen, const Parameters& parameters);

  // Of group r with each group below `end`.
  std::vector<BlockLikelihood> row(Node r, Node end) const;
  // Of all pairs.
  double cost(const Runtime& runtime) const;

 private:
  const Observation& seen_;
  const Parameters& parameters_;
  Lists members_;
  std::vector<OnLattice> masses_;
};

}  // namespace linklimit::dcsbm

#endif
