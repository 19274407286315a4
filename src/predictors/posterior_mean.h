#ifndef LINKLIMIT_PREDICTORS_POSTERIOR_MEAN_H
#define LINKLIMIT_PREDICTORS_POSTERIOR_MEAN_H

#include <vector>

#include "families/model.h"
#include "predictors/predictor.h"

// Means over one or more posterior draws of a model on the graph's nodes.
namespace linklimit {

// Of the probability that each pair is linked in the complete network.
std::vector<double> mean_probabilities(const std::vector<ModelPtr>& draws,
                                       const std::vector<Pair>& pairs, const Runtime& runtime);
// Of the probability that an unlinked pair is a missing link, for q0 above 0.
PredictorPtr mean_missing_probability(const Graph& graph, std::vector<ModelPtr> draws, double q0);

}  // namespace linklimit

#endif
