#ifndef LINKLIMIT_CURVES_METRICS_H
#define LINKLIMIT_CURVES_METRICS_H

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

struct Metrics {
  double precision = 0;
  double auc = 0;
  double aupr = 0;
};

// The precision of as many guesses as there are missing links. With `areas`, also the areas under
// the ROC and precision-recall curves, exact over all candidates. `missing` holds one candidate or
// more, each once. The AUC is NaN if those are all the candidates.
Metrics measure(const Predictor& predictor, const std::vector<Pair>& missing, bool areas,
                const Runtime& runtime);

// For each of these scores, its place among the candidates' from 1, where tied ones share their
// mean place.
std::vector<double> places_among_candidates(const Predictor& predictor,
                                            const std::vector<double>& scores,
                                            const Runtime& runtime);

}  // namespace linklimit

#endif
