#ifndef LINKLIMIT_FITTING_DCSBM_BLOCK_PARAMETERS_H
#define LINKLIMIT_FITTING_DCSBM_BLOCK_PARAMETERS_H

#include <vector>

#include "core/graph.h"
#include "core/random.h"
#include "core/runtime.h"

namespace linklimit {

// The odds of a pair are weight[i] weight[j] omega[g_i, g_j].
struct BlockParameters {
  std::vector<double> weight;
  std::vector<double> omega;
};

// One draw from the posterior of the complete network's parameters given the groups, when a pair
// is seen linked with probability (1 - q0) p. Log weights have a learned spread, and
// log omega is normal, wide, and centred on the graph's density.
BlockParameters draw_block_parameters(const Graph& graph, const std::vector<Node>& group, double q0,
                                      Key key, const Runtime& runtime);

}  // namespace linklimit

#endif
