#ifndef LINKLIMIT_CURVES_GUESSES_H
#define LINKLIMIT_CURVES_GUESSES_H

#include <array>
#include <vector>

namespace linklimit {

// Expected over the removals, for some pairs of one score.
struct Guesses {
  double score;
  double hits;
  double all;
};

// The share of hits among the best `target` guesses. Tied ones are taken in proportion.
double precision_of_best(std::vector<Guesses>& guesses, double target);

// For the two nodes of a pair, the chances that neither is isolated, the first alone, the second
// alone, and both.
using Cases = std::array<double, 4>;

inline Cases cases_of(double first, double second, double both) {
  return {1 - first - second + both, first - both, second - both, both};
}

inline Cases independent_cases(double first, double second) {
  return cases_of(first, second, first * second);
}

// Keeps odds finite.
inline constexpr double kTiny = 1e-15;

}  // namespace linklimit

#endif
