#ifndef LINKLIMIT_FAMILIES_OVERLAP_POSTERIOR_H
#define LINKLIMIT_FAMILIES_OVERLAP_POSTERIOR_H

#include <vector>

#include "core/chains.h"
#include "families/overlap/cover.h"

namespace linklimit::overlap {

struct Parameters {
  std::vector<double> background;
  std::vector<Group> groups;

  template <typename Visit>
  void fields(Visit& visit) {
    visit(background, groups);
  }
};

// Draws of the model of the complete network, for a one-mode graph with a link.
Posterior<Parameters> sample_posterior(const Graph& graph, const Sampling& sampling, Key key,
                                       const Runtime& runtime);

}  // namespace linklimit::overlap

#endif
