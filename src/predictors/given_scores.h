#ifndef LINKLIMIT_PREDICTORS_GIVEN_SCORES_H
#define LINKLIMIT_PREDICTORS_GIVEN_SCORES_H

#include <vector>

#include "predictors/predictor.h"

namespace linklimit {

// Scores that were computed outside the core.

// `scores` is a symmetric N x N matrix.
PredictorPtr matrix_scores(const Graph& graph, std::vector<double> scores);
// Each pair stands at most once; all others score `rest`.
PredictorPtr table_scores(const Graph& graph, const std::vector<Pair>& pairs,
                          const std::vector<double>& scores, double rest);
// The sum over k of values[k] v_k v_k', where `vectors` holds the v_k one after another.
PredictorPtr low_rank_scores(const Graph& graph, const std::vector<double>& vectors,
                             const std::vector<double>& values);

}  // namespace linklimit

#endif
