#ifndef LINKLIMIT_PREDICTORS_MODEL_SCORES_H
#define LINKLIMIT_PREDICTORS_MODEL_SCORES_H

#include <vector>

#include "models/model.h"
#include "predictors/predictor.h"

namespace linklimit {

// The optimal strategy: pairs ranked by the model's probabilities.
PredictorPtr model_scores(const Graph& graph, ModelPtr model);

// The mean, over posterior draws of a model, of the probability that a pair is a missing link.
PredictorPtr posterior_mean(const Graph& graph, std::vector<ModelPtr> draws, double q0);

}  // namespace linklimit

#endif
