#ifndef LINKLIMIT_FAMILIES_LOWRANK_LIKELIHOOD_H
#define LINKLIMIT_FAMILIES_LOWRANK_LIKELIHOOD_H

#include <vector>

#include "core/runtime.h"
#include "families/lowrank/kernel.h"
#include "families/lowrank/parameters.h"

namespace linklimit::lowrank {

// A value for the level, for each node's own activity, and for each position.
struct Coordinates {
  double level = 0;
  std::vector<double> own;
  std::vector<std::vector<double>> position;

  void shape_like(const Parameters& parameters);
};

// Of a graph that lacks a share q0 of its links. It serves one thread, and each call passes over
// all pairs.
class Likelihood {
 public:
  Likelihood(const Graph& graph, double q0, const Kernel& kernel, const Runtime& runtime)
      : pass_(graph, q0), kernel_(kernel), runtime_(runtime) {}

  const Graph& graph() const { return pass_.graph; }
  // Minus the log-likelihood, up to a constant.
  double cost(const Parameters& parameters);
  // The gradient of cost() plus Parameters::prior_cost().
  void find_gradient(const Parameters& parameters, Coordinates& gradient);

 private:
  void load(const Parameters& parameters);

  Pass pass_;
  Kernel kernel_;
  Runtime runtime_;
  std::vector<double> activity_;
};

}  // namespace linklimit::lowrank

#endif
