#ifndef LINKLIMIT_FAMILIES_LOWRANK_LIKELIHOOD_H
#define LINKLIMIT_FAMILIES_LOWRANK_LIKELIHOOD_H

#include <optional>
#include <vector>

#include "core/runtime.h"
#include "families/directed/reciprocity_moves.h"
#include "families/lowrank/kernel.h"
#include "families/lowrank/parameters.h"

namespace linklimit::lowrank {

// A value for the level, for each node's own activity, and for each coordinate of a dimension.
struct Coordinates {
  double level = 0;
  std::vector<double> own;
  std::vector<std::vector<double>> position;

  void shape_like(const Parameters& parameters);
};

// A graph as the sampler sees it.
struct Arranged {
  Arranged(const Graph& original, double q0);

  // What each node is called in `graph`, unless that is one of roles.
  std::vector<Node> label;
  // The larger side of a two-mode graph comes first, since the vectors run along it.
  Graph graph;
  Layout layout;
  // Only for a directed graph.
  std::optional<ReciprocityMoves> reciprocity;
};

// Of a graph that lacks a share q0 of its links. It serves one thread, and each call passes over
// all pairs.
class Likelihood {
 public:
  Likelihood(const Arranged& seen, double q0, const Kernel& kernel, const Runtime& runtime)
      : seen_(seen), pass_(seen.graph, seen.layout, q0), kernel_(kernel), runtime_(runtime) {}

  const Arranged& seen() const { return seen_; }
  const Graph& graph() const { return seen_.graph; }
  // Minus the log-likelihood, up to a constant.
  double cost(const Parameters& parameters);
  // The gradient of cost() plus Parameters::prior_cost().
  void find_gradient(const Parameters& parameters, Coordinates& gradient);

 private:
  void load(const Parameters& parameters);
  // By the coordinates of dimension d, once the kernel has run.
  void find_slopes(const Dimension& dimension, Count d, std::vector<double>& slopes);

  const Arranged& seen_;
  Pass pass_;
  Kernel kernel_;
  Runtime runtime_;
  std::vector<double> activity_;
  std::vector<double> buffer_;
};

}  // namespace linklimit::lowrank

#endif
