#ifndef LINKLIMIT_PREDICTORS_STACK_POLYLINE_H
#define LINKLIMIT_PREDICTORS_STACK_POLYLINE_H

#include <algorithm>
#include <vector>

#include "core/registry.h"

namespace linklimit::stack {

// A line through some points of rising x, which is level beyond them.
struct Polyline {
  std::vector<double> x;
  std::vector<double> y;

  static Polyline read(const Record& fields) {
    const std::vector<double> x = fields.numbers("x");
    if (x.empty()) throw Refusal("A line needs a point.");
    return {x, fields.numbers("y", length(x))};
  }

  double operator()(double at) const {
    const Count next = std::upper_bound(x.begin(), x.end(), at) - x.begin();
    if (next == 0) return y.front();
    if (next == length(x)) return y.back();
    return y[next - 1] + (y[next] - y[next - 1]) * (at - x[next - 1]) / (x[next] - x[next - 1]);
  }
};

}  // namespace linklimit::stack

#endif
