#include "models/weight_grid.h"

#include <cmath>

namespace linklimit {

WeightGrid::WeightGrid(const std::vector<double>& log_weight, const std::vector<Node>& group,
                       Node groups, double step)
    : start_{0}, stencils_(log_weight.size()) {
  const auto cell = [&](Count node) { return std::floor(log_weight[node] / step); };
  std::vector<double> lowest(groups, kInfinity);
  std::vector<double> highest(groups, -kInfinity);
  for (Count node = 0; node < length(group); ++node) {
    if (!std::isfinite(log_weight[node])) continue;
    lowest[group[node]] = std::min(lowest[group[node]], cell(node));
    highest[group[node]] = std::max(highest[group[node]], cell(node));
  }
  for (Node r = 0; r < groups; ++r) {
    const Count points =
        lowest[r] <= highest[r] ? static_cast<Count>(highest[r] - lowest[r]) + kPoints : 0;
    for (Count i = 0; i < points; ++i)
      weight_.push_back(std::exp((lowest[r] + static_cast<double>(i - 2)) * step));
    start_.push_back(length(weight_));
  }

  mass_.assign(weight_.size(), 0);
  for (Count node = 0; node < length(group); ++node) {
    if (!std::isfinite(log_weight[node])) continue;
    const double t = log_weight[node] / step - cell(node);
    const double outer = (t + 2) * (t - 3);
    const double middle = (t + 1) * (t - 2);
    const double inner = t * (t - 1);
    Stencil& stencil = stencils_[node];
    stencil.first = start_[group[node]] + static_cast<Count>(cell(node) - lowest[group[node]]);
    stencil.share = {middle * inner * (t - 3) / -120, outer * inner * (t - 2) / 24,
                     outer * middle * (t - 1) / -12,  outer * middle * t / 12,
                     outer * inner * (t + 1) / -24,   middle * inner * (t + 2) / 120};
    for (int i = 0; i < kPoints; ++i) mass_[stencil.first + i] += stencil.share[i];
  }
}

double WeightGrid::interpolate(Node node, const std::vector<double>& values) const {
  const Stencil& stencil = stencils_[node];
  double sum = 0;
  for (int i = 0; i < kPoints; ++i) sum += stencil.share[i] * values[stencil.first + i];
  return sum;
}

}  // namespace linklimit
