#include "families/weight_grid.h"

#include <cmath>

namespace linklimit {

WeightGrid::WeightGrid(const std::vector<double>& log_weight, const std::vector<Node>& group,
                       Node groups, double step)
    : start_{0} {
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
        lowest[r] <= highest[r] ? static_cast<Count>(highest[r] - lowest[r]) + Stencil::kPoints : 0;
    for (Count i = 0; i < points; ++i)
      weight_.push_back(std::exp((lowest[r] + static_cast<double>(i - 2)) * step));
    start_.push_back(length(weight_));
  }

  mass_.assign(weight_.size(), 0);
  for (Count node = 0; node < length(group); ++node) {
    if (!std::isfinite(log_weight[node])) continue;
    const Stencil stencil(log_weight[node] / step);
    const Count first = start_[group[node]] + static_cast<Count>(cell(node) - lowest[group[node]]);
    for (int i = 0; i < Stencil::kPoints; ++i) mass_[first + i] += stencil.share[i];
  }
}

}  // namespace linklimit
