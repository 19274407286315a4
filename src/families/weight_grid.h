#ifndef LINKLIMIT_FAMILIES_WEIGHT_GRID_H
#define LINKLIMIT_FAMILIES_WEIGHT_GRID_H

#include <array>
#include <cmath>
#include <vector>

#include "core/types.h"

namespace linklimit {

// Lagrange's weights for a position between whole numbers, on the six of them around it.
struct Stencil {
  static constexpr int kPoints = 6;

  explicit Stencil(double position) : first(static_cast<Count>(std::floor(position)) - 2) {
    const double t = position - static_cast<double>(first + 2);
    const double outer = (t + 2) * (t - 3);
    const double middle = (t + 1) * (t - 2);
    const double inner = t * (t - 1);
    share = {middle * inner * (t - 3) * (-1.0 / 120), outer * inner * (t - 2) * (1.0 / 24),
             outer * middle * (t - 1) * (-1.0 / 12),  outer * middle * t * (1.0 / 12),
             outer * inner * (t + 1) * (-1.0 / 24),   middle * inner * (t + 2) * (1.0 / 120)};
  }
  // Interpolates a function from its values at the six points.
  double weigh(const double* values) const {
    return share[0] * values[0] + share[1] * values[1] + share[2] * values[2] +
           share[3] * values[3] + share[4] * values[4] + share[5] * values[5];
  }

  Count first;
  std::array<double, kPoints> share{};
};

// Replaces the nodes of each group by masses on an even grid of log weights, so that a sum of a
// smooth function over all pairs costs (grid points)^2. Each node is spread over six points by
// Lagrange's weights, so the sum is off by at most step^6 / 100 times the sixth derivative. For
// x / (1 + x) and log(1 + x), as functions of log x, that derivative is below twice the function.
class WeightGrid {
 public:
  // Nodes with a log weight of minus infinity are left out.
  WeightGrid(const std::vector<double>& log_weight, const std::vector<Node>& group, Node groups,
             double step);

  // The points of a group run from start(group) to start(group + 1).
  Count start(Node group) const { return start_[group]; }
  const std::vector<double>& weight() const { return weight_; }
  const std::vector<double>& mass() const { return mass_; }

 private:
  std::vector<Count> start_;
  std::vector<double> weight_;
  std::vector<double> mass_;
};

}  // namespace linklimit

#endif
