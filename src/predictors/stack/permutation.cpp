#include "predictors/stack/permutation.h"

#include <algorithm>
#include <cmath>

namespace linklimit::stack {
namespace {

constexpr int kShuffles = 399;
// After this many, a statistic that is this many standard deviations out needs no more.
constexpr int kShufflesForDeviation = 30;
constexpr double kPlainEvidence = 12;

void shuffle_labels(const Lists& pools, Random& random, std::vector<Node>& labels) {
  for (Count pool = 0; pool < pools.size(); ++pool) {
    const Span<Node> nodes = pools[pool];
    for (Count i = nodes.size() - 1; i > 0; --i)
      std::swap(labels[nodes[i]], labels[nodes[random.below(i + 1)]]);
  }
}

}  // namespace

double permutation_evidence(std::vector<Node> labels, const Lists& pools,
                            const Statistics& statistics, Key key, const Runtime& runtime) {
  const std::vector<double> observed = statistics(labels);
  std::vector<double> leads(observed.size(), 0);
  std::vector<double> squared_leads(observed.size(), 0);
  std::vector<bool> reached(observed.size(), false);
  Random random(key);
  double evidence = 0;
  for (int shuffles = 1; shuffles <= kShuffles; ++shuffles) {
    runtime.check();
    shuffle_labels(pools, random, labels);
    const std::vector<double> shuffled = statistics(labels);
    evidence = 0;
    for (Count i = 0; i < length(observed); ++i) {
      const double lead = observed[i] - shuffled[i];
      const double rounding = 1e-9 * (1 + std::abs(observed[i]));
      reached[i] = reached[i] || lead <= rounding;
      leads[i] += lead;
      squared_leads[i] += square(lead);
      const double mean = leads[i] / shuffles;
      const double variance = std::max(squared_leads[i] / shuffles - square(mean), rounding);
      if (!reached[i]) evidence = std::max(evidence, mean / std::sqrt(variance));
    }
    if (evidence == 0 || (shuffles >= kShufflesForDeviation && evidence > kPlainEvidence)) break;
  }
  return evidence;
}

}  // namespace linklimit::stack
