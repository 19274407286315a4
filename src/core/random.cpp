#include "core/random.h"

#include <algorithm>
#include <unordered_set>

namespace linklimit {

// Marsaglia's polar method, which gives two values at a time.
void Random::fill_normal(std::vector<double>& values) {
  for (Count filled = 0; filled < length(values);) {
    const double x = 2 * uniform() - 1;
    const double y = 2 * uniform() - 1;
    const double squares = x * x + y * y;
    if (squares >= 1) continue;
    const double factor = std::sqrt(-2 * std::log(squares) / squares);
    values[filled++] = factor * x;
    if (filled < length(values)) values[filled++] = factor * y;
  }
}

double Random::gamma(double shape) {
  if (shape < 1) {
    const double larger = gamma(shape + 1);
    return larger * std::pow(uniform(), 1 / shape);
  }
  const double centre = shape - 1.0 / 3;
  const double spread = 1 / std::sqrt(9 * centre);
  while (true) {
    const double z = normal();
    const double root = 1 + spread * z;
    if (root <= 0) continue;
    const double cube = root * root * root;
    if (std::log(uniform()) < z * z / 2 + centre * (1 - cube + std::log(cube))) {
      return centre * cube;
    }
  }
}

Choice Random::choose(std::vector<double>& log_weights) {
  const double best = *std::max_element(log_weights.begin(), log_weights.end());
  double total = 0;
  double weighted_logs = 0;
  for (double& weight : log_weights) {
    const double log_weight = weight - best;
    // Anything smaller is lost in the rounding of the total.
    weight = log_weight < -36 ? 0 : std::exp(log_weight);
    total += weight;
    if (weight > 0) weighted_logs += weight * log_weight;
  }
  Count index = 0;
  for (double left = uniform() * total - log_weights[0];
       left > 0 && index + 1 < length(log_weights);)
    left -= log_weights[++index];
  return {index, std::log(total) - weighted_logs / total};
}

// Floyd's algorithm.
std::vector<Count> Random::distinct(Count count, Count bound) {
  std::unordered_set<Count> chosen;
  chosen.reserve(count);
  for (Count last = bound - count; last < bound; ++last) {
    if (!chosen.insert(below(last + 1)).second) chosen.insert(last);
  }
  std::vector<Count> sorted(chosen.begin(), chosen.end());
  std::sort(sorted.begin(), sorted.end());
  return sorted;
}

}  // namespace linklimit
