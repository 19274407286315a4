#ifndef LINKLIMIT_PREDICTORS_STACK_SHRINKAGE_H
#define LINKLIMIT_PREDICTORS_STACK_SHRINKAGE_H

#include <vector>

#include "core/random.h"
#include "predictors/stack/regression.h"

namespace linklimit::stack {

// How many times as strong the prior on the features must be for this graph: 1 where they tell as
// much as in most real graphs, and more where they tell little. `fitted` are the coefficients under
// the `ridge` as it is, `codes` those of the rows' pairs, and `repeats` as in Settings.
//
// It is judged on pairs whose two nodes had no part in the fit. Links that share a node vouch for
// each other: one chance triangle gives three hidden links with a common neighbour, so a regression
// that saw two of them would seem to predict the third, even in a random graph.
double needed_shrinkage(const Training& training, const std::vector<std::uint64_t>& codes,
                        const Ridge& ridge, const std::vector<double>& fitted, double repeats,
                        Key key, const Runtime& runtime);

}  // namespace linklimit::stack

#endif
