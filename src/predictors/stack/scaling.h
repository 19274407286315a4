#ifndef LINKLIMIT_PREDICTORS_STACK_SCALING_H
#define LINKLIMIT_PREDICTORS_STACK_SCALING_H

#include <vector>

#include "predictors/stack/kernel.h"

namespace linklimit::stack {

// Turns a pair's features into the learners' row: a 1, and those that vary, in standard units.
struct Scaling {
  std::vector<Node> columns;
  std::vector<double> centre;
  std::vector<double> spread;

  // `features` has those of one pair after another, for at least one. One without any `leeway` gets
  // no column.
  static Scaling of(const std::vector<float>& features, const std::vector<double>& leeway);

  Count size() const { return 1 + length(columns); }
  void apply(const float* features, Pack* row) const;
};

}  // namespace linklimit::stack

#endif
