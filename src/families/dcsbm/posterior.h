#ifndef LINKLIMIT_FAMILIES_DCSBM_POSTERIOR_H
#define LINKLIMIT_FAMILIES_DCSBM_POSTERIOR_H

#include <vector>

#include "core/chains.h"
#include "families/dcsbm/parameters.h"

namespace linklimit::dcsbm {

struct Settings {
  // Whether the groups stay as they start. They must, below three nodes.
  bool fixed_groups;
  Count draws;  // of all chains together
  double effort;
};

// Draws from the posterior of the complete network's parameters, with one chain for each of
// `starts`: groups numbered from 0 without gaps, each on one side. The graph is undirected, and has
// a link. The priors on log omega are centred on the log density of the complete network.
//
// It watches the log-likelihood, and then the mean probability of the graph's links.
Posterior<Parameters> sample_posterior(const Observation& seen,
                                       const std::vector<std::vector<Node>>& starts,
                                       const Settings& settings, Key key, const Runtime& runtime);

}  // namespace linklimit::dcsbm

#endif
