#ifndef LINKLIMIT_PREDICTORS_SPM_H
#define LINKLIMIT_PREDICTORS_SPM_H

#include <vector>

#include "predictors/predictor.h"

namespace linklimit {

// Sets of links to perturb, each a share of the graph's links and at least one.
std::vector<std::vector<Pair>> draw_perturbations(const Graph& graph, double share, Count count,
                                                  Key key);

// The structural perturbation method: the mean over `sets` of A_R + sum of P dA P, where dA holds
// one set of the links of `whole`, A_R the others, and P runs over the projectors on the
// eigenspaces of A_R. The candidates are the unlinked pairs of `evidence.graph`.
PredictorPtr structural_perturbation(const Evidence& evidence, const Graph& whole,
                                     const std::vector<std::vector<Pair>>& sets);

}  // namespace linklimit

#endif
