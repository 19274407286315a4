#ifndef LINKLIMIT_FAMILIES_OVERLAP_BACKGROUND_H
#define LINKLIMIT_FAMILIES_OVERLAP_BACKGROUND_H

#include <cmath>
#include <vector>

#include "core/random.h"

namespace linklimit::overlap {

// The chance 1 - exp(-rate) of a link. It is within 2e-14 of itself, and faster than expm1().
inline double link_chance(double rate) {
  if (rate > 0.01) return 1 - std::exp(-rate);
  const double tail = 1.0 / 24 - rate * (1.0 / 120 - rate * (1.0 / 720));
  return rate * (1 - rate * (1.0 / 2 - rate * (1.0 / 6 - rate * tail)));
}

// Draws the links that the background makes between the node at `row` of `order` and the later
// ones, and calls found(node, other) for each. `order` lists the nodes by falling background, so
// each chance bounds the following ones, and the time follows the links (Miller and Hagberg 2011).
template <typename Found>
void draw_background_row(const std::vector<double>& background, const std::vector<Node>& order,
                         Count row, Random& random, const Found& found) {
  const auto chance_at = [&](Count column) {
    return link_chance(background[order[row]] * background[order[column]]);
  };
  if (row + 1 >= length(order)) return;
  double bound = chance_at(row + 1);
  for (Count column = row;;) {
    const double jump = random.failures(bound) + 1;
    if (jump >= static_cast<double>(length(order) - column)) return;
    column += static_cast<Count>(jump);
    const double chance = chance_at(column);
    if (random.uniform() * bound < chance) found(order[row], order[column]);
    bound = chance;
  }
}

// The sum of the products of all pairs of `values`.
inline double sum_of_products(const std::vector<double>& values) {
  double earlier = 0;
  double sum = 0;
  for (const double value : values) {
    sum += value * earlier;
    earlier += value;
  }
  return sum;
}

}  // namespace linklimit::overlap

#endif
