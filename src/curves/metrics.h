#ifndef LINKLIMIT_CURVES_METRICS_H
#define LINKLIMIT_CURVES_METRICS_H

#include <optional>
#include <vector>

#include "predictors/predictor.h"

namespace linklimit {

// A group of tied candidates, and all that rank above it.
struct TieGroup {
  Count above = 0;
  Count hits_above = 0;
  Count tied = 0;
  Count hits_tied = 0;
};

// The expected precision of `guesses` guesses under random tie-breaking, given the group at the
// cut.
double expected_precision(Count guesses, const TieGroup& cut);

// What is measured beside precision.
struct Wanted {
  // Whether the order of the missing links among the non-links is.
  bool order = false;
  // The K of each Hits@K.
  std::vector<Count> cutoffs;
  // The K of each precision@K, and of each NDCG@K.
  std::vector<Count> precision_depths;
  std::vector<Count> ndcg_depths;
  // The candidates that are no missing links, each once, if they are fewer than the graph has.
  std::optional<std::vector<Pair>> rivals;
  // The non-links of all metrics but precision, each once, if they are not all of those.
  std::optional<std::vector<Pair>> negatives;

  // The largest K of a precision@K or an NDCG@K, or 0.
  Count depth() const;
  bool is_precision_alone() const { return !order && depth() == 0 && !rivals; }
};

// The areas and the MRR are left at 0 unless the order is wanted.
struct Metrics {
  double precision = 0;
  double auc = 0;
  double aupr = 0;
  double mrr = 0;
  // Each Hits@K, then each precision@K, and then each NDCG@K.
  std::vector<double> at_k;
};

// Precision is that of as many guesses as there are missing links, among all candidates. `missing`
// holds one candidate or more, each once. The AUC is NaN without a non-link.
Metrics measure(const Predictor& predictor, const std::vector<Pair>& missing, const Wanted& wanted,
                const Runtime& runtime);

// For each of these scores, its place among the candidates' from 1, where tied ones share their
// mean place.
std::vector<double> places_among_candidates(const Predictor& predictor,
                                            const std::vector<double>& scores,
                                            const Runtime& runtime);

}  // namespace linklimit

#endif
