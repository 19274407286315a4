#include "core/chains.h"

#include <algorithm>
#include <cmath>

#include "core/moments.h"

namespace linklimit {
namespace {

// A chain is stuck if its mean mass is this many of the best chain's deviations below the best.
constexpr double kStuckDeviations = 3;

}  // namespace

std::vector<Count> heaviest_chains(const std::vector<std::vector<Reading>>& traces) {
  std::vector<Moments> masses;
  for (const std::vector<Reading>& trace : traces) {
    std::vector<double> mass(trace.size());
    for (Count sweep = 0; sweep < length(trace); ++sweep) mass[sweep] = trace[sweep].mass;
    masses.push_back(moments_of(mass));
  }
  const Moments best = *std::max_element(masses.begin(), masses.end(),
                                         [](Moments a, Moments b) { return a.mean < b.mean; });
  const double least = best.mean - kStuckDeviations * std::sqrt(std::max(best.variance, 1.0));
  std::vector<Count> kept;
  for (Count chain = 0; chain < length(traces); ++chain) {
    if (!(masses[chain].mean < least)) kept.push_back(chain);
  }
  return kept;
}

}  // namespace linklimit
