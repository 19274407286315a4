#ifndef LINKLIMIT_PREDICTORS_STACK_TRAINING_H
#define LINKLIMIT_PREDICTORS_STACK_TRAINING_H

#include <cmath>
#include <vector>

#include "predictors/stack/kernel.h"

namespace linklimit::stack {

inline double logistic(double x) { return 1 / (1 + std::exp(-x)); }

inline Span<Node> all_of(const std::vector<Node>& ids) {
  return {ids.data(), ids.data() + ids.size()};
}

// What the learners fit. They give each row the log odds f that its pair is a missing link. The
// links that were missing all along look like non-links, so the odds that a row is a removed link
// are its `exposure` times logistic(f), and stay finite for a pair that is surely a link.
struct Training {
  // Of one row's log-likelihood, with respect to f. The second is its Fisher information.
  struct Slopes {
    float gradient;
    float information;
  };

  Count width = 0;
  std::vector<Pack> table;
  std::vector<bool> removed;
  std::vector<double> exposure;

  Count size() const { return length(removed); }
  const Pack* row(Count i) const { return &table[i * width]; }
  PackedRows some(Span<Node> rows) const { return {table.data(), width, rows}; }

  Slopes slopes(Count i, double f) const {
    const double missing = logistic(f);
    const double chance = exposure[i] * missing / (1 + exposure[i] * missing);
    return {static_cast<float>(((removed[i] ? 1 : 0) - chance) * (1 - missing)),
            static_cast<float>(chance * (1 - chance) * square(1 - missing))};
  }
  double log_likelihood(Count i, double f) const {
    const double odds = exposure[i] * logistic(f);
    return std::log((removed[i] ? odds : 1) / (1 + odds));
  }
};

}  // namespace linklimit::stack

#endif
