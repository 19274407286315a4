#include "predictors/stack/scaling.h"

#include <algorithm>
#include <cmath>

namespace linklimit::stack {
namespace {

// In standard deviations. A rare value would else have a coefficient all to itself.
constexpr double kMostDeviations = 5;
constexpr double kLeastSpread = 1e-4;

}  // namespace

Scaling Scaling::of(const std::vector<float>& features, const std::vector<double>& leeway) {
  const Count width = length(leeway);
  const Count pairs = length(features) / width;
  std::vector<double> sums(width, 0);
  std::vector<double> squares(width, 0);
  for (Count row = 0; row < pairs; ++row) {
    for (Count column = 0; column < width; ++column) {
      const double value = features[row * width + column];
      sums[column] += value;
      squares[column] += square(value);
    }
  }
  Scaling scaling;
  for (Node column = 0; column < width; ++column) {
    const double mean = sums[column] / static_cast<double>(pairs);
    const double variance = squares[column] / static_cast<double>(pairs) - square(mean);
    if (leeway[column] == 0 || !(variance > square(kLeastSpread))) continue;
    scaling.columns.push_back(column);
    scaling.centre.push_back(mean);
    scaling.spread.push_back(std::sqrt(variance));
  }
  return scaling;
}

void Scaling::apply(const float* features, Pack* row) const {
  cell(row, 0) = 1;
  for (Count i = 0; i < length(columns); ++i) {
    const double standard = (features[columns[i]] - centre[i]) / spread[i];
    cell(row, i + 1) = static_cast<float>(std::clamp(standard, -kMostDeviations, kMostDeviations));
  }
}

}  // namespace linklimit::stack
