#ifndef LINKLIMIT_PREDICTORS_PARTNERS_H
#define LINKLIMIT_PREDICTORS_PARTNERS_H

#include <vector>

#include "predictors/predictor.h"

namespace linklimit {

// For each of the `nodes` in turn, the best `count` candidates that start at it, or all that there
// are. They come best first, with ties in the random order of `key`. Only those rows are scored.
std::vector<ScoredPair> best_partners(const Predictor& predictor, const std::vector<Node>& nodes,
                                      Count count, Key key, const Runtime& runtime);

// Keeps the best `count` of the pairs, in that same order.
void keep_best(std::vector<ScoredPair>& pairs, Count count, const Predictor& predictor, Key key);

}  // namespace linklimit

#endif
