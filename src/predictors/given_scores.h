#ifndef LINKLIMIT_PREDICTORS_GIVEN_SCORES_H
#define LINKLIMIT_PREDICTORS_GIVEN_SCORES_H

#include <memory>
#include <vector>

#include "predictors/predictor.h"

namespace linklimit {

// Pairs that are not in the table score `rest`.
PredictorPtr table_scores(const Graph& graph, const std::vector<Pair>& pairs,
                          const std::vector<double>& scores, double rest);

// Column a of the matrix holds the scores of the pairs from a. In a space without order, only those
// to higher nodes are read.
PredictorPtr matrix_scores(const Graph& graph, std::shared_ptr<const std::vector<double>> matrix);

}  // namespace linklimit

#endif
