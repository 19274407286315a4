#ifndef LINKLIMIT_PREDICTORS_ROLE_SCORES_H
#define LINKLIMIT_PREDICTORS_ROLE_SCORES_H

#include "predictors/predictor.h"

namespace linklimit {

// Scores a directed graph by a predictor on the graph of its roles; see core/roles.h.
PredictorPtr role_scores(const Evidence& evidence, const PredictorFactory& of_roles);

// The same factory, but on the roles if the graph is directed.
PredictorFactory following_direction(PredictorFactory factory);

}  // namespace linklimit

#endif
