#include "core/chains.h"

#include <algorithm>
#include <cmath>

namespace linklimit {
namespace {

// A chain is stuck if its mean mass is this many of the best chain's deviations below the best.
constexpr double kStuckDeviations = 3;

}  // namespace

std::vector<Count> heaviest_chains(const std::vector<std::vector<Reading>>& traces) {
  std::vector<double> means(traces.size(), 0);
  const auto sweeps = static_cast<double>(traces.front().size());
  for (Count chain = 0; chain < length(traces); ++chain) {
    for (const Reading& reading : traces[chain]) means[chain] += reading.mass / sweeps;
  }
  const Count best = std::max_element(means.begin(), means.end()) - means.begin();
  double variance = 0;
  for (const Reading& reading : traces[best])
    variance += square(reading.mass - means[best]) / sweeps;
  const double least = means[best] - kStuckDeviations * std::sqrt(std::max(variance, 1.0));
  std::vector<Count> kept;
  for (Count chain = 0; chain < length(traces); ++chain) {
    if (!(means[chain] < least)) kept.push_back(chain);
  }
  return kept;
}

}  // namespace linklimit
