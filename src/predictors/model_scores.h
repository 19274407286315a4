#ifndef LINKLIMIT_PREDICTORS_MODEL_SCORES_H
#define LINKLIMIT_PREDICTORS_MODEL_SCORES_H

#include <vector>

#include "families/model.h"
#include "predictors/predictor.h"

namespace linklimit {

// The optimal strategy: pairs ranked by the model's probabilities.
PredictorPtr model_scores(const Graph& graph, ModelPtr model);

}  // namespace linklimit

#endif
