#ifndef LINKLIMIT_FAMILIES_S1_FIT_H
#define LINKLIMIT_FAMILIES_S1_FIT_H

#include <vector>

#include "core/convergence.h"
#include "core/graph.h"
#include "core/random.h"
#include "core/runtime.h"
#include "families/s1/chain.h"
#include "families/s1/map.h"

namespace linklimit::s1 {

struct Settings {
  double q0;
  Count chains;
  Count draws;  // of all chains together
  double effort;
  bool maximise;
};

struct Fit {
  // From the chains that are kept, and the chain of each.
  std::vector<Map> draws;
  std::vector<Node> chain_of_draw;
  // The whole trace of those chains.
  std::vector<double> beta;
  // Watches beta, and then the log-likelihood.
  Convergence convergence;
  Map best;  // empty unless maximised
};

// The graph is undirected, and has at least one link.
Fit fit(const Graph& graph, const Settings& settings, Key key, const Runtime& runtime);

// A map in the model's own terms, with radius N / (2 pi).
struct Coordinates {
  std::vector<double> kappa;
  std::vector<double> theta;
  double beta;
  double mu;
};

// Only mu * kappa * kappa' is identified. The scale is chosen so that kappa and degree / (1 - q0)
// have the same geometric mean over the ends of links, on each side.
Coordinates coordinates_of(const Map& map, const Graph& graph, double q0);
Map map_of(const Coordinates& coordinates);

}  // namespace linklimit::s1

#endif
