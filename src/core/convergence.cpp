#include "core/convergence.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace linklimit {
namespace {

// The chains of a short run may lie about twice as far apart.
constexpr double kRhatOfShortRun = 1.6;
// A chain is stuck if its mean mass is this many of the best chain's deviations below the best.
constexpr double kStuckDeviations = 3;
// Two halves need two values each to have a variance.
constexpr Count kShortestTrace = 4;

// In nodes plus links. Three extensions take fifteen times the first round, and two take seven
// times. At these sizes that is a few seconds.
constexpr Count kMostForThreeExtensions = 1000;
constexpr Count kMostForTwoExtensions = 5000;

// Schedules are written for this many nodes. Larger graphs still need most of those sweeps.
constexpr double kReferenceNodes = 1000;
constexpr double kLeastScale = 0.75;
constexpr double kGreatestScale = 3;

struct Moments {
  double mean;
  double variance;
};

Moments moments_of(const double* first, Count count) {
  const double mean = std::accumulate(first, first + count, 0.0) / static_cast<double>(count);
  double squares = 0;
  for (Count i = 0; i < count; ++i) squares += (first[i] - mean) * (first[i] - mean);
  return {mean, squares / static_cast<double>(std::max<Count>(count - 1, 1))};
}

Moments moments_of(const std::vector<double>& values) {
  return moments_of(values.data(), length(values));
}

std::vector<Count> heaviest_chains(const std::vector<Traces>& chains) {
  std::vector<Moments> masses(chains.size());
  std::transform(chains.begin(), chains.end(), masses.begin(),
                 [](const Traces& chain) { return moments_of(chain.mass); });
  const Moments best =
      *std::max_element(masses.begin(), masses.end(),
                        [](const Moments& a, const Moments& b) { return a.mean < b.mean; });
  const double least = best.mean - kStuckDeviations * std::sqrt(std::max(best.variance, 1.0));
  std::vector<Count> kept;
  for (Count chain = 0; chain < length(chains); ++chain) {
    if (!(masses[chain].mean < least)) kept.push_back(chain);
  }
  return kept;
}

// Gelman and Rubin's potential scale reduction, over the halves of the `chosen` chains.
void compare(const std::vector<Traces>& chains, const std::vector<Count>& chosen,
             const std::vector<Tolerance>& tolerances, Convergence& result) {
  const Count size = length(chains.front().mass);
  const Count half = size / 2;
  result.converged = size >= kShortestTrace;
  result.rhat.assign(tolerances.size(), kInfinity);
  for (Count quantity = 0; quantity < length(tolerances) && size >= kShortestTrace; ++quantity) {
    std::vector<double> means;
    std::vector<double> variances;
    for (const Count chain : chosen) {
      for (const Count start : {size - 2 * half, size - half}) {
        const Moments part = moments_of(&chains[chain].watched[quantity][start], half);
        means.push_back(part.mean);
        variances.push_back(part.variance);
      }
    }
    const Moments between = moments_of(means);
    const double excess = between.variance > 0 ? between.variance / moments_of(variances).mean : 0;
    result.rhat[quantity] = std::sqrt(1 - 1 / static_cast<double>(half) + excess);
    const auto [lowest, highest] = std::minmax_element(means.begin(), means.end());
    const Tolerance& tolerance = tolerances[quantity];
    result.converged &=
        result.rhat[quantity] <= tolerance.rhat ||
        *highest - *lowest <= tolerance.absolute + tolerance.relative * std::abs(between.mean);
  }
}

}  // namespace

Convergence assess(const std::vector<Traces>& chains, const std::vector<Tolerance>& tolerances) {
  Convergence result;
  result.kept = heaviest_chains(chains);
  std::vector<Count> all(chains.size());
  std::iota(all.begin(), all.end(), 0);
  compare(chains, all, tolerances, result);
  if (!result.converged && length(result.kept) > 1)
    compare(chains, result.kept, tolerances, result);
  return result;
}

int affordable_extensions(const Graph& graph, double effort) {
  const Count size = graph.nodes() + graph.link_count();
  if (effort < 1) return 1;
  if (size <= kMostForThreeExtensions) return 3;
  return size <= kMostForTwoExtensions ? 2 : 1;
}

Tolerance tolerance_at(Tolerance full, double effort) {
  return effort < 1 ? Tolerance{2 * full.absolute, 2 * full.relative, kRhatOfShortRun} : full;
}

double sweep_scale(Node nodes) {
  return std::clamp(std::sqrt(kReferenceNodes / nodes), kLeastScale, kGreatestScale);
}

}  // namespace linklimit
