#ifndef LINKLIMIT_PREDICTORS_PARTNERS_H
#define LINKLIMIT_PREDICTORS_PARTNERS_H

#include <vector>

#include "predictors/predictor.h"

namespace linklimit {

// Keeps the best `count` of the pairs, best first, with ties in the random order of `key`.
void keep_best(std::vector<ScoredPair>& pairs, Count count, const Predictor& predictor, Key key);

}  // namespace linklimit

#endif
