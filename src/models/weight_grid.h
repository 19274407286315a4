#ifndef LINKLIMIT_MODELS_WEIGHT_GRID_H
#define LINKLIMIT_MODELS_WEIGHT_GRID_H

#include <array>
#include <vector>

#include "core/types.h"

namespace linklimit {

// Replaces the nodes of each group by masses on an even grid of log weights, so that a sum of a
// smooth function over all pairs costs (grid points)^2. Each node is spread over six points by
// Lagrange's weights, so the sum is off by at most step^6 / 100 times the sixth derivative. For
// x / (1 + x) and log(1 + x), as functions of log x, that derivative is below twice the function.
class WeightGrid {
 public:
  // Nodes with a log weight of minus infinity are left out.
  WeightGrid(const std::vector<double>& log_weight, const std::vector<Node>& group, Node groups,
             double step);

  Count size() const { return length(mass_); }
  // The points of a group run from start(group) to start(group + 1).
  Count start(Node group) const { return start_[group]; }
  const std::vector<double>& weight() const { return weight_; }
  const std::vector<double>& mass() const { return mass_; }
  // The value at a node of a function that is known on the grid.
  double interpolate(Node node, const std::vector<double>& values) const;

 private:
  static constexpr int kPoints = 6;
  struct Stencil {
    Count first = 0;
    std::array<double, kPoints> share{};
  };
  std::vector<Count> start_;
  std::vector<double> weight_;
  std::vector<double> mass_;
  std::vector<Stencil> stencils_;
};

}  // namespace linklimit

#endif
