#ifndef LINKLIMIT_PREDICTORS_SPM_H
#define LINKLIMIT_PREDICTORS_SPM_H

#include <vector>

#include "predictors/predictor.h"

namespace linklimit {

// Scores from eigenvectors carry more rounding than sums of a few terms, also around zero.
inline constexpr Scale kSpectralScale{0, 1e-9, 1e-11};

// Sets of links to perturb, each a share of the graph's links and at least one.
std::vector<std::vector<Pair>> draw_perturbations(const Graph& graph, double share, Count count,
                                                  Key key);

// `vectors` holds one vector after another, for each of `values`.
struct Eigenpairs {
  std::vector<double> values;
  std::vector<double> vectors;
};

// For truncated SPM: the sum of P dA P over the spaces of some eigenpairs of A_R, which are in
// order of value and have `size` entries each. The result is that sum's own eigenpairs.
Eigenpairs first_order_terms(const Lapack& lapack, const Eigenpairs& unperturbed, Count size,
                             const std::vector<Pair>& set);

// The structural perturbation method: the mean over `sets` of A_R + sum of P dA P, where dA holds
// one set of the links of `whole`, A_R the others, and P runs over the projectors on the
// eigenspaces of A_R. The candidates are the unlinked pairs of `evidence.graph`. In a directed
// graph the matrices are those of the roles, so singular vectors take the place of eigenvectors.
PredictorPtr structural_perturbation(const Evidence& evidence, const Graph& whole,
                                     const std::vector<std::vector<Pair>>& sets);

}  // namespace linklimit

#endif
