#ifndef LINKLIMIT_PREDICTORS_COMMUNITY_INDICES_H
#define LINKLIMIT_PREDICTORS_COMMUNITY_INDICES_H

#include <vector>

#include "predictors/predictor.h"

namespace linklimit {

// CH2 and CH3 on paths of length 2, and then on those of length 3.
std::vector<PredictorFactory> adaptive_choices();

}  // namespace linklimit

#endif
