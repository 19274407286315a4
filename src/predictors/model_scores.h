#ifndef LINKLIMIT_PREDICTORS_MODEL_SCORES_H
#define LINKLIMIT_PREDICTORS_MODEL_SCORES_H

#include <vector>

#include "families/model.h"
#include "predictors/predictor.h"

namespace linklimit {

// Pairs ranked by the model's probabilities.
PredictorPtr model_scores(const Graph& graph, ModelPtr model);

// The same, once those allow for all that the evidence shows.
PredictorPtr optimal_strategy(const Evidence& evidence, const ModelPtr& model);

}  // namespace linklimit

#endif
