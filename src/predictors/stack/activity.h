#ifndef LINKLIMIT_PREDICTORS_STACK_ACTIVITY_H
#define LINKLIMIT_PREDICTORS_STACK_ACTIVITY_H

#include <vector>

#include "core/registry.h"
#include "predictors/stack/features.h"

namespace linklimit::stack {

// How often and when each node was seen. In a directed graph it is for each node's two roles.
struct Activity {
  // From `values`, a list of each measure's `name` and `values`, and from `periods` and `profile`.
  explicit Activity(const Record& fields);

  Names names;
  // For each measure, that of each node.
  std::vector<std::vector<double>> values;
  Count periods;
  // Node by node. The product of two nodes' rows says how much more than by chance they were
  // present in the same periods.
  std::vector<double> profile;
};

// The measures of both ends, and their presence together. `activity` outlives the group.
FeatureGroupPtr activity_features(const Activity& activity);

}  // namespace linklimit::stack

#endif
