#ifndef LINKLIMIT_PREDICTORS_STACK_COVARIATES_H
#define LINKLIMIT_PREDICTORS_STACK_COVARIATES_H

#include <vector>

#include "core/registry.h"
#include "predictors/stack/features.h"

namespace linklimit::stack {

// A value for some of the pairs.
struct Covariate {
  // From the fields `from`, `to` and `score`, with canonical pairs in rising order.
  Covariate(const Record& fields, Node nodes);

  std::vector<std::uint64_t> codes;
  // About standard normal.
  std::vector<double> scores;
};

// Each one's score, its square, and whether the pair has one. The `covariates` outlive the group.
FeatureGroupPtr covariate_features(const PairSpace& space,
                                   const std::vector<Covariate>& covariates);

}  // namespace linklimit::stack

#endif
